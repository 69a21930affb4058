package sfpdeblur.blur;

import org.jspecify.annotations.Nullable;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Vector;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/**
 * The blur (Ax)(p) = Σ h(k) x(p − k), with k counted from the PSF's origin. It maps volumes of its {@link #domain} to
 * volumes of the {@link #frame}'s shape.
 */
@Internal
public final class Convolution implements ForwardModel {
    private final Shape domain;
    private final Region frame;
    private final Filter filter;
    private final double norm;
    /** Holds a periodic image with its wrapped margin, where the filter does not wrap at the frame by itself. */
    private final @Nullable Volume wrapped;

    private Convolution(Volume weights, Shape domain, Region frame, Filter filter, @Nullable Volume wrapped) {
        this.domain = domain;
        this.frame = frame;
        this.filter = filter;
        this.wrapped = wrapped;
        norm = weights.sum(Math::abs);
    }

    /** Returns the blur that a camera sees: the domain is the frame and the margin from which light reaches it. */
    public static Convolution open(Psf psf, Shape frame, FftEngine engine) {
        return open(psf, psf.shape(), frame, engine);
    }

    /** Returns an open blur with the margin of a PSF of shape {@code extent}, so that several can share a domain. */
    public static Convolution open(Psf psf, Shape extent, Shape frame, FftEngine engine) {
        Volume weights = psf.weights();
        Shape domain = openDomain(extent, frame);
        Region inner = Region.at(axis -> (extent.length(axis) - 1) / 2, frame);
        return new Convolution(weights, domain, inner, filter(weights, domain, engine), null);
    }

    /** Returns the blur of an image that repeats itself. The domain is the frame. */
    public static Convolution periodic(Psf psf, Shape frame, FftEngine engine) {
        Volume weights = psf.weights();
        if (engine.fastShape(frame).equals(frame) && !DirectFilter.suits(weights)) {
            return new Convolution(weights, frame, Region.whole(frame), filter(weights, frame, engine), null);
        }
        Shape padded = Shape.of(axis -> frame.length(axis) + psf.shape().length(axis) / 2 * 2);
        return new Convolution(
                weights, frame, Region.whole(frame), filter(weights, padded, engine), new Volume(padded));
    }

    /** Returns the shape of a frame with the margin that a PSF of this shape needs. */
    public static Shape openDomain(Shape psf, Shape frame) {
        return Shape.of(axis -> frame.length(axis) + psf.length(axis) - 1);
    }

    private static Filter filter(Volume weights, Shape least, FftEngine engine) {
        return DirectFilter.suits(weights)
                ? new DirectFilter(weights, least)
                : new FourierFilter(weights, engine.fastShape(least), engine);
    }

    @Override
    public Shape domain() {
        return domain;
    }

    @Override
    public Region frame() {
        return frame;
    }

    @Override
    public void apply(Vector x, Vector result) {
        convolve((Volume) x, Region.whole(domain), false, (Volume) result, frame);
    }

    @Override
    public void applyAdjoint(Vector y, Vector result) {
        convolve((Volume) y, frame, true, (Volume) result, Region.whole(domain));
    }

    /** Returns Σ|h|, which bounds the norm, and equals it for a periodic blur with no negative weight. */
    @Override
    public double norm() {
        return norm;
    }

    private void convolve(Volume source, Region from, boolean flipped, Volume target, Region to) {
        if (!source.shape().equals(from.shape) || !target.shape().equals(to.shape)) {
            throw new IllegalArgumentException("Expected volumes of " + from.shape + " and " + to.shape);
        }
        if (wrapped == null) {
            filter.apply(source, from, flipped, target, to);
            return;
        }
        Shape padded = wrapped.shape();
        Region middle = Region.at(axis -> (padded.length(axis) - domain.length(axis)) / 2, domain);
        Margins.WRAP.extend(source, middle, wrapped);
        filter.apply(wrapped, Region.whole(padded), flipped, target, middle);
    }
}
