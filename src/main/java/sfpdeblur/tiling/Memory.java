package sfpdeblur.tiling;

import sfpdeblur.linear.Shape;
import sfpdeblur.support.Internal;

/** How much memory there is, and how much a volume takes. */
@Internal
public final class Memory {
    /** Left to the host, the readers and writers of files, and classes yet to load. */
    private static final long RESERVE = 12L << 20;
    /** A collector slows to a crawl in a heap that is fuller than this. */
    private static final double USABLE = 0.8;
    /** An array's header, its padding and the reference to it. */
    private static final int ROW_OVERHEAD = 28;

    private Memory() {}

    public static long of(Shape volume) {
        return (long) volume.height * volume.depth * ((long) Float.BYTES * volume.width + ROW_OVERHEAD);
    }

    /** Returns the working memory that the heap has room for. Garbage counts as free only if more is wanted. */
    static long free(long wanted) {
        if (free() < wanted) {
            System.gc();
        }
        return free();
    }

    private static long free() {
        Runtime runtime = Runtime.getRuntime();
        return (long) (USABLE * runtime.maxMemory()) - (runtime.totalMemory() - runtime.freeMemory()) - RESERVE;
    }

    /** Returns the heap that leaves this much working memory, beside what is now in use. */
    static long heapFor(long working) {
        return (long) (Runtime.getRuntime().maxMemory() + (working - free()) / USABLE);
    }

    /** Returns whole megabytes, rounded up. */
    public static long megabytes(long bytes) {
        return (bytes + (1 << 20) - 1) >> 20;
    }
}
