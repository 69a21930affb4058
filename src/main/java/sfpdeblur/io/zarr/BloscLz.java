package sfpdeblur.io.zarr;

import sfpdeblur.io.files.FormatException;

/**
 * Decodes BloscLZ, for which Java has no library. A control byte under 32 starts a run of literal bytes. Any other
 * starts a copy of earlier output: its high three bits begin the length, and its low five the distance.
 */
final class BloscLz {
    private static final int LONG_COPY = 7;
    /** The greatest distance of 13 bits announces 16 bits more. */
    private static final int FAR = 8191;

    private final byte[] stored;
    private int next;

    private BloscLz(byte[] stored) {
        this.stored = stored;
    }

    /** Decodes into at most {@code size} bytes from {@code from} on, and returns how many there were. */
    static int expand(byte[] stored, byte[] plain, int from, int size) throws FormatException {
        return new BloscLz(stored).expandInto(plain, from, from + size) - from;
    }

    private int expandInto(byte[] plain, int from, int end) throws FormatException {
        int at = from;
        while (next < stored.length) {
            int control = next == 0 ? take() & 31 : take();
            if (control < 32) {
                int length = control + 1;
                if (length > end - at || length > stored.length - next) {
                    throw BloscStream.damaged();
                }
                System.arraycopy(stored, next, plain, at, length);
                next += length;
                at += length;
            } else {
                long length = copyLength(control >> 5);
                int distance = (control & 31) << 8 | take();
                distance += 1 + (distance == FAR ? take() << 8 | take() : 0);
                if (length > end - at || distance > at - from) {
                    throw BloscStream.damaged();
                }
                // Byte by byte, since a copy may overlap itself.
                for (int stop = at + (int) length; at < stop; at++) {
                    plain[at] = plain[at - distance];
                }
            }
        }
        return at;
    }

    private long copyLength(int code) throws FormatException {
        long length = code + 2L;
        for (int more = code == LONG_COPY ? 255 : 0; more == 255; length += more) {
            more = take();
        }
        return length;
    }

    private int take() throws FormatException {
        if (next >= stored.length) {
            throw BloscStream.damaged();
        }
        return stored[next++] & 255;
    }
}
