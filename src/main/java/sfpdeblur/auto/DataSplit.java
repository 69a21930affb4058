package sfpdeblur.auto;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import sfpdeblur.linear.Pool;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Gaps;
import sfpdeblur.observe.SpectrumModel;

/**
 * The split u = Ax + e of one view of one channel, where e is the excess of {@link SpectrumModel}. Its projection pulls u towards
 * the observation, as far as the noise at each pixel warrants. Elsewhere, in the margin and in holes, u is free.
 *
 * <p>The frame lies in the grid's first corner, so the margins of opposite edges meet beyond its far end.
 */
final class DataSplit {

    private static final float RELAXATION = 1.9f;

    /** Holds the target for Ax + e before a solve, and Ax + e after it. */
    final Volume blurred;

    private final Volume observed;

    /** Holds w + (1 − α)u, where w is the scaled multiplier and α the relaxation. */
    private final Volume state;

    /** For each row of the observation, whether it has neither a hole nor a saturated pixel. */
    private final boolean[] whole;

    private final float saturation;
    private final float intercept;
    private final float slope;
    private final float least;
    private final double measured;
    private final Pool<float[]> pulls;
    private double lastPenalty;

    /** Takes an observation whose variance is a line in u, and no less than {@code least}. */
    DataSplit(Volume observed, Shape grid, double saturation, double intercept, double slope, double least) {
        this.observed = observed;
        this.saturation = (float) saturation;
        this.intercept = (float) intercept;
        this.slope = (float) slope;
        this.least = (float) least;
        state = new Volume(grid);
        state.fill(Double.NaN);
        state.copy(observed, Region.whole(observed.shape()), 0, 0, 0);
        Gaps.bridge(state);
        blurred = state.copy();
        whole = new boolean[observed.rowCount()];
        measured = observed.sumRows((from, to) -> {
            double sum = 0;
            for (int r = from; r < to; r++) {
                int count = countMeasured(observed.row(r));
                whole[r] = count == observed.shape().width;
                sum += count;
            }
            return sum;
        });
        pulls = new Pool<>(() -> new float[grid.width]);
    }

    private int countMeasured(float[] y) {
        int count = 0;
        for (float value : y) {
            count += value < saturation ? 1 : 0;
        }
        return count;
    }

    /** Takes a relaxed step of the split, and sets the target for a solve with the penalty β. The variance is inflated by a factor. */
    void project(double penalty, double inflation) {
        Shape frame = observed.shape();
        int height = state.shape().height;
        float taken = lastPenalty > 0 ? RELAXATION : 0;
        double last = lastPenalty > 0 ? lastPenalty : penalty;
        lastPenalty = penalty;
        state.forRows((from, to) -> {
            float[] pull = pulls.take();
            for (int r = from; r < to; r++) {
                float[] t = state.row(r);
                Rows.setSum(t, 1, t, taken, blurred.row(r));
                boolean seen = r % height < frame.height && r / height < frame.depth;
                if (seen) {
                    int inner = r / height * frame.height + r % height;
                    setGaps(pull, observed.row(inner), t, whole[inner]);
                    weigh(pull, blurred.row(r), (float) (last * inflation), frame.width);
                }
                Arrays.fill(pull, seen ? frame.width : 0, pull.length, 0);
                reflect(t, blurred.row(r), pull, (float) (last / penalty));
            }
            pulls.give(pull);
        });
    }

    private void setGaps(float[] gaps, float[] y, float[] t, boolean plain) {
        for (int i = 0; i < y.length; i++) {
            gaps[i] = y[i] - t[i];
        }
        for (int i = 0; !plain && i < y.length; i++) {
            // A saturated pixel only bounds u from below, and both comparisons fail for one that is NaN.
            gaps[i] = y[i] < saturation || gaps[i] > 0 ? gaps[i] : 0;
        }
    }

    /** Turns each gap into the part of it that u closes. */
    private void weigh(float[] gaps, float[] level, float scale, int width) {
        float fixed = 1 + scale * intercept;
        float rising = scale * slope;
        float smallest = 1 + scale * least;
        for (int i = 0; i < width; i++) {
            gaps[i] /= Math.max(smallest, fixed + rising * level[i]);
        }
    }

    private static void reflect(float[] state, float[] target, float[] pull, float rescale) {
        for (int i = 0; i < state.length; i++) {
            float u = state[i] + pull[i];
            state[i] = (1 - RELAXATION) * u - rescale * pull[i];
            target[i] = u + rescale * pull[i];
        }
    }

    /** Returns the mean of a function of y − {@link #blurred} over the measured pixels. */
    double meanResidual(DoubleUnaryOperator function) {
        int height = observed.shape().height;
        double total = observed.sumRows((from, to) -> {
            double sum = 0;
            for (int r = from; r < to; r++) {
                float[] y = observed.row(r);
                float[] u = blurred.row(r % height, r / height);
                for (int i = 0; i < y.length; i++) {
                    sum += y[i] < saturation ? function.applyAsDouble(y[i] - u[i]) : 0;
                }
            }
            return sum;
        });
        return total / Math.max(1, measured);
    }
}
