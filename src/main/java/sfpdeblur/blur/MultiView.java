package sfpdeblur.blur;

import java.util.ArrayList;
import java.util.List;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Vector;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** Several views of one scene: Ax = (A₁x, A₂x, …), and Aᵀy = Σ Aⱼᵀyⱼ. */
@Internal
public final class MultiView implements ForwardModel {
    private final List<ForwardModel> parts;
    private final Volume term;

    private MultiView(List<? extends ForwardModel> parts) {
        this.parts = new ArrayList<>(parts);
        term = newInput();
    }

    /** Joins models of one view each, which share their domain and their frame. */
    public static ForwardModel of(List<? extends ForwardModel> views) {
        return views.size() == 1 ? views.get(0) : new MultiView(views);
    }

    @Override
    public Shape domain() {
        return parts.get(0).domain();
    }

    @Override
    public Region frame() {
        return parts.get(0).frame();
    }

    @Override
    public int views() {
        return parts.size();
    }

    @Override
    public void apply(Vector x, Vector result) {
        for (int v = 0; v < views(); v++) {
            parts.get(v).apply(x, view(result, v));
        }
    }

    @Override
    public void applyAdjoint(Vector y, Vector result) {
        parts.get(0).applyAdjoint(view(y, 0), result);
        for (int v = 1; v < views(); v++) {
            parts.get(v).applyAdjoint(view(y, v), term);
            result.add(1, term);
        }
    }

    @Override
    public double norm() {
        return Math.sqrt(
                parts.stream().mapToDouble(part -> Math.pow(part.norm(), 2)).sum());
    }
}
