package sfpdeblur.tiling;

import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** How far the inverse of a blur reaches. */
@Internal
public final class Reach {
    private Reach() {}

    /**
     * Returns the greater of the PSF's own reach and ten times the width of its core. The core is measured on the
     * squared weights: a widefield PSF's faint cone is wide, but it is the core that makes an inverse ring.
     */
    public static int of(Psf psf, int axis) {
        Volume weights = psf.weights();
        Shape size = weights.shape();
        int origin = size.length(axis) / 2;
        double moment = 0;
        for (int r = 0; r < weights.rowCount(); r++) {
            for (int x = 0; x < size.width; x++) {
                double lever = (axis == 0 ? x : axis == 1 ? r % size.height : r / size.height) - origin;
                moment += Math.pow(lever * weights.row(r)[x], 2);
            }
        }
        return Math.max(origin, (int) Math.ceil(10 * Math.sqrt(moment) / weights.norm()));
    }
}
