package sfpdeblur.estimate;

import java.util.List;
import java.util.stream.Collectors;
import sfpdeblur.blur.Psf;
import sfpdeblur.blur.PsfField;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/**
 * Where the PSF of one view of one channel comes from. It is asked once for a whole image, and what it finds is plain
 * numbers, so that a resumed run and every worker of a cluster restore with the very same PSF.
 */
@Internal
public interface PsfSource {
    /** Returns a source that gives this PSF whatever the image shows. */
    static PsfSource of(Psf psf) {
        return () -> psf;
    }

    static List<PsfSource> of(List<Psf> psfs) {
        return psfs.stream().map(PsfSource::of).collect(Collectors.toList());
    }

    /** Returns the PSF as it is known without the image. */
    Psf nominal();

    /**
     * Returns this source with its haze followed through the whole stack, if its size is its own choice. A real haze has
     * no last plane, and a method that undoes much of the blur turns such a plane into flat sheets.
     */
    default PsfSource deepened() {
        return this;
    }

    /**
     * Returns this source with its aberrations fitted to the image, if it is a model that has any.
     *
     * @param insist whether to take the best fit even where it is hardly better than none
     */
    default PsfSource refined(boolean insist) {
        return this;
    }

    /** Tells whether each plane has a PSF of its own, which {@link PsfField#byDepth} then gives. */
    default boolean changesWithDepth() {
        return false;
    }

    /** Tells whether the image has a say. Only then is it {@link #examine examined}. */
    default boolean estimates() {
        return false;
    }

    /**
     * Tells whether nothing is known of the PSF without the image, so that the nominal one only stands in for its size.
     * Such a source is shown only the region that is restored, and of a colour photograph its brightness, once.
     */
    default boolean isBlind() {
        return false;
    }

    /**
     * Looks at the image, notes for the user what it shows, and returns that.
     *
     * @param view the first time point of the one channel and view, with the nominal PSF
     */
    default double[] examine(Scene view, Survey survey, Monitor monitor) {
        return new double[0];
    }

    /** Returns the PSF that follows from what {@link #examine} found. No numbers stand for no finding. */
    default PsfField given(double[] found) {
        return place -> nominal();
    }
}
