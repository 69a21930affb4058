package sfpdeblur.io.photo;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.PixelType;
import sfpdeblur.io.format.RawPlanes;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.io.metadata.Palettes;
import sfpdeblur.io.metadata.PhotoTags;
import sfpdeblur.linear.Parallel;

/**
 * Writes PNG in bands of rows that are compressed in parallel. Each band ends on a byte boundary, so together they are
 * one deflate stream. ImageIO's writer uses one thread, tries five filters on each row and wants the whole image.
 */
final class PngEncoder {
    /** The start of an iTXt chunk that holds an uncompressed comment in no particular language. */
    static final String COMMENT = "Comment\0\0\0\0\0";

    private static final int BAND_BYTES = 1 << 18;
    private static final int BANDS_AT_ONCE = 8;
    private static final byte AVERAGE_FILTER = 3;

    private final RawPlanes pixels;
    private final ImageInfo info;
    private final DataOutputStream out;

    PngEncoder(RawPlanes pixels, ImageInfo info, OutputStream out) {
        this.pixels = pixels;
        this.info = info;
        this.out = new DataOutputStream(out);
    }

    void encode(Metadata metadata) throws IOException {
        writeHeader(metadata);
        chunk("IDAT", new byte[] {0x78, 1});
        Adler32 sum = new Adler32();
        int height = info.shape.height;
        int rows = Math.max(1, BAND_BYTES / pixels.rowBytes());
        for (int top = 0; top < height; top += rows * BANDS_AT_ONCE) {
            int first = top;
            int bands = Math.min(BANDS_AT_ONCE, (height - top + rows - 1) / rows);
            byte[][] filtered = new byte[bands][];
            byte[][] packed = new byte[bands][];
            try {
                Parallel.forEach(bands, band -> {
                    int start = first + band * rows;
                    filtered[band] = filter(start, Math.min(rows, height - start));
                    packed[band] = deflate(filtered[band]);
                });
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
            for (int band = 0; band < bands; band++) {
                sum.update(filtered[band], 0, filtered[band].length);
                chunk("IDAT", packed[band]);
            }
        }
        // An empty last block, and the checksum.
        chunk(
                "IDAT",
                ByteBuffer.allocate(6)
                        .put((byte) 3)
                        .put((byte) 0)
                        .putInt((int) sum.getValue())
                        .array());
        chunk("IEND", new byte[0]);
    }

    private void writeHeader(Metadata metadata) throws IOException {
        byte[] lut = metadata.luts.size() == 1 ? metadata.luts.get(0) : Palettes.ramp(0xffffff);
        boolean indexed = info.type == PixelType.UINT8 && !Palettes.isPlain(lut) && Palettes.isLookUpTable(lut);
        out.writeLong(0x89504e470d0a1a0aL);
        ByteBuffer header = ByteBuffer.allocate(13).putInt(info.shape.width).putInt(info.shape.height);
        chunk(
                "IHDR",
                header.put((byte) (8 * info.type.bytes))
                        .put((byte) (info.rgb ? 2 : indexed ? 3 : 0))
                        .array());
        if (metadata.photo.profile.length > 0) {
            ByteArrayOutputStream body = new ByteArrayOutputStream();
            body.write("ICC profile\0\0".getBytes(StandardCharsets.US_ASCII));
            try (OutputStream packed = new DeflaterOutputStream(body)) {
                packed.write(metadata.photo.profile);
            }
            chunk("iCCP", body.toByteArray());
        } else if (metadata.photo.srgbChunk) {
            chunk("sRGB", new byte[1]);
        }
        if (indexed) {
            byte[] entries = new byte[lut.length];
            for (int i = 0; i < entries.length; i++) {
                entries[i] = lut[i % 3 * Palettes.SIZE + i / 3];
            }
            chunk("PLTE", entries);
        }
        writeTags(metadata.photo);
        if (!metadata.fullText().isEmpty()) {
            chunk("iTXt", (COMMENT + metadata.fullText()).getBytes(StandardCharsets.UTF_8));
        }
    }

    private void writeTags(PhotoTags photo) throws IOException {
        if (photo.hasResolution()) {
            chunk(
                    "pHYs",
                    ByteBuffer.allocate(9)
                            .putInt((int) Math.round(photo.dpiX * PhotoHeader.INCHES_A_METRE))
                            .putInt((int) Math.round(photo.dpiY * PhotoHeader.INCHES_A_METRE))
                            .put((byte) 1)
                            .array());
        }
        if (!photo.exif.isEmpty()) {
            chunk("eXIf", photo.exifBlock(info.shape));
        }
        byte[] xmp = photo.xmp();
        if (xmp.length > 0) {
            byte[] key = (PhotoHeader.XMP_KEY + "\0\0\0\0").getBytes(StandardCharsets.US_ASCII);
            chunk(
                    "iTXt",
                    ByteBuffer.allocate(key.length + xmp.length)
                            .put(key)
                            .put(xmp)
                            .array());
        }
    }

    /** Returns rows with the mean of the bytes to the left and above taken from each byte. */
    private byte[] filter(int top, int rows) {
        int length = pixels.rowBytes();
        int lag = info.channels * info.type.bytes;
        byte[] plain = new byte[(rows + 1) * length];
        try {
            int above = Math.min(top, 1);
            pixels.readRows(top - above, rows + above, plain, (1 - above) * length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        byte[] filtered = new byte[rows * (length + 1)];
        for (int r = 0; r < rows; r++) {
            int to = r * (length + 1);
            filtered[to++] = AVERAGE_FILTER;
            for (int i = 0, at = (r + 1) * length; i < length; i++, at++) {
                int left = i < lag ? 0 : plain[at - lag] & 255;
                filtered[to + i] = (byte) (plain[at] - ((left + (plain[at - length] & 255)) >> 1));
            }
        }
        return filtered;
    }

    private static byte[] deflate(byte[] bytes) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
        try {
            deflater.setInput(bytes);
            // Deflate never adds as much as this to data that it cannot shorten.
            byte[] packed = new byte[bytes.length + bytes.length / 4 + 64];
            return Arrays.copyOf(packed, deflater.deflate(packed, 0, packed.length, Deflater.SYNC_FLUSH));
        } finally {
            deflater.end();
        }
    }

    private void chunk(String type, byte[] body) throws IOException {
        byte[] name = type.getBytes(StandardCharsets.US_ASCII);
        CRC32 sum = new CRC32();
        sum.update(name, 0, name.length);
        sum.update(body, 0, body.length);
        out.writeInt(body.length);
        out.write(name);
        out.write(body);
        out.writeInt((int) sum.getValue());
    }
}
