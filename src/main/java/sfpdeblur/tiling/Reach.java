package sfpdeblur.tiling;

import sfpdeblur.blur.Psf;
import sfpdeblur.support.Internal;

/** How far the inverse of a blur reaches. */
@Internal
public final class Reach {
    private Reach() {}

    /**
     * Returns the greater of the PSF's own reach and ten times the width of its core, which is what makes an inverse ring.
     */
    public static int of(Psf psf, int axis) {
        return Math.max(psf.shape().length(axis) / 2, (int) Math.ceil(10 * psf.coreWidth(axis)));
    }
}
