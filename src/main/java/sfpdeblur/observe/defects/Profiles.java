package sfpdeblur.observe.defects;

import java.util.Arrays;
import java.util.stream.IntStream;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Volume;

/** Series along one axis: a PSF's, and those of the cells into which the planes or rows of an image are cut. */
final class Profiles {
    /** The median of |x| for a normal x of deviation 1. */
    private static final double QUARTILE = 0.6745;

    private Profiles() {}

    /** Returns a PSF's light at each place on an axis. Across a stack's planes, it is that of the sharpest plane. */
    static double[] of(Psf psf, int axis) {
        Volume all = psf.weights();
        double[] powers = new double[all.shape().depth];
        Arrays.setAll(powers, z -> all.planes(z, 1).dot(all.planes(z, 1)));
        Volume weights = axis == 2 ? all : all.planes(largest(powers), 1);
        double[] profile = new double[weights.shape().length(axis)];
        int height = weights.shape().height;
        double total = weights.sum(value -> value);
        for (int r = 0; r < weights.rowCount(); r++) {
            float[] row = weights.row(r);
            for (int x = 0; x < row.length; x++) {
                profile[axis == 0 ? x : axis == 1 ? r % height : r / height] += row[x] / total;
            }
        }
        return profile;
    }

    static int largest(double[] values) {
        return IntStream.range(0, values.length).reduce(0, (a, b) -> values[b] > values[a] ? b : a);
    }

    /** Returns the share of a white scene's fourth differences, by power, that a blur with this profile lets through. */
    static double leak(double[] profile) {
        double[] padded = new double[profile.length + 8];
        System.arraycopy(profile, 0, padded, 4, profile.length);
        double sum = 0;
        for (int i = 0; i + 4 < padded.length; i++) {
            sum += Math.pow(ripple(padded, i), 2);
        }
        return sum;
    }

    /** Returns a fourth difference, so scaled that white noise keeps its variance. */
    static double ripple(double[] series, int first) {
        return (series[first] + series[first + 4] - 4 * (series[first + 1] + series[first + 3]) + 6 * series[first + 2])
                / Math.sqrt(70);
    }

    /**
     * Returns how many times its standard error the ripple is that all cells share. That is about 1 for noise and for a
     * scene's detail, which differ from cell to cell.
     *
     * @param cells a series for each cell, with NaN where it has no pixel
     * @param typical whether to take the median along the axis, in which a lone edge or sheet has no say
     */
    static double agreement(double[][] cells, boolean typical) {
        double[][] ripples = new double[cells.length][Math.max(0, cells[0].length - 4)];
        for (int c = 0; c < cells.length; c++) {
            for (int i = 0; i < ripples[c].length; i++) {
                ripples[c][i] = ripple(cells[c], i);
            }
        }
        return shared(ripples, typical);
    }

    /** Returns the same for what a model takes out of each cell, which holds nothing that the PSF explains. */
    static double agreement(double[][] cells, Unsteadiness model) {
        double[][] parts = new double[cells.length][];
        for (int c = 0; c < cells.length; c++) {
            parts[c] = model.of(mean(new double[][] {cells[c]}));
            for (int i = 0; i < parts[c].length; i++) {
                parts[c][i] = Double.isNaN(cells[c][i]) ? Double.NaN : parts[c][i];
            }
        }
        return shared(parts, true);
    }

    /** Returns the typical standard error of the cells' mean, from how their ripples differ. */
    static double noise(double[][] cells) {
        double[] errors = IntStream.range(0, cells[0].length - 4)
                .mapToDouble(i -> {
                    double[] ripples = Arrays.stream(cells)
                            .mapToDouble(cell -> ripple(cell, i))
                            .filter(Double::isFinite)
                            .toArray();
                    return Math.sqrt((Math.pow(rms(ripples), 2) - Math.pow(mean(ripples), 2)) / (ripples.length - 1));
                })
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return errors.length == 0 ? 0 : errors[errors.length / 2];
    }

