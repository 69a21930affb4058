package sfpdeblur.io.tags;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sfpdeblur.support.Internal;

/** One directory of a big-endian TIFF or BigTIFF file that is being written, followed by its longer values. */
@Internal
public final class TiffDirectory {
    private static final long MAX_UNSIGNED = 0xffffffffL;

    private final boolean big;
    private final List<Field> fields = new ArrayList<>();

    public TiffDirectory(boolean big) {
        this.big = big;
    }

    /** Returns the start of a file whose first directory comes right after it. */
    public static byte[] fileHeader(boolean big) {
        return big
                ? new byte[] {'M', 'M', 0, 43, 0, 8, 0, 0, 0, 0, 0, 0, 0, 0, 0, 16}
                : new byte[] {'M', 'M', 0, 42, 0, 0, 0, 8};
    }

    public TiffDirectory shorts(int tag, int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * values.length);
        for (int value : values) {
            bytes.putShort((short) value);
        }
        return bytes(tag, TIFF.TYPE_SHORT, bytes.array());
    }

    public TiffDirectory ints(int tag, long... values) {
        return bytes(tag, TIFF.TYPE_LONG, packInts(values));
    }

    /** Adds a position or a length in the file, as wide as the file's kind allows. */
    public TiffDirectory offset(int tag, long value) {
        return big
                ? bytes(
                        tag,
                        TIFF.TYPE_LONG8,
                        ByteBuffer.allocate(8).putLong(value).array())
                : ints(tag, value);
    }

    public TiffDirectory text(int tag, String value) {
        return bytes(tag, TIFF.TYPE_ASCII, (value + "\0").getBytes(StandardCharsets.UTF_8));
    }

    /** Adds the last convergent of a continued fraction that fits, so that 1/0.13 is stored exactly, as 100/13. */
    public TiffDirectory rational(int tag, double value) {
        long[] before = {0, 1};
        long[] best = {1, 0};
        double rest = Math.max(1.0 / Integer.MAX_VALUE, Math.min(Integer.MAX_VALUE, value));
        while (rest <= MAX_UNSIGNED) {
            double whole = Math.floor(rest);
            if (whole * best[0] + before[0] > MAX_UNSIGNED || whole * best[1] + before[1] > MAX_UNSIGNED) {
                break;
            }
            long times = (long) whole;
            long[] next = {times * best[0] + before[0], times * best[1] + before[1]};
            before = best;
            best = next;
            rest = 1 / (rest - whole);
        }
        return bytes(tag, TIFF.TYPE_RATIONAL, packInts(best));
    }

    public TiffDirectory bytes(int tag, short type, byte[] value) {
        fields.add(new Field(tag, type, value, null));
        return this;
    }

    /** Adds a tag that points to a directory of its own, and returns that one. */
    TiffDirectory child(int tag) {
        TiffDirectory child = new TiffDirectory(big);
        fields.add(new Field(tag, big ? TIFF.TYPE_LONG8 : TIFF.TYPE_LONG, new byte[word()], child));
        return child;
    }

    /** Encodes the directory for a position in the file, as the last one or with the next right behind it. */
    public byte[] encode(long position, boolean linked) {
        return encode(position, linked ? position + length() : 0);
    }

    /** Encodes the directory for a position in the file, with that of the next one, which is 0 after the last. */
    public byte[] encode(long position, long next) {
        fields.sort(Comparator.comparingInt(field -> field.tag));
        ByteBuffer out = ByteBuffer.allocate(length());
        if (big) {
            out.putLong(fields.size());
        } else {
            out.putShort((short) fields.size());
        }
        int free = tableLength();
        for (Field field : fields) {
            out.putShort((short) field.tag).putShort(field.type);
            putWord(out, field.value.length / TIFF.TYPE_LENGTHS[field.type]);
            if (spilled(field) == 0) {
                out.put(Arrays.copyOf(field.value, word()));
            } else {
                putWord(out, position + free);
                byte[] value = field.child == null ? field.value : field.child.encode(position + free, false);
                System.arraycopy(value, 0, out.array(), free, value.length);
                free += spilled(field);
            }
        }
        putWord(out, next);
        return out.array();
    }

    public int length() {
        int length = tableLength();
        for (Field field : fields) {
            length += spilled(field);
        }
        return length;
    }

    private int word() {
        return big ? 8 : 4;
    }

    private int tableLength() {
        return (big ? 8 : 2) + fields.size() * (4 + 2 * word()) + word();
    }

    /** Returns the room that a value takes after the table. Each starts at an even position. */
    private int spilled(Field field) {
        if (field.child != null) {
            return field.child.length();
        }
        return field.value.length <= word() ? 0 : (field.value.length + 1) & ~1;
    }

    private void putWord(ByteBuffer out, long value) {
        if (big) {
            out.putLong(value);
        } else {
            out.putInt((int) value);
        }
    }

    private static byte[] packInts(long[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
        for (long value : values) {
            bytes.putInt((int) value);
        }
        return bytes.array();
    }

    private static final class Field {
        final int tag;
        final short type;
        final byte[] value;
        final @Nullable TiffDirectory child;

        Field(int tag, short type, byte[] value, @Nullable TiffDirectory child) {
            this.tag = tag;
            this.type = type;
            this.value = value;
            this.child = child;
        }
    }
}
