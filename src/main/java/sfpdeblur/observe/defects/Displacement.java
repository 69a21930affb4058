package sfpdeblur.observe.defects;

import org.jspecify.annotations.Nullable;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Gaps;

/** How far one plane's detail lies from another's: the least of their squared difference, to a fraction of a pixel. */
final class Displacement {
    /** The plane is cut into this many cells a side, each of which has its own say. */
    static final int SIDE = 4;

    private static final int FARTHEST = 14;

    /** Planes that correlate less than this show different things, and more than that need no wider search. */
    private static final double UNLIKE = 0.6;

    private static final double ALIKE = 0.85;

    /** Along x and y. */
    final double[] shift = new double[2];

    /** By axis and cell, how far the cell pulls the shift. The pulls sum to 0, and their squares to about its variance. */
    final double[][] pulls = new double[2][SIDE * SIDE];

    private double likeness;

    private Displacement() {}

    /** Returns a plane without its noise and its haze, scaled to a power of 1, or null if it has no detail. */
    static @Nullable Volume detail(Volume plane) {
        if (Double.isNaN(plane.dot(plane))) {
            Gaps.bridge(plane);
        }
        Volume fine = smoothed(smoothed(smoothed(plane, 1), 1), 2);
        fine.setSum(1, fine, -1, smoothed(smoothed(fine, 4), 8));
        double power = fine.dot(fine) / fine.size();
        fine.setSum(1 / Math.sqrt(power), fine, 0, fine);
        return power > 1e-10 * plane.dot(plane) / plane.size() ? fine : null;
    }

    /** Filters with ¼, ½, ¼ at this spacing along both axes. */
    private static Volume smoothed(Volume plane, int step) {
        Shape size = plane.shape();
        Volume out = new Volume(size);
        float[] sum = new float[size.width];
        for (int y = 0; y < size.height; y++) {
            Rows.setSum(sum, 1, plane.row(Math.max(0, y - step)), 1, plane.row(Math.min(size.height - 1, y + step)));
            Rows.setSum(sum, 1 / 16f, sum, 1 / 8f, plane.row(y));
            spread(sum, step, out.row(y));
        }
        return out;
    }

    private static void spread(float[] sum, int step, float[] out) {
        for (int x = 0; x < sum.length; x++) {
            out[x] = sum[Math.max(0, x - step)] + 2 * sum[x] + sum[Math.min(sum.length - 1, x + step)];
        }
    }

    /** Returns where the second plane's {@link #detail} lies from the first's, or null if they do not match. */
    static @Nullable Displacement between(Volume first, Volume second) {
        int reach = Math.min(FARTHEST, Math.min(first.shape().width, first.shape().height) / 4);
        Displacement near = descend(first, second, 0, 0, reach);
        if (near != null && near.likeness > ALIKE) {
            return near;
        }
        int[] best = {0, 0};
        double least = Double.POSITIVE_INFINITY;
        for (int dy = -reach / 2 * 2; dy <= reach; dy += 2) {
            for (int dx = -reach / 2 * 2; dx <= reach; dx += 2) {
                double unlikeness = unlikeness(first, second, dx, dy);
                if (unlikeness < least) {
                    least = unlikeness;
                    best = new int[] {dx, dy};
                }
            }
        }
        Displacement far = descend(first, second, best[0], best[1], reach);
        Displacement found = far == null || (near != null && near.likeness >= far.likeness) ? near : far;
        return found != null && found.likeness > UNLIKE ? found : null;
    }

    /** Returns 1 less the correlation of the overlap, from every third row and column. */
    private static double unlikeness(Volume first, Volume second, int dx, int dy) {
        Shape size = first.shape();
        float gaps = 0;
        float power = 0;
        for (int y = Math.max(0, -dy); y < size.height - Math.max(0, dy); y += 3) {
            float[] a = first.row(y);
            float[] b = second.row(y + dy);
            for (int x = Math.max(0, -dx); x < size.width - Math.max(0, dx); x += 3) {
                gaps += (a[x] - b[x + dx]) * (a[x] - b[x + dx]);
                power += a[x] * a[x] + b[x + dx] * b[x + dx];
            }
        }
        return gaps / power;
    }

