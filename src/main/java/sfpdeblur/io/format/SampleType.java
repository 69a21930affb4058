package sfpdeblur.io.format;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import sfpdeblur.image.PixelType;
import sfpdeblur.io.files.FileSlice;
import sfpdeblur.support.Internal;

/** The ways in which files store a number. Each is read as the float nearest to it, never rescaled. */
@Internal
public enum SampleType {
    UINT8('u', 1, PixelType.UINT8),
    INT8('i', 1, PixelType.INT16),
    UINT16('u', 2, PixelType.UINT16),
    INT16('i', 2, PixelType.INT16),
    UINT32('u', 4, PixelType.FLOAT),
    INT32('i', 4, PixelType.FLOAT),
    UINT64('u', 8, PixelType.FLOAT),
    INT64('i', 8, PixelType.FLOAT),
    FLOAT16('f', 2, PixelType.FLOAT),
    FLOAT32('f', 4, PixelType.FLOAT),
    FLOAT64('f', 8, PixelType.FLOAT);

    /** NumPy's letter for unsigned, signed or floating point. */
    public final char kind;

    public final int bytes;
    /** The narrowest type that holds it. */
    public final PixelType pixelType;

    SampleType(char kind, int bytes, PixelType pixelType) {
        this.kind = kind;
        this.bytes = bytes;
        this.pixelType = pixelType;
    }

    public static @Nullable SampleType find(char kind, int bytes) {
        for (SampleType type : values()) {
            if (type.kind == kind && type.bytes == bytes) {
                return type;
            }
        }
        return null;
    }

    public static SampleType of(PixelType type) {
        return type == PixelType.FLOAT ? FLOAT32 : valueOf(type.name());
    }

    /** Fills {@code row} from {@code from} up to {@code to} with the samples at byte {@code at} and each step on. */
    public void decode(ByteBuffer in, int at, int step, float[] row, int from, int to) {
        if (this == UINT8) {
            byte[] array = FileSlice.bytesOf(in);
            for (int i = from, p = at; i < to; i++, p += step) {
                row[i] = array[p] & 255;
            }
        } else if (this == UINT16) {
            for (int i = from, p = at; i < to; i++, p += step) {
                row[i] = in.getShort(p) & 0xffff;
            }
        } else if (this == FLOAT32) {
            for (int i = from, p = at; i < to; i++, p += step) {
                row[i] = in.getFloat(p);
            }
        } else {
            for (int i = from, p = at; i < to; i++, p += step) {
                row[i] = decodeRare(in, p);
            }
        }
    }

    /** The reverse of {@link #decode}, for the types of results. Integers are rounded and clamped. */
    public static void encode(PixelType type, float[] row, int from, int to, ByteBuffer out, int at, int step) {
        if (type == PixelType.FLOAT) {
            for (int i = from, p = at; i < to; i++, p += step) {
                out.putFloat(p, row[i]);
            }
        } else if (type == PixelType.UINT8) {
            byte[] array = FileSlice.bytesOf(out);
            for (int i = from, p = at; i < to; i++, p += step) {
                array[p] = (byte) type.round(row[i]);
            }
        } else {
            for (int i = from, p = at; i < to; i++, p += step) {
                out.putShort(p, (short) type.round(row[i]));
            }
        }
    }

    private float decodeRare(ByteBuffer in, int at) {
        switch (this) {
            case INT8:
                return in.get(at);
            case INT16:
                return in.getShort(at);
            case UINT32:
                return (float) Integer.toUnsignedLong(in.getInt(at));
            case INT32:
                return (float) in.getInt(at);
            case UINT64:
                long bits = in.getLong(at);
                return bits < 0 ? 2f * (float) (bits >>> 1) : (float) bits;
            case INT64:
                return (float) in.getLong(at);
            case FLOAT16:
                return half(in.getShort(at));
            default:
                return (float) in.getDouble(at);
        }
    }

    /** IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction. */
    private static float half(short bits) {
        int exponent = bits >> 10 & 31;
        int fraction = bits & 1023;
        float size;
        if (exponent == 31) {
            size = fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
        } else {
            size = Math.scalb((float) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
        }
        return bits < 0 ? -size : size;
    }
}
