package sfpdeblur.baseline;

import java.util.List;
import sfpdeblur.blur.ForwardModel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Observation;
import sfpdeblur.support.Internal;

/**
 * The iteration of Richardson and Lucy, x ← x · Aᵀ(y / Ax) / Aᵀ1, from a flat image, on what lies above the offset.
 *
 * <p>It is written as x ← x(1 + Aᵀ(y / Ax − 1) / Aᵀ1), so that an unobserved pixel adds nothing, and so that the far
 * margin, where Aᵀ1 vanishes, merely stays as it is.
 */
@Internal
public final class LucySteps {
    private static final double LEAST_SENSITIVITY = 1e-3;

    public final Volume x;

    private final ForwardModel blur;
    private final List<Observation> views;
    private final Volume ratios;
    private final float offset;
    private final float leastBlur;
    private final Volume inverseSensitivity;
    private final Volume correction;

    /** Takes an observation for each of the model's views, and the level above the offset at which x starts. */
    public LucySteps(ForwardModel blur, List<Observation> views, double offset, double level) {
        this.blur = blur;
        this.views = views;
        this.offset = (float) offset;
        x = blur.newInput();
        inverseSensitivity = blur.newInput();
        correction = blur.newInput();
        ratios = blur.newOutput();
        for (int v = 0; v < views.size(); v++) {
            views.get(v)
                    .fillObserved(
                            blur.view(ratios, v), Region.whole(views.get(v).shape()), 1);
        }
        blur.applyAdjoint(ratios, inverseSensitivity);
        inverseSensitivity.map(sensitivity -> 1 / Math.max(sensitivity, LEAST_SENSITIVITY));
        leastBlur = (float) Math.max(1e-7 * level, Float.MIN_NORMAL);
        x.fill(level);
    }

    /** Computes y / Ax − 1, and returns ‖Ax − y‖², for each view. */
    public double[] compare() {
        blur.apply(x, ratios);
        double[] squares = new double[views.size()];
        for (int v = 0; v < squares.length; v++) {
            Observation seen = views.get(v);
            Volume ratio = blur.view(ratios, v);
            squares[v] = ratio.sumRows((from, to) -> {
                double sum = 0;
                float[] residual = new float[ratio.shape().width];
                for (int r = from; r < to; r++) {
                    seen.residual(r, ratio.row(r), offset, residual);
                    sum += Rows.dot(residual, residual);
                    toRatio(ratio.row(r), residual, leastBlur);
                }
                return sum;
            });
        }
        return squares;
    }

    /** A pixel below the offset counts as 0. */
    private static void toRatio(float[] blurred, float[] residual, float least) {
        for (int i = 0; i < blurred.length; i++) {
            blurred[i] = Math.max(-1, residual[i] / Math.max(blurred[i], least));
        }
    }

    /** Takes the step for the last comparison. */
    public void correct() {
        blur.applyAdjoint(ratios, correction);
        x.forRows((from, to) -> {
            for (int r = from; r < to; r++) {
                correct(x.row(r), correction.row(r), inverseSensitivity.row(r));
            }
        });
    }

    private static void correct(float[] x, float[] correction, float[] scale) {
        for (int i = 0; i < x.length; i++) {
            x[i] *= Math.max(0, 1 + correction[i] * scale[i]);
        }
    }
}
