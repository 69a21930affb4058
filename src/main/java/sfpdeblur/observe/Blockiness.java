package sfpdeblur.observe;

import java.util.stream.IntStream;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/**
 * The error that JPEG compression left. It lies at low frequencies, where a spectrum cannot tell it from the scene, but it
 * is independent from one block of 8 × 8 to the next, and so shows as steps along their borders.
 */
final class Blockiness {
    private static final int BLOCK = 8;
    /** Differences across a border must be this many times the others, in the mean of their roots. */
    private static final double EVIDENT = 1.04;

    /** By axis, and by position in a block. */
    private final double[][] energies = new double[2][BLOCK];

    /** Sums of roots, which a few bright spots do not sway. */
    private final double[][] roots = new double[2][BLOCK];

    private final long[][] counts = new long[2][BLOCK];

    void add(Volume crop, Region place) {
        Shape size = crop.shape();
        for (int y = 3; y < size.height; y++) {
            float[] row = crop.row(y);
            for (int x = 3; x < size.width; x++) {
                add(0, place.x + x, row[x] - row[x - 3] - 3.0 * (row[x - 1] - row[x - 2]));
                add(1, place.y + y, row[x] - crop.row(y - 3)[x] - 3.0 * (crop.row(y - 1)[x] - crop.row(y - 2)[x]));
            }
        }
    }

    private void add(int axis, int position, double thirdDifference) {
        if (!Double.isNaN(thirdDifference)) {
            energies[axis][position % BLOCK] += thirdDifference * thirdDifference;
            roots[axis][position % BLOCK] += Math.sqrt(Math.abs(thirdDifference));
            counts[axis][position % BLOCK]++;
        }
    }

    /** Returns the variance of the error, or 0 unless the borders show on both axes. */
    double variance() {
        double variance = 0;
        for (int axis = 0; axis < 2; axis++) {
            double[] typical = sortedMeans(roots[axis], counts[axis]);
            // The scatter of the other positions tells what chance can do.
            double chance = 2 * (typical[BLOCK / 2] - typical[0]);
            if (counts[axis][0] < 256 || !(typical[BLOCK - 1] > EVIDENT * typical[BLOCK / 2] + chance)) {
                return 0;
            }
            double[] means = sortedMeans(energies[axis], counts[axis]);
            // A step of s gives a third difference of 2s, and is the difference of two errors.
            variance += (means[BLOCK - 1] - means[BLOCK / 2 - 1]) / 8 / 2;
        }
        return variance;
    }

    private static double[] sortedMeans(double[] sums, long[] counts) {
        return IntStream.range(0, BLOCK)
                .mapToDouble(i -> sums[i] / counts[i])
                .sorted()
                .toArray();
    }
}
