package sfpdeblur.prior;

import sfpdeblur.linear.Vector;
import sfpdeblur.sets.ConvexSet;
import sfpdeblur.support.Internal;

/**
 * What makes an image regular. One prior serves as the default method's shrinkage, and as the papers' set C. Only
 * {@link #shrink} is required.
 */
public interface Prior {
    /**
     * Sets {@code regular} to {@code noisy} with less of what is irregular. The two must be different vectors.
     *
     * @param noisy one image, or the red, green and blue of one
     * @param variance that of the error to remove: what stands well above its root is kept
     * @param step counts the calls of a run, for a prior that varies its grid from one to the next
     */
    void shrink(Vector[] noisy, double variance, int step, Vector[] regular);

    /**
     * Returns C for a {@code Solver}: the regular images within a range. The run makes them as regular as Q allows, so
     * it goes on after it has reached Q, and it needs a slack by which to tell that it has.
     *
     * <p>By default the shrinkage takes the place of the projection. That is not a convex set.
     *
     * @param noise the standard deviation of the observation's noise, above 0
     */
    default ConvexSet within(ConvexSet range, double noise) {
        return new Denoised(this, range, Priors.checked(noise));
    }

    /** Returns the memory that {@link #within} adds to a run on a plane or a stack, given that of one vector. */
    @Internal
    default long bytesInC(long vector, boolean deep) {
        return vector;
    }
}
