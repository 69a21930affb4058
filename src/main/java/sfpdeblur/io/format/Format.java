package sfpdeblur.io.format;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.PixelType;
import sfpdeblur.io.files.FileSlice;
import sfpdeblur.io.files.FormatException;
import sfpdeblur.io.files.Limits;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;

/** The formats that are read and written, and how each is recognised. */
@Internal
public enum Format {
    TIFF("tif tiff btf tf2 tf8"),
    PNG("png"),
    JPEG("jpg jpeg jpe jfif"),
    ZARR("zarr");

    /** The endings of microscope vendors' formats, and of others that Fiji opens and this package does not. */
    private static final String FOREIGN = "czi lsm zvi lif lei lof xlef nd2 nd oib oif oir vsi ims dv r3d stk ics ids"
            + " mrc dm3 dm4 sld svs ndpi scn ipl pic nrrd nii dcm fits h5 bmp gif pgm ppm webp heic jp2";

    private static final int LARGEST_JPEG_SIDE = 65500;

    private final String endings;

    Format(String endings) {
        this.endings = endings;
    }

    public static @Nullable Format ofName(Path file) {
        for (Format format : values()) {
            if (endsIn(file, format.endings)) {
                return format;
            }
        }
        return null;
    }

    public static boolean isForeign(Path file) {
        return endsIn(file, FOREIGN);
    }

    /** Recognises a file by its first bytes, since names lie. Several vendors' files do begin as TIFF does. */
    public static Format ofContents(Path file, FileChannel channel) throws IOException {
        if (isForeign(file)) {
            throw FormatException.needsFiji("." + ending(file) + " is a vendor's or another program's format");
        }
        if (channel.size() == 0) {
            throw new FormatException("the file is empty. Copy or export it again.");
        }
        String start = new String(
                FileSlice.read(channel, 0, (int) Math.min(4, channel.size())).array(), StandardCharsets.ISO_8859_1);
        if (Arrays.asList("II*\0", "II+\0", "MM\0*", "MM\0+").contains(start)) {
            return TIFF;
        }
        if (start.equals("\u0089PNG")) {
            return PNG;
        }
        if (start.startsWith("\u00ff\u00d8\u00ff")) {
            return JPEG;
        }
        throw FormatException.needsFiji("it is not a TIFF, PNG, JPEG or OME-Zarr image");
    }

    /** Returns why a file of this format cannot hold an image, or null if it can. */
    @Nullable
    public String cannotHold(ImageInfo image) {
        if (this == TIFF || this == ZARR) {
            return null;
        }
        if (image.shape.depth > 1 || image.frames > 1 || (image.channels > 1 && !image.rgb)) {
            return this + " holds one grey or RGB plane, and the result is " + image.describeSize();
        }
        if (image.type != PixelType.UINT8 && (this == JPEG || image.type != PixelType.UINT16)) {
            return this + " cannot hold the result's "
                    + (image.type == PixelType.FLOAT ? "32-bit floats" : Labels.of(image.type) + " samples");
        }
        if (this == JPEG && Math.max(image.shape.width, image.shape.height) > LARGEST_JPEG_SIDE) {
            return "JPEG holds at most " + LARGEST_JPEG_SIDE + " pixels a side";
        }
        long bytes = RawPlanes.bytes(image);
        if (this == JPEG
                && bytes > Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / 2)) {
            return "a JPEG is encoded in memory, and its " + Limits.megabytes(bytes) + " do not fit";
        }
        return null;
    }

    public static String name(Path file) {
        return String.valueOf(file.toAbsolutePath().normalize().getFileName());
    }

    public static String lowerName(Path file) {
        return name(file).toLowerCase(Locale.ROOT);
    }

    private static String ending(Path file) {
        String name = lowerName(file);
        return name.indexOf('.') < 0 ? "" : name.substring(name.lastIndexOf('.') + 1);
    }

    private static boolean endsIn(Path file, String endings) {
        return Arrays.asList(endings.split(" ", -1)).contains(ending(file));
    }
}
