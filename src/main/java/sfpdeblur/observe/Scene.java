package sfpdeblur.observe;

import java.util.stream.IntStream;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/**
 * The observations of one problem: one channel, or the three of a photograph that are restored jointly, each seen in
 * one or more registered views. It may be far larger than memory, and is read by one thread at a time.
 */
@Internal
public interface Scene {
    Shape shape();

    int channels();

    int views();

    Psf psf(int channel, int view);

    /** Returns the level at or above which a pixel means "at least this". It is infinite if there is none. */
    double saturation(int channel, int view);

    /** Returns a new volume with the pixels of a region. Those that were not observed are NaN. */
    Volume read(int channel, int view, Region region);

    /** Returns the smallest shape that holds each of the PSFs around its origin. */
    default Shape extent() {
        return Shape.of(axis -> IntStream.range(0, channels() * views())
                .map(i -> psf(i % channels(), i / channels()).shape().length(axis))
                .reduce(1, Math::max));
    }

    /** Returns a part of this scene, without reading it. */
    default Scene crop(Region part) {
        Scene whole = this;
        return new Scene() {
            @Override
            public Shape shape() {
                return part.shape;
            }

            @Override
            public int channels() {
                return whole.channels();
            }

            @Override
            public int views() {
                return whole.views();
            }

            @Override
            public Psf psf(int channel, int view) {
                return whole.psf(channel, view);
            }

            @Override
            public double saturation(int channel, int view) {
                return whole.saturation(channel, view);
            }

            @Override
            public Volume read(int channel, int view, Region region) {
                return whole.read(
                        channel, view, Region.at(axis -> part.start(axis) + region.start(axis), region.shape));
            }
        };
    }
}
