package sfpdeblur.baseline;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.CensoredBall;
import sfpdeblur.observe.Survey;
import sfpdeblur.restore.algorithms.View;
import sfpdeblur.restore.algorithms.Views;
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

    private final List<View> views;
    private final List<Volume> ratios = new ArrayList<>();
    private final float offset;
    private final float leastBlur;
    private final Volume inverseSensitivity;
    private final Volume correction;
    private final @Nullable Volume term;

    public LucySteps(Views observed, double offset) {
        this.offset = (float) offset;
        views = observed.views;
        x = observed.zero();
        inverseSensitivity = observed.zero();
        correction = observed.zero();
        term = views.size() > 1 ? observed.zero() : null;
        for (View view : views) {
            Volume mask = view.pixels.copy();
            mask.map(value -> Double.isNaN(value) ? 0 : 1);
            ratios.add(mask);
        }
        backProject(inverseSensitivity);
        inverseSensitivity.map(sensitivity -> 1 / Math.max(sensitivity, LEAST_SENSITIVITY));
        Survey survey = views.get(0).survey;
        double level = Math.max(survey.mean - offset, survey.roughness);
        leastBlur = (float) Math.max(1e-7 * level, Float.MIN_NORMAL);
        x.fill(level);
    }

    /** Computes y / Ax − 1, and returns ‖Ax − y‖², for each view. */
    public double[] compare() {
        double[] squares = new double[views.size()];
        for (int v = 0; v < squares.length; v++) {
            View view = views.get(v);
            Volume ratio = ratios.get(v);
            view.blur.apply(x, ratio);
            squares[v] = ratio.sumRows((from, to) -> {
                double sum = 0;
                for (int r = from; r < to; r++) {
                    sum += toRatio(ratio.row(r), view.pixels.row(r), view.saturation);
                }
                return sum;
            });
        }
        return squares;
    }

    /** A pixel below the offset counts as 0. */
    private double toRatio(float[] row, float[] pixels, float saturation) {
        double squares = 0;
        for (int i = 0; i < row.length; i++) {
            float excess = CensoredBall.excess(row[i], pixels[i] - offset, saturation - offset);
            squares += (double) excess * excess;
            row[i] = Math.max(-1, -excess / Math.max(row[i], leastBlur));
        }
        return squares;
    }

    /** Takes the step for the last comparison. */
    public void correct() {
        backProject(correction);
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

    private void backProject(Volume sum) {
        views.get(0).blur.applyAdjoint(ratios.get(0), sum);
        for (int v = 1; term != null && v < views.size(); v++) {
            views.get(v).blur.applyAdjoint(ratios.get(v), term);
            sum.add(1, term);
        }
    }
}
