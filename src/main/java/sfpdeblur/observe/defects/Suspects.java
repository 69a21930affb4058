package sfpdeblur.observe.defects;

import java.util.Arrays;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/**
 * The cheap first test for outliers: the pixels whose Laplacian is far above its mean size nearby. That mean is taken
 * in square cells, which are counted from the volume's corner.
 */
final class Suspects {
    static final int CELL = 16;

    /** In Gaussian noise, 3 pixels in 10,000 exceed the mean size by this factor. */
    private static final float FACTOR = 4.5f;

    /** The mean size of the Laplacian of white noise, over its standard deviation. */
    private static final float LAPLACIAN = 3.57f;

    private final Volume volume;
    private final int width;
    private final float[][] sizes;
    private final float[] shifted;
    private final float[] sums;

    interface Visitor {
        /** Hears of a suspect, whether it stands above its neighbours, and a rough deviation of the noise there. */
        void visit(int x, int y, boolean above, float noise);
    }

    Suspects(Volume volume) {
        this.volume = volume;
        width = volume.shape().width;
        sizes = new float[CELL][width];
        shifted = new float[width];
        sums = new float[width];
    }

    /** Visits the suspects in the row of cells that begins at {@code top}. */
    void scan(int top, int z, float leastNoise, Visitor visitor) {
        int rows = Math.min(CELL, volume.shape().height - top);
        Arrays.fill(sums, 0);
        for (int j = 0; j < rows; j++) {
            laplacian(top + j, z, sizes[j]);
            Rows.setSum(sums, 1, sums, 1, sizes[j]);
        }
        for (int left = 0; left < width; left += CELL) {
            int right = Math.min(width, left + CELL);
            for (int x = left; x < right; x++) {
                if (!Float.isFinite(sums[x])) {
                    sums[x] = 0;
                    for (int j = 0; j < rows; j++) {
                        sizes[j][x] = Math.abs(laplacian(x, top + j, z));
                        sums[x] += sizes[j][x];
                    }
                }
            }
            float mean = Math.max(LAPLACIAN * leastNoise, trimmedMean(left, right, rows));
            float limit = FACTOR * mean;
            for (int j = 0; j < rows; j++) {
                float[] row = sizes[j];
                for (int x = left; x < right; x++) {
                    if (row[x] > limit) {
                        visitor.visit(x, top + j, laplacian(x, top + j, z) > 0, mean / LAPLACIAN);
                    }
                }
            }
        }
    }

    /** Leaves out what is far above the mean, so that a strong outlier does not hide a weak one. */
    private float trimmedMean(int left, int right, int rows) {
        float sum = 0;
        float least = Float.POSITIVE_INFINITY;
        for (int x = left; x < right; x++) {
            sum += sums[x];
            least = sums[x] < least ? sums[x] : least;
        }
        float mean = sum / (rows * (right - left));
        // Even columns may all be crossed by one track, which then shows in the rows.
        float column = 0;
        float peak = 0;
        for (int j = 0; j < rows; j++) {
            column += sizes[j][left];
            peak = sizes[j][left] > peak ? sizes[j][left] : peak;
        }
        boolean even = least > 0.45f * rows * mean && peak < 0.3f * column;
        for (int pass = 0; !even && pass < 4; pass++) {
            float limit = 4 * mean;
            float kept = 0;
            int count = 0;
            for (int j = 0; j < rows; j++) {
                float[] row = sizes[j];
                for (int x = left; x < right; x++) {
                    if (row[x] <= limit) {
                        kept += row[x];
                        count++;
                    }
                }
            }
            even = kept > 0.85f * mean * count;
            mean = kept / count;
        }
        return mean;
    }

    private void laplacian(int y, int z, float[] out) {
        Shape size = volume.shape();
        float[] row = volume.row(y, z);
        if (y == 0 || y == size.height - 1 || width < 3) {
            for (int x = 0; x < width; x++) {
                out[x] = Math.abs(laplacian(x, y, z));
            }
            return;
        }
        System.arraycopy(row, 0, out, 1, width - 1);
        System.arraycopy(row, 1, shifted, 0, width - 1);
        combine(out, shifted, volume.row(y - 1, z), volume.row(y + 1, z), row);
        out[0] = Math.abs(laplacian(0, y, z));
        out[width - 1] = Math.abs(laplacian(width - 1, y, z));
    }

    private static void combine(float[] left, float[] right, float[] above, float[] below, float[] row) {
        for (int x = 0; x < left.length; x++) {
            left[x] = Math.abs(4 * row[x] - (left[x] + right[x] + above[x] + below[x]));
        }
    }

    /** Returns the Laplacian over the neighbours that there are. */
    private float laplacian(int x, int y, int z) {
        float[] row = volume.row(y, z);
        return (x > 0 ? excess(row[x], row[x - 1]) : 0)
                + (x < width - 1 ? excess(row[x], row[x + 1]) : 0)
                + (y > 0 ? excess(row[x], volume.row(y - 1, z)[x]) : 0)
                + (y < volume.shape().height - 1 ? excess(row[x], volume.row(y + 1, z)[x]) : 0);
    }

    private static float excess(float pixel, float neighbour) {
        return Float.isFinite(pixel - neighbour) ? pixel - neighbour : 0;
    }
}