    private static @Nullable Displacement descend(Volume first, Volume second, int startX, int startY, int reach) {
        int dx = startX;
        int dy = startY;
        for (int move = 0; move < 5 && Math.max(Math.abs(dx), Math.abs(dy)) <= reach; move++) {
            double[][] cells = new double[9][];
            double[] sums = new double[9];
            int least = 4;
            for (int i : new int[] {4, 0, 1, 2, 3, 5, 6, 7, 8}) {
                cells[i] = gaps(first, second, dx, dy, i % 3 - 1, i / 3 - 1);
                sums[i] = Profiles.mean(cells[i]) * SIDE * SIDE;
                least = sums[i] < 0.98 * sums[least] ? i : least;
            }
            if (least == 4) {
                return fit(cells, sums, dx, dy, 1 - unlikeness(first, second, dx, dy));
            }
            dx += least % 3 - 1;
            dy += least / 3 - 1;
        }
        return null;
    }

    /** Returns each cell's squared difference at one step from a shift, in a window that does not depend on the step. */
    private static double[] gaps(Volume first, Volume second, int dx, int dy, int stepX, int stepY) {
        // The filters are wrong near the edges, where the frame and not the sample shapes the detail.
        int edge = 4;
        int left = edge + Math.max(0, -dx);
        int top = edge + Math.max(0, -dy);
        int width = first.shape().width - 2 * edge - Math.abs(dx);
        int height = first.shape().height - 2 * edge - Math.abs(dy);
        double[] cells = new double[SIDE * SIDE];
        for (int y = 0; y < height; y++) {
            for (int c = 0; c < SIDE; c++) {
                cells[y * SIDE / height * SIDE + c] += gap(
                        first.row(top + y),
                        second.row(top + y + dy + stepY),
                        dx + stepX,
                        left + c * width / SIDE,
                        left + (c + 1) * width / SIDE);
            }
        }
        return cells;
    }

    private static float gap(float[] a, float[] b, int dx, int from, int to) {
        float sum = 0;
        for (int x = from; x < to; x++) {
            sum += (a[x] - b[x + dx]) * (a[x] - b[x + dx]);
        }
        return sum;
    }

    /** Takes Newton's step to the bottom of the bowl, and shares it out among the cells. */
    private static @Nullable Displacement fit(double[][] cells, double[] sums, int dx, int dy, double likeness) {
        double[] bowl = bowl(sums);
        double determinant = bowl[2] * bowl[3] - bowl[4] * bowl[4];
        double x = (bowl[4] * bowl[1] - bowl[3] * bowl[0]) / determinant;
        double y = (bowl[4] * bowl[0] - bowl[2] * bowl[1]) / determinant;
        if (!(determinant > 0 && bowl[2] > 0 && Math.abs(x) < 1.5 && Math.abs(y) < 1.5)) {
            return null;
        }
        Displacement found = new Displacement();
        found.likeness = likeness;
        found.shift[0] = dx + x;
        found.shift[1] = dy + y;
        double[][] byCell = Profiles.transposed(cells);
        for (int c = 0; c < byCell.length; c++) {
            double[] own = bowl(byCell[c]);
            double slopeX = own[0] + own[2] * x + own[4] * y;
            double slopeY = own[1] + own[4] * x + own[3] * y;
            found.pulls[0][c] = (bowl[4] * slopeY - bowl[3] * slopeX) / determinant;
            found.pulls[1][c] = (bowl[4] * slopeX - bowl[2] * slopeY) / determinant;
        }
        return found;
    }

    /** Returns the derivatives by x, y, xx, yy and xy of values on a grid of 3 × 3. */
    private static double[] bowl(double[] at) {
        return new double[] {
            (at[5] - at[3]) / 2,
            (at[7] - at[1]) / 2,
            at[5] - 2 * at[4] + at[3],
            at[7] - 2 * at[4] + at[1],
            (at[0] + at[8] - at[2] - at[6]) / 4
        };
    }
}
