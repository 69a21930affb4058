package sfpdeblur.io.photo;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.io.format.RawPlanes;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.io.metadata.PhotoTags;
import sfpdeblur.io.tags.Exif;
import sfpdeblur.support.Monitor;

/** Writes JPEG at high quality and with full-size colour, since the usual settings would blur the result again. */
final class JpegEncoder {
    private static final int SEGMENT = 65_000;
    static final int LARGEST_PROFILE = 255 * SEGMENT;

    /** The most bytes that a segment holds after its length. */
    private static final int LONGEST = 65_533;

    private static final float QUALITY = 0.95f;
    private static final String TREE = "javax_imageio_jpeg_image_1.0";

    private JpegEncoder() {}

    static void encode(RawPlanes pixels, ImageInfo info, Metadata metadata, OutputStream out) throws IOException {
        int width = info.shape.width;
        BufferedImage image = new BufferedImage(
                width, info.shape.height, info.rgb ? BufferedImage.TYPE_3BYTE_BGR : BufferedImage.TYPE_BYTE_GRAY);
        byte[] row = new byte[pixels.rowBytes()];
        for (int y = 0; y < info.shape.height; y++) {
            pixels.readRows(y, 1, row, 0);
            image.getRaster().setDataElements(0, y, width, 1, row);
        }
        ImageWriter writer = PhotoPicture.jdkCodec(ImageIO.getImageWritersByFormatName("jpeg"));
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageWriteParam quality = writer.getDefaultWriteParam();
            quality.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            quality.setCompressionQuality(QUALITY);
            IIOMetadata header = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), quality);
            IIOMetadataNode tree = (IIOMetadataNode) header.getAsTree(TREE);
            IIOMetadataNode luma =
                    (IIOMetadataNode) tree.getElementsByTagName("componentSpec").item(0);
            luma.setAttribute("HsamplingFactor", "1");
            luma.setAttribute("VsamplingFactor", "1");
            addSegments(
                    (IIOMetadataNode)
                            tree.getElementsByTagName("markerSequence").item(0),
                    info,
                    metadata);
            setResolution(
                    (IIOMetadataNode) tree.getElementsByTagName("app0JFIF").item(0), metadata.photo);
            header.setFromTree(TREE, tree);
            writer.setOutput(stream);
            writer.write(null, new IIOImage(image, null, header), quality);
        } finally {
            writer.dispose();
        }
    }

    /** Warns of what is too long for a segment, and will be left out. */
    static void warnOfLosses(ImageInfo info, PhotoTags photo, Monitor monitor) {
        if (!fits(PhotoHeader.EXIF, photo.exifBlock(info.shape))) {
            monitor.warn(
                    "The EXIF data are too long for JPEG, so only the orientation is kept: write a .png or .tif to keep them.");
        }
        if (!fits(PhotoHeader.XMP, photo.xmp())) {
            monitor.warn("The XMP data are too long for JPEG, and are left out: write a .png or .tif to keep them.");
        }
    }

    private static boolean fits(String prefix, byte[] body) {
        return prefix.length() + body.length <= LONGEST;
    }

    private static void setResolution(IIOMetadataNode jfif, PhotoTags photo) {
        if (photo.hasResolution() && Math.max(photo.dpiX, photo.dpiY) <= Character.MAX_VALUE) {
            jfif.setAttribute("resUnits", "1");
            jfif.setAttribute("Xdensity", Long.toString(Math.round(photo.dpiX)));
            jfif.setAttribute("Ydensity", Long.toString(Math.round(photo.dpiY)));
        }
    }

    private static void addSegments(IIOMetadataNode sequence, ImageInfo info, Metadata metadata) {
        byte[] exif = metadata.photo.exifBlock(info.shape);
        if (!fits(PhotoHeader.EXIF, exif)) {
            PhotoTags.Builder least = new PhotoTags.Builder();
            least.exif = Exif.NONE.withShort(TIFF.TAG_ORIENTATION, metadata.photo.orientation);
            exif = least.build().exifBlock(info.shape);
        }
        if (exif.length > 0) {
            add(sequence, PhotoHeader.APP1, PhotoHeader.EXIF, exif);
        }
        byte[] xmp = metadata.photo.xmp();
        if (xmp.length > 0 && fits(PhotoHeader.XMP, xmp)) {
            add(sequence, PhotoHeader.APP1, PhotoHeader.XMP, xmp);
        }
        byte[] profile = metadata.photo.profile;
        int parts = profile.length > LARGEST_PROFILE ? 0 : (profile.length + SEGMENT - 1) / SEGMENT;
        for (int i = 0; i < parts; i++) {
            byte[] part = Arrays.copyOfRange(profile, i * SEGMENT, Math.min(profile.length, (i + 1) * SEGMENT));
            add(sequence, PhotoHeader.APP2, PhotoHeader.ICC + (char) (i + 1) + (char) parts, part);
        }
        byte[] text = metadata.fullText().getBytes(StandardCharsets.UTF_8);
        if (text.length > 0) {
            // The settings come last, so the end is the part to keep.
            add(
                    sequence,
                    PhotoHeader.COMMENT,
                    "",
                    Arrays.copyOfRange(text, Math.max(0, text.length - SEGMENT), text.length));
        }
    }

    private static void add(IIOMetadataNode sequence, int marker, String prefix, byte[] body) {
        IIOMetadataNode segment = new IIOMetadataNode("unknown");
        segment.setAttribute("MarkerTag", Integer.toString(marker));
        segment.setUserObject(ByteBuffer.allocate(prefix.length() + body.length)
                .put(prefix.getBytes(StandardCharsets.ISO_8859_1))
                .put(body)
                .array());
        sequence.appendChild(segment);
    }
}
