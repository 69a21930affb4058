package sfpdeblur.prior;

import sfpdeblur.linear.Vector;
import sfpdeblur.sets.AdaptiveSet;
import sfpdeblur.sets.ConvexSet;

/**
 * A prior's shrinkage in place of the projection onto C, followed by the projection onto the range. It is no convex
 * set, so no theorem covers it.
 *
 * <p>It acts in each iteration that begins in Q, and the method then finds its way back. A little shrinkage in every
 * iteration does worse, since it keeps the steps of the projection and contraction methods short.
 */
final class Denoised extends AdaptiveSet {
    /** The variance to remove, in units of the noise's. Deblurring leaves an error far above the noise. */
    private static final double STRENGTH = 200;

    private final Prior prior;
    private final double variance;

    Denoised(Prior prior, ConvexSet range, double noise) {
        super(range);
        this.prior = prior;
        variance = STRENGTH * noise * noise;
    }

    @Override
    public StandIn standIn(Vector like) {
        return new Shrinking(like.newZero());
    }

    private final class Shrinking implements StandIn {
        private final Vector noisy;
        private boolean active;
        private int step;

        Shrinking(Vector noisy) {
            this.noisy = noisy;
        }

        @Override
        public void moveTo(Vector x, boolean reachesQ) {
            active = reachesQ;
            step += reachesQ ? 1 : 0;
        }

        @Override
        public void project(Vector v) {
            if (active) {
                noisy.set(v);
                prior.shrink(new Vector[] {noisy}, variance, step, new Vector[] {v});
            }
            Denoised.this.project(v);
        }
    }
}
