package sfpdeblur.observe.defects;

import java.util.Arrays;

/**
 * The part of a series, one value for each plane or row, that no blurred scene explains. The series is h ∗ s + f, where
 * h is the PSF's profile along the axis, the scene s is white after none, one or two differences, and f is white. Second
 * differences of it are stationary, so Durbin's recursion gives their likelihood exactly, ends and all. The likeliest
 * model is kept, and f is Wiener's estimate under it, which shrinks to nothing in a series that has none.
 */
final class Unsteadiness {
    /** The shortest series that says anything. */
    static final int SHORTEST = 8;

    /** The most values that predict the next, and that are fitted as one piece. */
    private static final int MEMORY = 128;

    private static final int MOST_PIECES = 16;

    /** The greatest ratio of the scene's variance to f's, which stands for no f at all. */
    private static final double SMOOTHEST = 2e8;

    /** The autocorrelations of no, one and two differences. */
    private static final double[][] DIFFERENCES = {{1}, {2, -1}, {6, -4, 1}};

    /** The log of how much likelier the series are with f than without. */
    final double evidence;

    /** The standard deviation of f. */
    final double deviation;

    /** The mean square by which the estimate of f is expected to miss. */
    final double error;

    /** The autocovariance of second differences, in units of f's variance. */
    private final double[] covariance;

    /** Fits one model to several series of one length. */
    Unsteadiness(double[] profile, double[]... series) {
        int length = Math.min(MEMORY, series[0].length - 2);
        int each = (series[0].length - 2) / length;
        double[][] pieces = new double[Math.min(MOST_PIECES, each * series.length)][];
        Arrays.setAll(pieces, i -> {
            int index = (int) ((long) i * each * series.length / pieces.length);
            int start = index % each * length;
            return Arrays.copyOfRange(bends(series[index / each]), start, start + length);
        });
        double[] best = {Double.NEGATIVE_INFINITY, 0};
        double without = Double.NEGATIVE_INFINITY;
        double[] chosen = DIFFERENCES[2];
        for (double[] differences : DIFFERENCES) {
            double[] scene = scene(profile, differences);
            for (double ratio = 1e-5; ratio < SMOOTHEST; ratio *= 3) {
                double[] trial = new double[MEMORY];
                for (int lag = 0; lag < MEMORY; lag++) {
                    trial[lag] = ratio * scene[lag] + (lag < 3 ? DIFFERENCES[2][lag] : 0);
                }
                double[] fit = fit(trial, pieces);
                without = 3 * ratio < SMOOTHEST ? without : Math.max(without, fit[0]);
                if (fit[0] > best[0]) {
                    best = fit;
                    chosen = trial;
                }
            }
        }
        covariance = Arrays.copyOf(chosen, MEMORY);
        evidence = best[1] > 0 ? best[0] - without : 0;
        deviation = Math.sqrt(best[1]);
        double[] impulse = new double[length + 2];
        impulse[length / 2] = 1;
        error = best[1] * (1 - of(impulse)[length / 2]);
    }

    private static double[] bends(double[] series) {
        double[] bends = new double[series.length - 2];
        Arrays.setAll(bends, i -> series[i] - 2 * series[i + 1] + series[i + 2]);
        return bends;
    }

    private static double[] scene(double[] profile, double[] differences) {
        double[] blur = new double[MEMORY + 2];
        for (int lag = 0; lag < blur.length; lag++) {
            for (int i = lag; i < profile.length; i++) {
                blur[lag] += profile[i] * profile[i - lag];
            }
        }
        double[] scene = new double[MEMORY];
        for (int lag = 0; lag < MEMORY; lag++) {
            for (int k = 1 - differences.length; k < differences.length; k++) {
                scene[lag] += differences[Math.abs(k)] * blur[Math.abs(lag + k)];
            }
        }
        return scene;
    }

    /** Returns the log likelihood at the best scale, and that scale. */
    private static double[] fit(double[] covariance, double[][] pieces) {
        Predictor predictor = new Predictor(covariance);
        double squares = 0;
        double logs = 0;
        int length = pieces[0].length;
        for (int i = 0; i < length; i++) {
            for (double[] piece : pieces) {
                double surprise = predictor.surprise(piece, i);
                squares += surprise * surprise / predictor.variance;
            }
            logs += Math.log(predictor.variance);
            predictor.lengthen();
        }
        double scale = squares / (length * pieces.length);
        return new double[] {-0.5 * pieces.length * (length * Math.log(scale) + logs), scale};
    }

    /** Returns the estimate of f in a series. */
    double[] of(double[] series) {
        double[] bends = bends(series);
        double[] solved = new double[bends.length];
        Predictor predictor = new Predictor(covariance);
        for (int i = 0; i < bends.length; i++) {
            double weighted = predictor.surprise(bends, i) / predictor.variance;
            for (int k = 0; k <= predictor.order; k++) {
                solved[i - k] += predictor.filter[k] * weighted;
            }
            predictor.lengthen();
        }
        double[] white = new double[series.length];
        for (int i = 0; i < solved.length; i++) {
            white[i] += solved[i];
            white[i + 1] -= 2 * solved[i];
            white[i + 2] += solved[i];
        }
        return white;
    }

    /** Durbin's recursion: the filter that leaves what the values before do not predict, and the variance of that. */
    private static final class Predictor {
        private final double[] covariance;
        final double[] filter = new double[MEMORY];
        double variance;
        int order;

        Predictor(double[] covariance) {
            this.covariance = covariance;
            filter[0] = 1;
            variance = covariance[0];
        }

        double surprise(double[] values, int at) {
            double sum = 0;
            for (int k = 0; k <= order; k++) {
                sum += filter[k] * values[at - k];
            }
            return sum;
        }

        void lengthen() {
            if (order + 1 == MEMORY) {
                return;
            }
            double reflection = -surprise(covariance, order + 1) / variance;
            order++;
            for (int low = 0, high = order; low <= high; low++, high--) {
                double first = filter[low];
                double second = filter[high];
                filter[low] = first + reflection * second;
                filter[high] = second + reflection * first;
            }
            variance *= 1 - reflection * reflection;
        }
    }
}
