package sfpdeblur.io.photo;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import sfpdeblur.io.files.FileSlice;
import sfpdeblur.io.files.FormatException;
import sfpdeblur.io.files.Inflating;
import sfpdeblur.io.files.Limits;
import sfpdeblur.io.metadata.Palettes;
import sfpdeblur.io.metadata.PhotoTags;
import sfpdeblur.io.tags.Exif;

/**
 * What the chunks of a PNG file or the segments of a JPEG file say, found without decoding it. ImageIO's decoders fill
 * a truncated JPEG with grey, and allocate whatever a header claims, so both are checked here first.
 */
final class PhotoHeader {
    static final int APP0 = 0xe0;
    static final int APP1 = 0xe1;
    static final int APP2 = 0xe2;
    static final int COMMENT = 0xfe;
    static final String EXIF = "Exif\0\0";
    static final String XMP = "http://ns.adobe.com/xap/1.0/\0";
    static final String XMP_KEY = "XML:com.adobe.xmp\0";
    static final double INCHES_A_METRE = 100 / PhotoTags.CM_AN_INCH;
    static final String ICC = "ICC_PROFILE\0";

    private static final int START_OF_SCAN = 0xda;
    private static final int END_OF_IMAGE = 0xd9;
    /** JPEG spends at least one bit on a block of 8 x 8 pixels. */
    private static final int JPEG_PIXELS_A_BYTE = 512;

    long width;
    long height;
    int bits;
    /** Samples in a pixel, with any alpha. */
    int samples;
    /** A PNG's palette, or null if it has none. */
    byte @Nullable [] palette;
    /** Where a JPEG's colour profile is, to hide it from a decoder that would convert the pixels with it. */
    final List<Long> profileMarks = new ArrayList<>();

    final StringBuilder text = new StringBuilder();

    private final PhotoTags.Builder tags = new PhotoTags.Builder();
    private final ByteArrayOutputStream profile = new ByteArrayOutputStream();

    PhotoHeader(FileChannel channel, boolean png) throws IOException {
        long length = channel.size();
        if (png) {
            readChunks(channel, length);
        } else {
            readSegments(channel, length);
        }
        Limits.shape(width, height, 1, Math.max(1, samples), 1);
        double least = png
                ? (double) width * height * samples * bits / 8 / Inflating.GREATEST_RATIO
                : (double) width * height / JPEG_PIXELS_A_BYTE;
        if (least > length) {
            throw FormatException.damaged(
                    "its header claims " + width + " x " + height + " pixels, which " + length + " bytes cannot hold");
        }
        if (width * height > Integer.MAX_VALUE - 8) {
            throw new FormatException("PNG and JPEG files are read up to 2^31 pixels. Save it as TIFF or OME-Zarr.");
        }
    }

    PhotoTags tags() {
        tags.profile = profile.toByteArray();
        return tags.build();
    }

    private void readChunks(FileChannel channel, long length) throws IOException {
        boolean indexed = false;
        for (long at = 8; ; ) {
            ByteBuffer head = FileSlice.read(channel, at, 8);
            long size = Integer.toUnsignedLong(head.getInt(0));
            String type = new String(FileSlice.bytesOf(head), 4, 4, StandardCharsets.ISO_8859_1);
            if (at + 12 + size > length) {
                throw FormatException.truncated();
            }
            if (type.equals("IEND")) {
                return;
            }
            checkSum(channel, at + 4, size + 4, type);
            if (!type.equals("IDAT") && size <= Limits.TEXT) {
                ByteBuffer body = FileSlice.read(channel, at + 8, (int) size);
                if (type.equals("IHDR")) {
                    width = Integer.toUnsignedLong(body.getInt(0));
                    height = Integer.toUnsignedLong(body.getInt(4));
                    bits = body.get(8);
                    indexed = body.get(9) == 3;
                    samples = indexed ? 1 : 1 + (body.get(9) & 2) + (body.get(9) >> 2 & 1);
                } else if (indexed || !type.equals("PLTE")) {
                    readChunk(type, FileSlice.bytesOf(body));
                }
            }
            at += 12 + size;
        }
    }

    /** ImageIO ignores the checksums. That of a chunk that the pixels need, named in upper case, must hold. */
    private static void checkSum(FileChannel channel, long start, long length, String type) throws IOException {
        CRC32 sum = new CRC32();
        byte[] bytes = new byte[(int) Math.min(length, 1 << 16)];
        for (long done = 0; done < length; done += bytes.length) {
            int count = (int) Math.min(bytes.length, length - done);
            FileSlice.read(channel, start + done, bytes, 0, count);
            sum.update(bytes, 0, count);
        }
        if (type.charAt(0) < 'a'
                && (int) sum.getValue()
                        != FileSlice.read(channel, start + length, 4).getInt()) {
            throw FormatException.damaged("a checksum is wrong");
        }
    }

