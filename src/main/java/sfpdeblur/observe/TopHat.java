package sfpdeblur.observe;

import sfpdeblur.blur.Psf;
import sfpdeblur.image.Morphology;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** Some pixels as small objects on a floor. The floor is their opening in each plane, by a box of several PSFs. */
@Internal
public final class TopHat {
    /** The box reaches this many of the PSF's core widths, and three pixels. A clipped star fits inside. */
    private static final double REACH = 7;

    public final Volume floor;
    private final Volume pixels;

    public TopHat(Volume pixels, Psf psf) {
        this.pixels = pixels;
        floor = Gaps.filled(pixels, 0).copy();
        Morphology.open(floor, reach(psf, 0), reach(psf, 1));
    }

    /** Returns how far the box reaches along x or y. */
    public static int reach(Psf psf, int axis) {
        return (int) (REACH * psf.coreWidth(axis) + 3);
    }

    /** Returns how far a pixel rises above the floor, or NaN if it is missing. */
    public float at(int x, int row) {
        return pixels.row(row)[x] - floor.row(row)[x];
    }
}
