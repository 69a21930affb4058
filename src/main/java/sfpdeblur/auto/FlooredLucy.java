package sfpdeblur.auto;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.ForwardModel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Volume;
import sfpdeblur.methods.Iteration;
import sfpdeblur.methods.Stop;
import sfpdeblur.observe.Observation;
import sfpdeblur.support.Internal;

/**
 * The iteration of Richardson and Lucy for the light that lies above a known floor, with momentum in its logarithm. It
 * is multiplicative, so it serves objects of any brightness alike and keeps their light, and the floor keeps it from
 * digging a ring around them.
 */
@Internal
public final class FlooredLucy implements Iteration {
    private static final float LEAST_SENSITIVITY = 0.02f;
    private static final double MOST_MOMENTUM = 0.92;

    /** The most by which momentum may raise a pixel in one step. */
    private static final float MOST_PUSH = 2;

    private final ForwardModel model;
    private final List<Observation> views;
    private final List<Volume> floors;
    private final float least;
    private final Volume ratios;
    private final Volume sensitivity;
    private final Volume light;
    private final Volume ahead;
    private final Volume change;

    /**
     * Starts from even light. Levels count from the offset.
     *
     * @param floors for each view, what it would show without that light; or none
     * @param least a level that is small beside the objects
     */
    public FlooredLucy(ForwardModel model, List<Observation> views, List<Volume> floors, double least, double start) {
        this.model = model;
        this.views = views;
        this.floors = floors;
        this.least = (float) least;
        ratios = model.newOutput();
        for (int v = 0; v < views.size(); v++) {
            views.get(v)
                    .fillObserved(
                            model.view(ratios, v), Region.whole(views.get(v).shape()), 1);
        }
        sensitivity = model.newInput();
        model.applyAdjoint(ratios, sensitivity);
        sensitivity.clamp(LEAST_SENSITIVITY, Double.POSITIVE_INFINITY);
        light = model.newInput();
        light.fill(start);
        ahead = light.copy();
        change = light.newZero();
    }

    @Override
    public @Nullable Stop advance(int n) {
        model.apply(ahead, ratios);
        for (int v = 0; v < views.size(); v++) {
            views.get(v).toRelativeResidual(model.view(ratios, v), floors.isEmpty() ? null : floors.get(v), least);
        }
        model.applyAdjoint(ratios, change);
        float momentum = (float) Math.min(MOST_MOMENTUM, (n - 1) / (n + 2.0));
        light.forRows((from, to) -> {
            for (int r = from; r < to; r++) {
                step(light.row(r), ahead.row(r), change.row(r), sensitivity.row(r), momentum, 1e-6f * least);
            }
        });
        return null;
    }

    /** Returns the light, in the model's domain. */
    @Override
    public Volume current() {
        return light;
    }

    /** Returns the light as a view sees it, without the floor. It is valid until the next step. */
    public Volume blurred(int view) {
        model.apply(light, ratios);
        return model.view(ratios, view);
    }

    private static void step(float[] x, float[] ahead, float[] change, float[] seen, float momentum, float least) {
        for (int i = 0; i < x.length; i++) {
            change[i] = Math.max(least, ahead[i] * Math.max(1e-3f, 1 + change[i] / seen[i]));
        }
        for (int i = 0; i < x.length; i++) {
            // A rational stand-in for (next / x) to the power of the momentum.
            float next = change[i];
            float push = momentum * (next - x[i]) / (next + x[i]);
            ahead[i] = next * Math.min(MOST_PUSH, (1 + push) / (1 - push));
            x[i] = next;
        }
    }
}