    /** Returns the power of a series' ripple over that of its steps. In a PSF's profile, it is that of a thin sheet. */
    static double roughness(double[] series) {
        double[] padded = new double[series.length + 8];
        Arrays.setAll(padded, i -> series[Math.max(0, Math.min(series.length - 1, i - 4))]);
        double ripples = 0;
        double steps = 0;
        for (int i = 0; i + 4 < padded.length; i++) {
            ripples += Math.pow(ripple(padded, i), 2);
            steps += Math.pow(padded[i + 1] - padded[i], 2);
        }
        return ripples / steps;
    }

    private static double shared(double[][] cells, boolean typical) {
        double[] scores = new double[cells[0].length];
        int count = 0;
        for (int i = 0; i < scores.length; i++) {
            double sum = 0;
            double squares = 0;
            int seen = 0;
            for (double[] cell : cells) {
                double ripple = cell[i];
                if (!Double.isNaN(ripple)) {
                    sum += ripple;
                    squares += ripple * ripple;
                    seen++;
                }
            }
            if (seen > 3) {
                double scatter = Math.max(squares - sum * sum / seen, 1e-6 * squares + 1e-30);
                scores[count++] = Math.abs(sum) / Math.sqrt(scatter * seen / (seen - 1));
            }
        }
        if (count < Unsteadiness.SHORTEST - 4) {
            return 0;
        }
        Arrays.sort(scores, 0, count);
        return typical ? scores[count / 2] / QUARTILE : scores[count - 1];
    }

    /**
     * Returns the weighted mean of the cells' series. It is summed up from their steps, so that a cell which drops out
     * leaves none. Where no cell has a pixel it runs straight.
     */
    static double[] mean(double[][] cells, double[] weights) {
        double[] mean = new double[cells[0].length];
        int last = -1;
        for (int i = 0; i < mean.length; i++) {
            double sum = 0;
            double total = 0;
            boolean seen = false;
            for (int c = 0; c < cells.length; c++) {
                seen |= !Double.isNaN(cells[c][i]);
                double step = last < 0 ? Double.NaN : cells[c][i] - cells[c][last];
                sum += Double.isNaN(step) ? 0 : weights[c] * step;
                total += Double.isNaN(step) ? 0 : weights[c];
            }
            mean[i] = last < 0 ? 0 : mean[last];
            for (int j = last + 1; total > 0 && j <= i; j++) {
                mean[j] = mean[last] + sum / total * (j - last) / (i - last);
            }
            last = seen ? i : last;
        }
        return mean;
    }

    static double[] mean(double[][] cells) {
        double[] weights = new double[cells.length];
        Arrays.fill(weights, 1);
        return mean(cells, weights);
    }

    /** Returns the mean of the values that are not NaN, or NaN. */
    static double mean(double[] values) {
        double sum = 0;
        int count = 0;
        for (double value : values) {
            sum += Double.isNaN(value) ? 0 : value;
            count += Double.isNaN(value) ? 0 : 1;
        }
        return sum / count;
    }

    /** Returns the mean of a part of a row without its NaN, or NaN if it holds nothing else. */
    static double mean(float[] row, int from, int to) {
        double sum = 0;
        for (int x = from; x < to; x++) {
            sum += row[x];
        }
        if (Double.isFinite(sum)) {
            return sum / (to - from);
        }
        sum = 0;
        int count = 0;
        for (int x = from; x < to; x++) {
            sum += Float.isFinite(row[x]) ? row[x] : 0;
            count += Float.isFinite(row[x]) ? 1 : 0;
        }
        return sum / count;
    }

    static double[][] transposed(double[][] table) {
        double[][] turned = new double[table[0].length][table.length];
        for (int i = 0; i < table.length; i++) {
            for (int j = 0; j < turned.length; j++) {
                turned[j][i] = table[i][j];
            }
        }
        return turned;
    }

    static double rms(double[] values) {
        return Math.sqrt(Arrays.stream(values).map(value -> value * value).sum() / values.length);
    }
}