    private void readChunk(String type, byte[] body) {
        String latin = new String(body, StandardCharsets.ISO_8859_1);
        int afterKey = latin.indexOf(0) + 1;
        if (type.equals("PLTE")) {
            byte[] table = new byte[3 * Palettes.SIZE];
            for (int i = 0; i < Math.min(table.length, body.length); i++) {
                table[i % 3 * Palettes.SIZE + i / 3] = body[i];
            }
            palette = table;
        } else if (type.equals("eXIf")) {
            tags.exif = Exif.read(after(latin.startsWith(EXIF) ? EXIF.length() : 0, body));
        } else if (type.equals("sRGB")) {
            tags.srgbChunk = true;
        } else if (type.equals("pHYs") && body.length == 9 && body[8] == 1) {
            tags.dpiX = dotsAnInch(ByteBuffer.wrap(body).getInt(0));
            tags.dpiY = dotsAnInch(ByteBuffer.wrap(body).getInt(4));
        } else if (type.equals("iTXt") && latin.startsWith(XMP_KEY) && afterKey + 2 < body.length) {
            // Two bytes tell the compression, and a language and a translated key follow.
            byte[] packet = after(latin.indexOf(0, latin.indexOf(0, afterKey + 2) + 1) + 1, body);
            tags.xmp = body[afterKey] == 0 ? packet : inflate(packet);
        } else if (type.equals("iCCP") && afterKey < body.length) {
            byte[] whole = inflate(after(afterKey + 1, body));
            profile.reset();
            profile.write(whole, 0, whole.length);
        } else if (type.equals("tEXt") && afterKey > 0) {
            text.append(latin, 0, afterKey - 1)
                    .append(": ")
                    .append(latin.substring(afterKey))
                    .append('\n');
        } else if (type.equals("iTXt") && latin.startsWith(PngEncoder.COMMENT)) {
            int start = PngEncoder.COMMENT.length();
            text.append(new String(body, start, body.length - start, StandardCharsets.UTF_8));
        }
    }

    /** A whole number of dots an inch is rounded when it is stored as dots a metre. */
    private static double dotsAnInch(int dotsAMetre) {
        double dots = dotsAMetre / INCHES_A_METRE;
        return Math.round(Math.rint(dots) * INCHES_A_METRE) == dotsAMetre ? Math.rint(dots) : dots;
    }

    private static byte[] after(int start, byte[] body) {
        return Arrays.copyOfRange(body, start, body.length);
    }

    /** Returns no bytes for data that are damaged or absurdly long. */
    private static byte[] inflate(byte[] stored) {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        byte[] bytes = new byte[1 << 12];
        try (InputStream in = Inflating.zlib(new ByteArrayInputStream(stored))) {
            for (int count = in.read(bytes); count > 0; count = in.read(bytes)) {
                whole.write(bytes, 0, count);
                if (whole.size() > JpegEncoder.LARGEST_PROFILE) {
                    return new byte[0];
                }
            }
            return whole.toByteArray();
        } catch (IOException e) {
            return new byte[0];
        }
    }

    private void readSegments(FileChannel channel, long length) throws IOException {
        DataInputStream in = new DataInputStream(new FileSlice(channel, 2, length - 2));
        boolean scanned = false;
        for (int marker = nextMarker(in); marker != END_OF_IMAGE; marker = nextMarker(in)) {
            byte[] body = new byte[Math.max(0, in.readUnsignedShort() - 2)];
            in.readFully(body);
            String latin = new String(body, StandardCharsets.ISO_8859_1);
            if (marker >= 0xc0 && marker <= 0xcf && marker != 0xc4 && marker != 0xc8 && marker != 0xcc) {
                ByteBuffer frame = ByteBuffer.wrap(body);
                bits = frame.get(0);
                height = frame.getChar(1);
                width = frame.getChar(3);
                samples = frame.get(5);
                if (marker > 0xc2 || bits != 8 || (samples != 1 && samples != 3)) {
                    throw FormatException.needsFiji("it is a CMYK, 12-bit, lossless or arithmetic JPEG");
                }
            } else if (marker == APP1 && latin.startsWith(EXIF) && tags.exif.isEmpty()) {
                tags.exif = Exif.read(after(EXIF.length(), body));
            } else if (marker == APP1 && latin.startsWith(XMP)) {
                tags.xmp = after(XMP.length(), body);
            } else if (marker == APP0 && latin.startsWith("JFIF\0") && body.length >= 12 && body[7] != 0) {
                double inch = body[7] == 2 ? PhotoTags.CM_AN_INCH : 1;
                tags.dpiX = inch * ByteBuffer.wrap(body).getChar(8);
                tags.dpiY = inch * ByteBuffer.wrap(body).getChar(10);
            } else if (marker == APP2 && latin.startsWith(ICC) && body.length > ICC.length() + 2 && !scanned) {
                profileMarks.add(length - in.available() - body.length);
                profile.write(body, ICC.length() + 2, body.length - ICC.length() - 2);
            } else if (marker == COMMENT) {
                String comment = new String(body, StandardCharsets.UTF_8).trim();
                text.append(comment).append(comment.isEmpty() ? "" : "\n");
            }
            scanned |= marker == START_OF_SCAN;
        }
    }

    /** Skips coded data, in which 0xff is followed by 0 or by a restart marker. */
    private static int nextMarker(DataInputStream in) throws IOException {
        for (int before = 0; ; ) {
            int code = in.readUnsignedByte();
            if (before == 0xff && code > 1 && code != 0xff && (code < 0xd0 || code > 0xd8)) {
                return code;
            }
            before = code;
        }
    }
}
