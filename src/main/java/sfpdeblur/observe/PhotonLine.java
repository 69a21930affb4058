package sfpdeblur.observe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.prior.Light;

/**
 * The line of variance against mean, which rises where photons are counted. Each small block gives a point: its mean, and
 * the energy at its highest frequencies, of which a blur leaves only the noise.
 */
final class PhotonLine {
    private static final int BLOCK = 8;
    private static final int REACH = 2;
    private static final int FEWEST = 12;
    private static final float UNIT = (float) Math.sqrt(1.0 / 70);
    /** A block with this many times the line's variance holds detail. */
    private static final double OUTLIER = 4;

    /** The median energy of a block of white noise, over the mean. */
    private static final double MEDIAN = 0.91;

    private static final double MOST_CONCENTRATION = 30;

    private final List<double[]> points = new ArrayList<>();

    /** The variance is {@code intercept + slope × mean}. */
    double intercept = 1;

    double slope;
    /** The relative standard error of the slope. */
    private double slopeError;

    /** Takes the blocks of a crop that are wholly observed and below saturation. */
    void add(Volume crop, double saturation) {
        Shape size = crop.shape();
        float[][] curves = new float[size.height][size.width];
        for (int z = 0; z < size.depth; z++) {
            for (int y = 0; y < size.height; y++) {
                float[] row = crop.row(y, z);
                for (int x = REACH; x < size.width - REACH; x++) {
                    curves[y][x] = row[x] < saturation
                            ? fourth(row[x - 2], row[x - 1], row[x], row[x + 1], row[x + 2])
                            : Float.NaN;
                }
            }
            for (int y = REACH; y + BLOCK + REACH <= size.height; y += BLOCK) {
                for (int x = REACH; x + BLOCK + REACH <= size.width; x += BLOCK) {
                    addBlock(crop, curves, x, y, z);
                }
            }
        }
    }

    private void addBlock(Volume crop, float[][] curves, int left, int top, int z) {
        double sum = 0;
        double energy = 0;
        for (int y = top; y < top + BLOCK; y++) {
            for (int x = left; x < left + BLOCK; x++) {
                double difference =
                        fourth(curves[y - 2][x], curves[y - 1][x], curves[y][x], curves[y + 1][x], curves[y + 2][x]);
                energy += difference * difference;
                sum += crop.row(y, z)[x];
            }
        }
        if (Double.isFinite(energy) && energy > 0) {
            points.add(new double[] {sum / (BLOCK * BLOCK), energy / (BLOCK * BLOCK)});
        }
    }

    /** Returns the fourth difference, scaled to leave the variance of white noise as it is. */
    private static float fourth(float a, float b, float c, float d, float e) {
        return (a - c + (e - c) - 4 * (b - c + (d - c))) * UNIT;
    }

    /** Returns the mean of the darkest blocks. */
    double darkest() {
        return quantile(0.01);
    }

    /** Returns the level of a typical photon: the mean of the blocks, each weighted by its light above a floor. */
    double typical(double floor) {
        double light = points.stream()
                .mapToDouble(point -> Math.max(0, point[0] - floor))
                .sum();
        return floor
                + points.stream()
                                .mapToDouble(point -> Math.pow(Math.max(0, point[0] - floor), 2))
                                .sum()
                        / light;
    }

    /** Returns {@link Light#concentration}. */
    double concentration() {
        double dark = darkest();
        double mean = points.stream()
                .mapToDouble(point -> Math.max(0, point[0] - dark))
                .average()
                .orElse(0);
        return mean > 0 ? Math.min(MOST_CONCENTRATION, (typical(dark) - dark) / mean) : 1;
    }

    /** Returns the median block's variance, or NaN if there is no block. Edges and clipped areas do not sway it. */
    double typicalVariance() {
        double[] variances =
                points.stream().mapToDouble(point -> point[1]).sorted().toArray();
        return variances.length < FEWEST ? Double.NaN : variances[variances.length / 2] / MEDIAN;
    }

    private double quantile(double share) {
        return points.stream()
                .mapToDouble(point -> point[0])
                .sorted()
                .skip((long) (share * points.size()))
                .findFirst()
                .orElse(0);
    }

    /** Fits the line to groups of blocks of like mean, and leaves it flat unless it clearly rises. */
    void fit() {
        List<double[]> groups = groups();
        if (groups.size() < 3) {
            return;
        }
        double[] sums = new double[5];
        double origin = groups.get(0)[0];
        for (double[] group : groups) {
            double x = group[0] - origin;
            // A block's energy varies by half its mean, and no line is true to better than a few percent.
            double weight = 1 / (group[1] * group[1] * (0.25 / group[2] + 0.002));
            sums[0] += weight;
            sums[1] += weight * x;
            sums[2] += weight * x * x;
            sums[3] += weight * group[1];
            sums[4] += weight * x * group[1];
        }
        double spread = sums[2] - sums[1] * sums[1] / sums[0];
        double rise = (sums[4] - sums[1] * sums[3] / sums[0]) / spread;
        double dark = (sums[3] - rise * sums[1]) / sums[0];
        double bright = dark + rise * (groups.get(groups.size() - 1)[0] - origin);
        // Noise that is cut off at black has less variance there too, but far more than so few photons would give.
        double least = groups.get(0)[1];
        boolean clipped = origin > 0 && origin * origin < least && least > 8 * rise * origin;
        if (rise * Math.sqrt(spread) > 5 && bright > 2 * dark && !clipped) {
            slope = rise;
            intercept = dark - rise * origin;
            slopeError = 1 / (rise * Math.sqrt(spread));
        }
    }

    /** Returns mean, variance and count by rising mean. Bright blocks are rare, so the groups shrink towards them. */
    private List<double[]> groups() {
        points.sort(Comparator.comparingDouble(point -> point[0]));
        List<double[]> groups = new ArrayList<>();
        for (int from = 0; points.size() - from >= FEWEST; ) {
            List<double[]> group = points.subList(from, from + Math.max(FEWEST, (points.size() - from) / 6));
            double median =
                    group.stream().mapToDouble(point -> point[1]).sorted().toArray()[group.size() / 2];
            double[] sums = {0, 0, group.size()};
            for (double[] point : group) {
                sums[0] += point[0] / group.size();
                sums[1] += Math.min(point[1], OUTLIER * median) / group.size();
            }
            groups.add(sums);
            from += group.size();
        }
        return groups;
    }

    /** Returns the level at which the line reaches 0, less its uncertainty. With read noise that is below the offset. */
    double foot() {
        double darkest = darkest();
        return darkest - Math.max(0, darkest + intercept / slope) * (1 + 2 * slopeError);
    }
}
