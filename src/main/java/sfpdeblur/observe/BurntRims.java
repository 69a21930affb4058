package sfpdeblur.observe;

import java.util.Arrays;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** Finds where a saturated area ends more steeply than any edge within the camera's range could, once blurred. */
@Internal
public final class BurntRims {
    private static final double STEEPER = 1.5;

    private final float saturation;

    /** Along x and y: the steepest step of a blurred edge of height 1, and a distance at which that edge has ended. */
    private final double[] slopes = new double[2];

    private final int[] reaches = new int[2];

    public BurntRims(Psf psf, double saturation) {
        this.saturation = (float) saturation;
        Volume weights = psf.weights();
        Shape size = weights.shape();
        Volume focus = weights.planes(size.depth / 2, 1);
        double[][] lines = {new double[size.width], new double[size.height]};
        for (int y = 0; y < size.height; y++) {
            for (int x = 0; x < size.width; x++) {
                lines[0][x] += focus.row(y)[x];
                lines[1][y] += focus.row(y)[x];
            }
        }
        for (int axis = 0; axis < 2; axis++) {
            double steepest = Arrays.stream(lines[axis]).max().orElse(1)
                    / Arrays.stream(lines[axis]).sum();
            // Under a PSF of about a pixel every edge is steep, and any large step has to do.
            slopes[axis] = Math.min(0.6, STEEPER * steepest);
            reaches[axis] = (int) Math.ceil(4 * psf.coreWidth(axis)) + 1;
        }
    }

    /** Tells whether a pixel is saturated and lies on such a rim, with a step of at least this much beside it. */
    public boolean at(Volume pixels, int x, int row, double least) {
        if (!(pixels.row(row)[x] >= saturation)) {
            return false;
        }
        int y = row % pixels.shape().height;
        for (int side = 0; side < 4; side++) {
            int axis = side / 2;
            int far = (side % 2 * 2 - 1) * reaches[axis];
            int end = (axis == 0 ? x : y) + far;
            if (end >= 0 && end < pixels.shape().length(axis)) {
                int near = Integer.signum(far);
                double step = saturation - (axis == 0 ? pixels.row(row)[x + near] : pixels.row(row + near)[x]);
                double depth = saturation - (axis == 0 ? pixels.row(row)[end] : pixels.row(row + far)[x]);
                if (step > least && step > slopes[axis] * depth && depth > 0.8 * step) {
                    return true;
                }
            }
        }
        return false;
    }
}
