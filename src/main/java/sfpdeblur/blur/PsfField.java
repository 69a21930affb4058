package sfpdeblur.blur;

import org.jspecify.annotations.Nullable;
import sfpdeblur.linear.Region;
import sfpdeblur.support.Internal;

/** A PSF that may change from place to place in an image. */
@Internal
public interface PsfField {
    /** Returns the one PSF that best serves a region of the image. Its shape is the same for every region. */
    Psf at(Region place);

    /** Returns the PSF of each plane of the image if that changes with depth, and else null. */
    default @Nullable PsfSeries byDepth() {
        return null;
    }
}
