package sfpdeblur.auto;

import java.util.Arrays;
import sfpdeblur.linear.Pool;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Gaps;
import sfpdeblur.observe.Observation;

/**
 * The split u = Ax of one view. Its step pulls u towards the observation, as far as the noise at each pixel warrants.
 * Elsewhere, in the margin and at missing pixels, u is free.
 *
 * <p>The frame lies in the first corner of u, so on a grid that wraps the margins of opposite edges meet beyond it.
 */
final class DataSplit {
    private static final float RELAXATION = 1.9f;

    /** Holds the target for Ax before the linear step, and Ax after it. */
    final Volume blurred;

    final Observation seen;

    /** Holds w + (1 − α)u, where w is the scaled multiplier and α the relaxation. */
    private final Volume state;

    private final Pool<float[][]> scratch;
    private double lastPenalty;

    /** Starts {@code blurred} as the observation, with its gaps and its margin bridged. */
    DataSplit(Observation seen, Volume blurred) {
        this.seen = seen;
        this.blurred = blurred;
        blurred.fill(Double.NaN);
        blurred.copy(seen.pixels(), Region.whole(seen.shape()), 0, 0, 0);
        Gaps.bridge(blurred);
        state = blurred.copy();
        scratch = new Pool<>(() -> new float[2][blurred.shape().width]);
    }

    /** Takes a relaxed step, and sets the target for a linear step with the penalty β. The variance is inflated. */
    void project(double penalty, double inflation) {
        Shape frame = seen.shape();
        int height = state.shape().height;
        float taken = lastPenalty > 0 ? RELAXATION : 0;
        double last = lastPenalty > 0 ? lastPenalty : penalty;
        lastPenalty = penalty;
        state.forRows((from, to) -> {
            float[][] rows = scratch.take();
            float[] pull = rows[0];
            for (int r = from; r < to; r++) {
                float[] t = state.row(r);
                Rows.setSum(t, 1, t, taken, blurred.row(r));
                boolean inside = r % height < frame.height && r / height < frame.depth;
                if (inside) {
                    int inner = r / height * frame.height + r % height;
                    seen.residual(inner, t, 0, pull);
                    seen.variance().of(inner, blurred.row(r), rows[1]);
                    weigh(pull, rows[1], (float) (last * inflation));
                }
                Arrays.fill(pull, inside ? frame.width : 0, pull.length, 0);
                reflect(t, blurred.row(r), pull, (float) (last / penalty));
            }
            scratch.give(rows);
        });
    }

    /** Turns each residual into the part of it that u closes. */
    private static void weigh(float[] residuals, float[] variances, float scale) {
        for (int i = 0; i < residuals.length; i++) {
            residuals[i] /= 1 + scale * variances[i];
        }
    }

    private static void reflect(float[] state, float[] target, float[] pull, float rescale) {
        for (int i = 0; i < state.length; i++) {
            float u = state[i] + pull[i];
            state[i] = (1 - RELAXATION) * u - rescale * pull[i];
            target[i] = u + rescale * pull[i];
        }
    }
}
