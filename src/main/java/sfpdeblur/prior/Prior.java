package sfpdeblur.prior;

import sfpdeblur.linear.Vector;

/** What makes an image regular. It serves as the shrinkage of the default method, and as the papers' set C. */
public interface Prior {
    /**
     * Sets {@code regular} to {@code noisy} with less of what is irregular. The two must be different vectors.
     *
     * @param noisy one image, or the red, green and blue of one
     * @param variance that of the error to remove: what stands well above its root is kept
     * @param step counts the calls of a run, for a prior that varies its grid from one to the next
     */
    void shrink(Vector[] noisy, double variance, int step, Vector[] regular);
}
