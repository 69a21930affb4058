package sfpdeblur.blur;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sfpdeblur.linear.DenseVector;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;

/** A point spread function. Its weights sum to 1, its origin is pixel ⌊n/2⌋ on each axis, and it is immutable. */
public final class Psf {
    private static final double NEGLIGIBLE = 1e-8;

    private final Volume weights;

    private Psf(Volume weights) {
        this.weights = weights;
    }

    /** Takes a copy of the weights, scaled to sum to 1. */
    @Internal
    public static Psf of(Volume weights) {
        double sum = weights.sum(value -> value);
        if (!Double.isFinite(sum)) {
            throw new BadInputException("The PSF has NaN or infinite pixels: replace them with 0.");
        }
        if (sum <= 0) {
            throw new BadInputException("The PSF is empty (its pixels sum to " + (sum == 0 ? "0" : "less than 0")
                    + "): give an image of a bright point.");
        }
        Volume scaled = weights.copy();
        scaled.map(value -> value / sum);
        return new Psf(scaled);
    }

    /** Returns motion along a straight line of this length in pixels, at an angle in degrees anticlockwise. */
    public static Psf motion(double length, double angle) {
        return of(Kernels.motion(length, angle));
    }

    /** Returns a Gaussian in the plane, with sigma in pixels, out to four sigmas. */
    public static Psf gaussian(double sigma) {
        return gaussian(sigma, 0);
    }

    /** Returns a Gaussian in the plane, cut to {@code size} pixels square. A size of 0 means out to four sigmas. */
    public static Psf gaussian(double sigma, int size) {
        return of(Kernels.gaussian(sigma, size));
    }

    /** Returns an even disk of this radius in pixels, as from a lens that is out of focus. */
    public static Psf disk(double radius) {
        return of(Kernels.disk(radius));
    }

    @Internal
    public Shape shape() {
        return weights.shape();
    }

    /** Returns the same blur without the border of weights that float arithmetic could not tell from 0. */
    @Internal
    public Psf trimmed() {
        Shape size = shape();
        double[][] beyond = new double[3][];
        Arrays.setAll(beyond, axis -> new double[size.length(axis) / 2 + 1]);
        for (int r = 0; r < weights.rowCount(); r++) {
            for (int x = 0; x < size.width; x++) {
                double weight = Math.abs(weights.row(r)[x]);
                beyond[0][Math.abs(x - size.width / 2)] += weight;
                beyond[1][Math.abs(r % size.height - size.height / 2)] += weight;
                beyond[2][Math.abs(r / size.height - size.depth / 2)] += weight;
            }
        }
        Shape kept = Shape.of(axis -> Math.min(size.length(axis), 2 * reach(beyond[axis]) + 1));
        return kept.equals(size) ? this : middle(kept);
    }

    private static int reach(double[] weightAtDistance) {
        int reach = weightAtDistance.length - 1;
        for (double lost = weightAtDistance[reach]; reach > 0 && lost < NEGLIGIBLE; lost += weightAtDistance[reach]) {
            reach--;
        }
        return reach;
    }

    /** Returns the weights around the origin, in a shape no larger than this one, scaled to sum to 1. */
    @Internal
    public Psf middle(Shape kept) {
        return of(weights.crop(Region.at(axis -> shape().length(axis) / 2 - kept.length(axis) / 2, kept)));
    }

    /** Returns the standard deviation of the squared weights, in which a widefield PSF's faint cone counts for little. */
    @Internal
    public double coreWidth(int axis) {
        Shape size = shape();
        int origin = size.length(axis) / 2;
        double moment = 0;
        for (int r = 0; r < weights.rowCount(); r++) {
            for (int x = 0; x < size.width; x++) {
                double lever = (axis == 0 ? x : axis == 1 ? r % size.height : r / size.height) - origin;
                moment += Math.pow(lever * weights.row(r)[x], 2);
            }
        }
        return Math.sqrt(moment) / weights.norm();
    }

    /** Returns the weights themselves, which must not be changed. */
    Volume shared() {
        return weights;
    }

    /** Returns how much of the line through the origin is above half its peak, in voxels. */
    @Internal
    public double fwhm(int axis) {
        Shape line = Shape.of(along -> along == axis ? shape().length(axis) : 1);
        double[] values = DenseVector.entriesOf(middle(line).weights);
        double half = Arrays.stream(values).max().orElse(0) / 2;
        double width = 0;
        for (int i = 1; i < values.length; i++) {
            double low = Math.min(values[i - 1], values[i]);
            double high = Math.max(values[i - 1], values[i]);
            width += low >= half ? 1 : high > half ? (high - half) / (high - low) : 0;
        }
        return width;
    }

    /** Returns a copy of the weights. */
    @Internal
    public Volume weights() {
        return weights.copy();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Psf
                && shape().equals(((Psf) other).shape())
                && weights.distance(((Psf) other).weights) == 0;
    }

    @Override
    public int hashCode() {
        return shape().hashCode();
    }
}
