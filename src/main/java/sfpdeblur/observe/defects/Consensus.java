package sfpdeblur.observe.defects;

import java.util.Arrays;

/**
 * What several series share, with as little as can be of what each has alone. Their steps are split into octaves, and in
 * each octave a series counts, place by place, by how closely it follows the rest there. So a stripe is read from the
 * empty or smooth parts of its line.
 */
final class Consensus {
    private static final int OCTAVES = 5;
    private static final int ROUNDS = 4;

    /** No series counts as closer to the rest than this share of their median's distance, by power. */
    private static final double CLOSEST = 0.3;

    private Consensus() {}

    /** Returns the shared series up to a constant. The series may hold NaN. */
    static double[] of(double[][] cells) {
        double[] mean = Profiles.mean(cells);
        int length = mean.length;
        // What each series has beyond the mean, which is free of the shared part.
        double[][] rests = new double[cells.length][length];
        for (int c = 0; c < cells.length; c++) {
            for (int i = 1; i < length; i++) {
                double step = cells[c][i] - cells[c][i - 1] - (mean[i] - mean[i - 1]);
                rests[c][i] = rests[c][i - 1] + (Double.isNaN(step) ? 0 : step);
            }
        }
        for (int octave = 0; octave < OCTAVES; octave++) {
            double[][] bands = new double[cells.length][];
            for (int c = 0; c < cells.length; c++) {
                double[] fine = rests[c];
                double[] coarse = smoothed(smoothed(fine, 1 << octave), 1 << octave);
                double[] cell = cells[c];
                bands[c] = new double[length];
                Arrays.setAll(bands[c], i -> Double.isNaN(cell[i]) ? Double.NaN : fine[i] - coarse[i]);
                rests[c] = coarse;
            }
            double[] centre = centre(bands, octave);
            Arrays.setAll(mean, i -> mean[i] + centre[i]);
        }
        return mean;
    }

    private static double[] centre(double[][] bands, int octave) {
        int length = bands[0].length;
        double[] centre = new double[length];
        double[][] distances = new double[bands.length][length];
        double[] sorted = new double[bands.length];
        for (int round = 0; round < ROUNDS; round++) {
            for (int c = 0; c < bands.length; c++) {
                for (int i = 0; i < length; i++) {
                    double gap = bands[c][i] - centre[i];
                    distances[c][i] = Double.isNaN(gap) ? 0 : gap * gap;
                }
                for (int step = 1; step <= 2 << octave; step *= 2) {
                    distances[c] = smoothed(distances[c], step);
                }
            }
            for (int i = 0; i < length; i++) {
                for (int c = 0; c < bands.length; c++) {
                    sorted[c] = distances[c][i];
                }
                Arrays.sort(sorted);
                double least = CLOSEST * sorted[sorted.length / 2] + 1e-30;
                double sum = 0;
                double total = Double.MIN_NORMAL;
                for (int c = 0; c < bands.length; c++) {
                    double weight = Double.isNaN(bands[c][i]) ? 0 : 1 / (least + distances[c][i]);
                    sum += weight == 0 ? 0 : weight * bands[c][i];
                    total += weight;
                }
                centre[i] = sum / total;
            }
        }
        return centre;
    }

    /** Filters with ¼, ½, ¼ at this spacing. */
    private static double[] smoothed(double[] values, int step) {
        double[] out = new double[values.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = (values[Math.max(0, i - step)] + 2 * values[i] + values[Math.min(out.length - 1, i + step)]) / 4;
        }
        return out;
    }
}
