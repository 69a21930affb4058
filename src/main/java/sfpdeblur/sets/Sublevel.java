package sfpdeblur.sets;

import java.util.function.ToDoubleBiFunction;
import sfpdeblur.linear.Vector;
import sfpdeblur.support.Internal;

/**
 * {v in a range : c(v) ≤ t} for a convex c ≥ 0, with t as low as Q allows. At first t is infinite, and each time that Q
 * is reached it becomes 0.95·min(t, c(x)). A step projects onto the part of the range that lies in Yang's half-space.
 */
@Internal
public final class Sublevel extends AdaptiveSet {
    /** The vectors of a stand-in. */
    public static final int VECTORS = 2;

    private static final double TIGHTER = 0.95;
    /** t waits for an x that exceeds it by more than this factor, or it would run ahead and the steps overshoot. */
    private static final double NEAR = 1.1;

    private static final int MOST_TRIALS = 20;
    /** The share of its first excess by which a projection may miss the half-space's edge. */
    private static final double MISS = 0.01;

    private final ToDoubleBiFunction<Vector, Vector> function;

    /** Takes the function that, given (v, ξ), sets ξ to a subgradient of c at v and returns c(v). */
    public Sublevel(ConvexSet range, ToDoubleBiFunction<Vector, Vector> function) {
        super(range);
        this.function = function;
    }

    @Override
    public StandIn standIn(Vector like) {
        return new Cut(like);
    }

    private final class Cut implements StandIn {
        private final Vector normal;
        private final Vector original;
        private double level = Double.POSITIVE_INFINITY;
        private double bound = Double.POSITIVE_INFINITY;
        private double squaredNorm;

        Cut(Vector like) {
            normal = like.newZero();
            original = like.newZero();
        }

        @Override
        public void moveTo(Vector x, boolean reachesQ) {
            if (!reachesQ && Double.isInfinite(level)) {
                return;
            }
            double value = function.applyAsDouble(x, normal);
            if (reachesQ && value <= NEAR * level) {
                level = TIGHTER * Math.min(level, value);
            }
            squaredNorm = normal.dot(normal);
            bound = normal.dot(x) - value + level;
        }

        /** The projection is P(v − λξ), with P onto the range, for the least λ ≥ 0 that meets the bound. */
        @Override
        public void project(Vector v) {
            original.set(v);
            double first = excessAt(0, v);
            if (!(first > 0 && squaredNorm > 0)) {
                return;
            }
            // The excess falls with λ, no faster than at ‖ξ‖². The secant method finds its zero.
            double low = 0;
            double above = first;
            double high = Double.POSITIVE_INFINITY;
            double below = 0;
            double lambda = first / squaredNorm;
            for (int trial = 0; trial < MOST_TRIALS; trial++) {
                double excess = excessAt(lambda, v);
                if (Math.abs(excess) <= MISS * first || excess >= above) {
                    return;
                }
                double onward = lambda + (lambda - low) * excess / (above - excess);
                if (excess > 0) {
                    low = lambda;
                    above = excess;
                } else {
                    high = lambda;
                    below = excess;
                }
                lambda = Double.isInfinite(high) ? onward : low + (high - low) * above / (above - below);
            }
        }

        private double excessAt(double lambda, Vector v) {
            v.setSum(original, -lambda, normal);
            Sublevel.this.project(v);
            return normal.dot(v) - bound;
        }
    }
}
