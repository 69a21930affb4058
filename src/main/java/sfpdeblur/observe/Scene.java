package sfpdeblur.observe;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.Psf;
import sfpdeblur.blur.PsfSeries;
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

    /** Returns the PSF that serves a part of the scene. */
    Psf psf(int channel, int view, Region place);

    default Psf psf(int channel, int view) {
        return psf(channel, view, Region.whole(shape()));
    }

    /** Returns the PSF of each plane if that changes with depth, and else null. */
    default @Nullable PsfSeries byDepth(int channel, int view) {
        return null;
    }

    /** Returns the PSF of each plane, whether or not it changes. A forward model is made from this. */
    default PsfSeries series(int channel, int view) {
        PsfSeries changing = byDepth(channel, view);
        return changing == null ? PsfSeries.of(psf(channel, view)) : changing;
    }

    /** Returns the series of each view of a channel. */
    default List<PsfSeries> series(int channel) {
        return IntStream.range(0, views())
                .mapToObj(view -> series(channel, view))
                .collect(Collectors.toList());
    }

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

    /** Returns one view of one channel of this scene. */
    default Scene only(int channel, int view) {
        return new ForwardingScene(this) {
            @Override
            public int channels() {
                return 1;
            }

            @Override
            public int views() {
                return 1;
            }

            @Override
            public Psf psf(int first, int one, Region place) {
                return super.psf(channel, view, place);
            }

            @Override
            public @Nullable PsfSeries byDepth(int first, int one) {
                return super.byDepth(channel, view);
            }

            @Override
            public double saturation(int first, int one) {
                return super.saturation(channel, view);
            }

            @Override
            public Volume read(int first, int one, Region region) {
                return super.read(channel, view, region);
            }
        };
    }

    /** Returns a part of this scene, without reading it. */
    default Scene crop(Region part) {
        return new ForwardingScene(this) {
            @Override
            public Shape shape() {
                return part.shape;
            }

            @Override
            public Psf psf(int channel, int view, Region place) {
                return super.psf(channel, view, place.from(part));
            }

            @Override
            public @Nullable PsfSeries byDepth(int channel, int view) {
                PsfSeries whole = super.byDepth(channel, view);
                return whole == null ? null : whole.from(part.z);
            }

            @Override
            public Volume read(int channel, int view, Region region) {
                return super.read(channel, view, region.from(part));
            }
        };
    }
}
