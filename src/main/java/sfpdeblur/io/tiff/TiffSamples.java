package sfpdeblur.io.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import sfpdeblur.io.files.FileSlice;
import sfpdeblur.io.files.FormatException;
import sfpdeblur.io.files.Limits;
import sfpdeblur.io.format.SampleType;
import sfpdeblur.io.tags.TiffTags;

/** How one row of a TIFF page stores its samples, and the way from its bytes to numbers. */
final class TiffSamples {
    private static final int DIFFERENCES = 2;
    private static final int FLOAT_DIFFERENCES = 3;

    /** Samples in a pixel. */
    final int count;
    /** Whether each sample has strips of its own. */
    final boolean planar;

    final int bits;
    final SampleType type;

    private final long predictor;
    private final ByteOrder order;

    TiffSamples(TiffTags tags, ByteOrder order, boolean compressed) throws FormatException {
        this.order = order;
        long samples = tags.number(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
        Limits.shape(1, 1, 1, samples, 1);
        count = (int) samples;
        planar = count > 1 && tags.number(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 2;
        bits = (int) tags.number(TIFF.TAG_BITS_PER_SAMPLE, 1);
        predictor = compressed ? tags.number(TIFF.TAG_PREDICTOR, 1) : 1;
        long format = tags.number(TIFF.TAG_SAMPLE_FORMAT, 1);
        char kind = format == 2 ? 'i' : format == 3 ? 'f' : format <= 4 ? 'u' : '?';
        boolean packed = kind == 'u' && bits > 0 && bits < 16 && predictor <= 1;
        SampleType found = bits % 8 == 0 || packed ? SampleType.find(kind, (bits + 7) / 8) : null;
        boolean even = Arrays.stream(tags.numbers(TIFF.TAG_BITS_PER_SAMPLE)).allMatch(other -> other == bits);
        if (found == null || !even || predictor > FLOAT_DIFFERENCES) {
            throw FormatException.needsFiji("its " + bits + "-bit samples of format " + format + " with predictor "
                    + predictor + " are not supported");
        }
        type = found;
    }

    /** Returns the samples that lie side by side in a row. */
    int interleaved() {
        return planar ? 1 : count;
    }

    long rowBytes(long width) {
        return (width * interleaved() * bits + 7) / 8;
    }

    /** Returns whether a pixel's bytes can be decoded without those before it in the row. */
    boolean standsAlone() {
        return predictor <= 1 && bits % 8 == 0;
    }

    ByteBuffer newBuffer(int width) {
        return ByteBuffer.allocate((int) rowBytes(width)).order(order);
    }

    /** Decodes one sample of the pixels from {@code first} on, into {@code row} from {@code from} up to {@code to}. */
    void decode(ByteBuffer stored, int first, int sample, float[] row, int from, int to) {
        int stride = interleaved();
        int index = first * stride + (planar ? 0 : sample);
        if (bits % 8 != 0) {
            unpack(FileSlice.bytesOf(stored), index, row, from, to);
            return;
        }
        ByteBuffer plain = stored;
        if (predictor == DIFFERENCES) {
            accumulate(stored, type.bytes, stride * type.bytes);
        } else if (predictor == FLOAT_DIFFERENCES) {
            accumulate(stored, 1, stride);
            plain = gather(FileSlice.bytesOf(stored));
        }
        type.decode(plain, index * type.bytes, stride * type.bytes, row, from, to);
    }

    private void unpack(byte[] stored, int index, float[] row, int from, int to) {
        long bit = (long) index * bits;
        for (int i = from; i < to; i++, bit += (long) interleaved() * bits) {
            int value = 0;
            for (long b = bit; b < bit + bits; b++) {
                value = value << 1 | (stored[(int) (b >> 3)] >> (7 - (b & 7)) & 1);
            }
            row[i] = value;
        }
    }

    /** Adds to each integer of {@code size} bytes the one {@code lag} bytes before it. */
    private static void accumulate(ByteBuffer row, int size, int lag) {
        for (int at = lag; at < row.capacity(); at += size) {
            if (size == 1) {
                row.put(at, (byte) (row.get(at) + row.get(at - lag)));
            } else if (size == 2) {
                row.putShort(at, (short) (row.getShort(at) + row.getShort(at - lag)));
            } else if (size == 4) {
                row.putInt(at, row.getInt(at) + row.getInt(at - lag));
            } else {
                row.putLong(at, row.getLong(at) + row.getLong(at - lag));
            }
        }
    }

    /** The floating-point predictor stores all the high bytes of a row first, whatever the file's byte order. */
    private ByteBuffer gather(byte[] stored) {
        byte[] plain = new byte[stored.length];
        int numbers = stored.length / type.bytes;
        for (int b = 0; b < type.bytes; b++) {
            for (int i = 0; i < numbers; i++) {
                plain[i * type.bytes + b] = stored[b * numbers + i];
            }
        }
        return ByteBuffer.wrap(plain);
    }
}
