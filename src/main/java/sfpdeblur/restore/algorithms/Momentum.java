package sfpdeblur.restore.algorithms;

import sfpdeblur.linear.Volume;
import sfpdeblur.sets.ConvexSet;

/**
 * Projected gradient steps with Nesterov's momentum, as a probe of how far the papers' methods must go. Their own steps
 * are chosen from norms over the whole image, and are stable only with that feedback, so tiles cannot copy them.
 */
final class Momentum implements Discrepancy.Probe {
    private final Views observed;
    private final ConvexSet c;
    private final Volume ahead;
    private final Volume gradient;
    private final Volume residual;
    private Volume x;
    private Volume next;
    private int steps;

    Momentum(Views observed, ConvexSet c, Volume start) {
        this.observed = observed;
        this.c = c;
        x = start;
        ahead = start.copy();
        next = start.newZero();
        gradient = start.newZero();
        residual = observed.views.get(0).blur.newOutput();
    }

    @Override
    public double[] step() {
        double[] squares = new double[observed.views.size()];
        for (int v = 0; v < squares.length; v++) {
            View view = observed.views.get(v);
            view.operator().apply(ahead, residual);
            view.within(0).subtractProjection(residual);
            squares[v] = residual.dot(residual);
            view.operator().applyAdjoint(residual, gradient);
            next.setSum(
                    v == 0 ? ahead : next,
                    -observed.weights[v] / Math.pow(view.operator().norm(), 2),
                    gradient);
        }
        c.project(next);
        double inertia = steps / (++steps + 2.0);
        ahead.setSum(1 + inertia, next, -inertia, x);
        Volume previous = x;
        x = next;
        next = previous;
        return squares;
    }

    /** Returns the latest iterate itself. */
    Volume position() {
        return x;
    }
}
