package sfpdeblur.observe;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** A first guess for the pixels that were not observed: those that are NaN. */
@Internal
public final class Gaps {
    private Gaps() {}

    /**
     * Bridges each gap with a straight line: along x where the row has a pixel, else along y, else along z. The volume
     * is taken to repeat, so a margin passes evenly from one edge to the other. One with no pixel at all becomes 0.
     */
    public static void bridge(Volume volume) {
        Shape size = volume.shape();
        volume.forRows((from, to) -> {
            for (int r = from; r < to; r++) {
                bridge(volume.row(r));
            }
        });
        Parallel.forEach(
                size.depth,
                z -> walk(
                        size.height,
                        y -> Float.isNaN(volume.row(y, z)[0]),
                        (y, a, b, t) -> Rows.setSum(volume.row(y, z), 1 - t, volume.row(a, z), t, volume.row(b, z))));
        Parallel.forRanges(size.height, (long) size.width * size.depth, (from, to) -> {
            for (int r = from; r < to; r++) {
                int y = r;
                walk(
                        size.depth,
                        z -> Float.isNaN(volume.row(y, z)[0]),
                        (z, a, b, t) -> Rows.setSum(volume.row(y, z), 1 - t, volume.row(y, a), t, volume.row(y, b)));
            }
        });
        if (Float.isNaN(volume.row(0)[0])) {
            volume.fill(0);
        }
    }

    /**
     * Returns the image itself if it is whole, and otherwise a copy whose rows are bridged without repeating: a gap at
     * the end of a row takes the nearest pixel. A row with no pixel repeats the one above it, or takes the fallback.
     */
    public static Volume filled(Volume image, double fallback) {
        if (isWhole(image)) {
            return image;
        }
        Volume filled = image.copy();
        for (int r = 0; r < filled.rowCount(); r++) {
            float[] row = filled.row(r);
            int[] seen = IntStream.range(0, row.length).filter(x -> !Float.isNaN(row[x])).toArray();
            if (seen.length > 0) {
                row[0] = row[seen[0]];
                row[row.length - 1] = row[seen[seen.length - 1]];
                bridge(row);
            } else if (r % filled.shape().height > 0) {
                System.arraycopy(filled.row(r - 1), 0, row, 0, row.length);
            } else {
                Arrays.fill(row, (float) fallback);
            }
        }
        return filled;
    }

    private static boolean isWhole(Volume image) {
        return !Double.isNaN(image.dot(image));
    }

    private static void bridge(float[] row) {
        walk(row.length, x -> Float.isNaN(row[x]), (x, a, b, t) -> row[x] = row[a] + t * (row[b] - row[a]));
    }

    /** Bridges the gaps, and then smooths them within each plane, since streaks would pass for noise in a spectrum. */
    static void blend(Volume volume) {
        if (isWhole(volume)) {
            return;
        }
        Volume observed = volume.copy();
        bridge(volume);
        Shape size = volume.shape();
        for (int sweep = 0; sweep < 24; sweep++) {
            for (int r = 0; r < volume.rowCount(); r++) {
                float[] row = volume.row(r);
                float[] above = volume.row(r % size.height == 0 ? r : r - 1);
                float[] below = volume.row((r + 1) % size.height == 0 ? r : r + 1);
                for (int x = 0; x < row.length; x++) {
                    if (Float.isNaN(observed.row(r)[x])) {
                        row[x] = (above[x] + below[x] + row[Math.max(0, x - 1)] + row[Math.min(row.length - 1, x + 1)])
                                / 4;
                    }
                }
            }
        }
    }

    private interface Filler {
        /** Fills a position that lies a fraction t of the way from position a to position b. */
        void fill(int position, int a, int b, float t);
    }

    private static void walk(int length, IntPredicate missing, Filler filler) {
        int first = 0;
        while (first < length && missing.test(first)) {
            first++;
        }
        int last = first;
        for (int next = first + 1; first < length && next <= first + length; next++) {
            int wrapped = next < length ? next : next - length;
            if (!missing.test(wrapped)) {
                for (int gap = last + 1; gap < next; gap++) {
                    filler.fill(gap % length, last % length, wrapped, (float) (gap - last) / (next - last));
                }
                last = next;
            }
        }
    }
}
