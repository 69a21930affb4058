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
            int[] seen = IntStream.range(0, row.length)
                    .filter(x -> !Float.isNaN(row[x]))
                    .toArray();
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

    /**
     * Bridges along z those gaps of a stack that are thinner along z than within their plane, as missing planes and slabs
     * are, and leaves the rest. A gap at either end takes the nearest plane. Filled within its plane, such a gap would
     * differ from its neighbours as no blurred scene does, which passes for a wrong PSF and is then amplified.
     */
    public static void bridgePlanes(Volume stack) {
        Shape size = stack.shape();
        if (size.depth == 1 || isWhole(stack)) {
            return;
        }
        Volume widths = new Volume(size);
        widths.fill(Double.POSITIVE_INFINITY);
        Parallel.forEach(size.depth, z -> {
            for (int y = 0; y < size.height; y++) {
                float[] row = stack.row(y, z);
                float[] width = widths.row(y, z);
                runs(size.width, x -> Float.isNaN(row[x]), (from, to) -> Arrays.fill(width, from, to, to - from));
            }
            IntStream.range(0, size.width)
                    .forEach(x -> runs(size.height, y -> Float.isNaN(stack.row(y, z)[x]), (from, to) -> {
                        for (int y = from; y < to; y++) {
                            widths.row(y, z)[x] = Math.min(widths.row(y, z)[x], to - from);
                        }
                    }));
        });
        Parallel.forEach(
                size.height,
                y -> IntStream.range(0, size.width)
                        .forEach(x -> runs(size.depth, z -> Float.isNaN(stack.row(y, z)[x]), (from, to) -> {
                            float before = stack.row(y, from > 0 ? from - 1 : to)[x];
                            float after = stack.row(y, to < size.depth ? to : from - 1)[x];
                            for (int z = from; z < to; z++) {
                                if (to - from < widths.row(y, z)[x]) {
                                    stack.row(y, z)[x] = before + (after - before) * (z - from + 1) / (to - from + 1);
                                }
                            }
                        })));
    }

    /** Visits each run of missing positions, unless it is the whole line. */
    private static void runs(int length, IntPredicate missing, Parallel.Range run) {
        int from = 0;
        for (int to = 0; to <= length; to++) {
            if (to == length || !missing.test(to)) {
                if (to > from && to - from < length) {
                    run.run(from, to);
                }
                from = to + 1;
            }
        }
    }

    private static boolean isWhole(Volume image) {
        return !Double.isNaN(image.dot(image));
    }

    private static void bridge(float[] row) {
        walk(row.length, x -> Float.isNaN(row[x]), (x, a, b, t) -> row[x] = row[a] + t * (row[b] - row[a]));
    }

    /** Bridges the gaps, and then smooths them within each plane, since streaks would pass for noise in a spectrum. */
    public static void blend(Volume volume) {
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
