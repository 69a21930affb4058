package sfpdeblur.io.tags;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import sfpdeblur.support.Internal;

/** The tags that describe a shot, and not how its file stores it, in their directories. It is immutable. */
@Internal
public final class Exif {
    public static final Exif NONE = new Exif();

    private static final int PIXELS_ACROSS = 0xa002;
    private static final int PIXELS_DOWN = 0xa003;

    final Map<Integer, Value> values = new TreeMap<>();
    final Map<Integer, Exif> children = new TreeMap<>();

    Exif() {}

    /** Reads an Exif block, which is a TIFF file with no pixels. Of a damaged one it gives what can be read. */
    public static Exif read(byte[] block) {
        return ExifCollector.read(block);
    }

    /** Reads the first page of a TIFF file. */
    public static Exif read(FileChannel tiff) {
        return ExifCollector.read(tiff);
    }

    public boolean isEmpty() {
        return values.isEmpty() && children.isEmpty();
    }

    public boolean has(int tag) {
        return values.containsKey(tag);
    }

    public Exif child(int tag) {
        return children.getOrDefault(tag, NONE);
    }

    /** Returns a tag's first number, or NaN if it has none. */
    public double number(int tag) {
        Value value = values.get(tag);
        if (value == null) {
            return Double.NaN;
        }
        ByteBuffer bytes = ByteBuffer.wrap(value.bytes);
        switch (value.type) {
            case TIFF.TYPE_SHORT:
                return bytes.getChar();
            case TIFF.TYPE_LONG:
                return Integer.toUnsignedLong(bytes.getInt());
            case TIFF.TYPE_RATIONAL:
                return (double) Integer.toUnsignedLong(bytes.getInt(0)) / Integer.toUnsignedLong(bytes.getInt(4));
            default:
                return Double.NaN;
        }
    }

    /** Returns a tag's text, which is empty if it has none. */
    public String text(int tag) {
        Value value = values.get(tag);
        return value == null ? "" : new String(value.bytes, StandardCharsets.UTF_8).trim();
    }

    public Exif withShort(int tag, int value) {
        return with(
                tag,
                TIFF.TYPE_SHORT,
                ByteBuffer.allocate(2).putShort((short) value).array());
    }

    public Exif withText(int tag, String text) {
        return with(tag, TIFF.TYPE_ASCII, (text + "\0").getBytes(StandardCharsets.UTF_8));
    }

    /** States the size of the picture, if there is a directory that should. */
    public Exif withSize(int width, int height) {
        Exif next = without();
        next.children.computeIfPresent(
                TIFF.TAG_EXIF_IFD,
                (tag, shot) -> shot.with(
                                PIXELS_ACROSS,
                                TIFF.TYPE_LONG,
                                ByteBuffer.allocate(4).putInt(width).array())
                        .with(
                                PIXELS_DOWN,
                                TIFF.TYPE_LONG,
                                ByteBuffer.allocate(4).putInt(height).array()));
        return next;
    }

    public Exif without(int... tags) {
        Exif next = new Exif();
        next.values.putAll(values);
        next.children.putAll(children);
        for (int tag : tags) {
            next.values.remove(tag);
        }
        return next;
    }

    public void addTo(TiffDirectory directory) {
        values.forEach((tag, value) -> directory.bytes(tag, value.type, value.bytes));
        children.forEach((tag, child) -> {
            if (!child.isEmpty()) {
                child.addTo(directory.child(tag));
            }
        });
    }

    private Exif with(int tag, short type, byte[] bytes) {
        Exif next = without();
        next.values.put(tag, new Value(type, bytes));
        return next;
    }

    /** One or more values of a TIFF type, big-endian. */
    static final class Value {
        final short type;
        final byte[] bytes;

        Value(short type, byte[] bytes) {
            this.type = type;
            this.bytes = bytes;
        }
    }
}
