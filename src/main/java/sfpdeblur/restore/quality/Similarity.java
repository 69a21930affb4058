package sfpdeblur.restore.quality;

import java.util.Arrays;
import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/**
 * The sum of the structural similarity over the windows that are centred in a region and lie inside the image. A window
 * is a Gaussian of sigma 1.5, cut to 11 × 11 pixels or to what a smaller image holds.
 */
@Internal
public final class Similarity {
    public static final int RADIUS = 5;

    final double sum;
    final double count;

    private final Volume image;
    private final Volume reference;
    private final double peak;
    private final double[] across;
    private final double[] down;

    Similarity(Volume image, Volume reference, Region centres, double peak) {
        this.image = image;
        this.reference = reference;
        this.peak = peak;
        across = window(image.shape().width);
        down = window(image.shape().height);
        int top = Math.max(centres.y, down.length / 2);
        int rows = Math.max(0, Math.min(centres.end(1), image.shape().height - down.length / 2) - top);
        int left = Math.max(centres.x, across.length / 2);
        int right = Math.min(centres.end(0), image.shape().width - across.length / 2);
        double[] sums = new double[rows * centres.shape.depth];
        double[] counts = new double[sums.length];
        Parallel.forRanges(sums.length, image.shape().width, (from, to) -> {
            double[][] moments = new double[4][image.shape().width];
            for (int r = from; r < to; r++) {
                columnMoments(top + r % rows, centres.z + r / rows, moments);
                for (int x = left; x < right; x++) {
                    double similarity = at(moments, x - across.length / 2);
                    sums[r] += Double.isFinite(similarity) ? similarity : 0;
                    counts[r] += Double.isFinite(similarity) ? 1 : 0;
                }
            }
        });
        sum = Arrays.stream(sums).sum();
        count = Arrays.stream(counts).sum();
    }

    private static double[] window(int length) {
        int radius = Math.min(RADIUS, (length - 1) / 2);
        double[] weights = new double[2 * radius + 1];
        Arrays.setAll(weights, i -> Math.exp(-Math.pow((i - radius) / 1.5, 2) / 2));
        double total = Arrays.stream(weights).sum();
        Arrays.setAll(weights, i -> weights[i] / total);
        return weights;
    }

    /** Sets the weighted sums of a, b, a² + b² and ab down each column. */
    private void columnMoments(int y, int z, double[][] moments) {
        for (double[] moment : moments) {
            Arrays.fill(moment, 0);
        }
        for (int j = 0; j < down.length; j++) {
            addRow(image.row(y + j - down.length / 2, z), reference.row(y + j - down.length / 2, z), down[j], moments);
        }
    }

    private static void addRow(float[] first, float[] second, double weight, double[][] moments) {
        for (int x = 0; x < first.length; x++) {
            double a = first[x];
            double b = second[x];
            moments[0][x] += weight * a;
            moments[1][x] += weight * b;
            moments[2][x] += weight * (a * a + b * b);
            moments[3][x] += weight * a * b;
        }
    }

    private double at(double[][] moments, int left) {
        double a = 0;
        double b = 0;
        double squares = 0;
        double product = 0;
        for (int i = 0; i < across.length; i++) {
            a += across[i] * moments[0][left + i];
            b += across[i] * moments[1][left + i];
            squares += across[i] * moments[2][left + i];
            product += across[i] * moments[3][left + i];
        }
        double c1 = 1e-4 * peak * peak;
        double c2 = 9e-4 * peak * peak;
        return (2 * a * b + c1)
                * (2 * (product - a * b) + c2)
                / ((a * a + b * b + c1) * (squares - a * a - b * b + c2));
    }
}
