package sfpdeblur.io.files;

import sfpdeblur.linear.Shape;
import sfpdeblur.support.Internal;

/** The largest images that are read. A header that claims more is refused before anything is allocated for it. */
@Internal
public final class Limits {
    static final int SIDE = 1 << 22;
    public static final int CHANNELS = 1 << 12;
    static final int FRAMES = 1 << 20;
    public static final int PAGES = 1 << 20;
    static final long SAMPLES = 1L << 44;
    /** Bytes of one piece of text or JSON. */
    public static final int TEXT = 1 << 26;

    private Limits() {}

    /** Returns the shape of an image, or refuses its size. */
    public static Shape shape(long width, long height, long depth, long channels, long frames) throws FormatException {
        long shortest = Math.min(Math.min(width, height), Math.min(depth, Math.min(channels, frames)));
        String size = width + " x " + height + " x " + depth + " pixels, " + channels + " channel(s) and " + frames
                + " frame(s)";
        if (shortest < 1) {
            throw FormatException.damaged("its header claims " + size);
        }
        if (Math.max(width, Math.max(height, depth)) > SIDE
                || channels > CHANNELS
                || frames > FRAMES
                || (double) width * height * depth * channels * frames > SAMPLES) {
            throw new FormatException("its header claims " + size + ", past the limits of " + SIDE + " a side, "
                    + CHANNELS + " channels, " + FRAMES + " frames and 2^44 samples. Check the file, or split it.");
        }
        return new Shape((int) width, (int) height, (int) depth);
    }

    /** Returns about how many bytes the heap can still give. */
    public static long freeHeap() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    }

    /** Returns whether the heap can give this many bytes, collecting garbage before it says no. */
    public static boolean fitsHeap(double bytes) {
        if (bytes > freeHeap()) {
            System.gc();
        }
        return bytes <= freeHeap();
    }

    public static String megabytes(long bytes) {
        return megabytes((double) bytes);
    }

    public static String megabytes(double bytes) {
        return (long) Math.ceil(bytes / (1 << 20)) + " MB";
    }
}
