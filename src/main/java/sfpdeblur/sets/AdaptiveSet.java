package sfpdeblur.sets;

import sfpdeblur.linear.Vector;
import sfpdeblur.support.Internal;

/**
 * A set C that a run narrows for as long as Ax can still reach Q, as it does a prior's. As a {@link ConvexSet} it is the
 * widest that it ever is. It holds no state: each run has its own {@link StandIn}.
 */
@Internal
public abstract class AdaptiveSet implements ConvexSet {
    private final ConvexSet widest;

    /** What the steps of one run project onto. */
    public interface StandIn extends ConvexSet {
        /** Begins an iteration at x, for which Ax is within the run's slack of Q or is not. */
        void moveTo(Vector x, boolean reachesQ);
    }

    protected AdaptiveSet(ConvexSet widest) {
        this.widest = widest;
    }

    /** Returns the stand-in for a new run on vectors like this one. */
    public abstract StandIn standIn(Vector like);

    @Override
    public final void project(Vector v) {
        widest.project(v);
    }

    @Override
    public final void subtractProjection(Vector v) {
        widest.subtractProjection(v);
    }

    @Override
    public final double distance(Vector v) {
        return widest.distance(v);
    }
}
