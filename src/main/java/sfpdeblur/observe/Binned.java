package sfpdeblur.observe;

import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** A view with its pixels averaged in squares within each plane, and the PSF that goes with that. */
@Internal
public final class Binned {
    private Binned() {}

    /** Reads a region, a plane at a time. A square with a pixel that is missing or saturated is missing. */
    public static Volume read(Scene view, Region region, int side, double saturation) {
        Shape size = new Shape(region.shape.width / side, region.shape.height / side, region.shape.depth);
        Volume binned = new Volume(size);
        float share = 1f / (side * side);
        for (int z = 0; z < size.depth; z++) {
            Volume plane = view.read(
                    0,
                    0,
                    new Region(region.x, region.y, region.z + z, new Shape(size.width * side, size.height * side, 1)));
            for (int y = 0; y < plane.rowCount(); y++) {
                float[] from = plane.row(y);
                float[] to = binned.row(y / side, z);
                for (int x = 0; x < from.length; x++) {
                    to[x / side] += from[x] < saturation ? share * from[x] : Float.NaN;
                }
            }
        }
        return binned;
    }

    /** Returns the light that each square gets from a point in the middle of one. The side must be odd. */
    public static Psf psf(Psf psf, int side) {
        return Psf.of(weights(psf.weights(), side));
    }

    /** Is {@link #psf} for weights of any sum. */
    public static Volume weights(Volume weights, int side) {
        Shape size = weights.shape();
        int reachX = (size.width / 2 + side / 2) / side;
        int reachY = (size.height / 2 + side / 2) / side;
        Volume binned = new Volume(new Shape(2 * reachX + 1, 2 * reachY + 1, size.depth));
        for (int r = 0; r < weights.rowCount(); r++) {
            int y = Math.floorDiv(r % size.height - size.height / 2 + side / 2, side);
            float[] row = binned.row(reachY + y, r / size.height);
            for (int x = 0; x < size.width; x++) {
                row[reachX + Math.floorDiv(x - size.width / 2 + side / 2, side)] += weights.row(r)[x];
            }
        }
        return binned;
    }
}
