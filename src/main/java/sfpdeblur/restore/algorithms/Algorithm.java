package sfpdeblur.restore.algorithms;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.Psf;
import sfpdeblur.estimate.PsfSource;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.restore.Job;
import sfpdeblur.support.Entries;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;
import sfpdeblur.tiling.Reach;

/**
 * A method as it applies to images. Whatever depends on the whole volume is settled in {@link #calibrate}, so that
 * {@link #solve} gives a tile what it would give that part of the whole.
 */
@Internal
public interface Algorithm {
    /** Sees the iterates. */
    interface Watcher {
        /** Is called after an iteration. The function copies out a channel's frame, and serves only during the call. */
        void watch(int iteration, IntFunction<Volume> channel);
    }

    /** Refuses settings that this method cannot follow, and warns of those that it ignores. */
    void check(Job job, Monitor monitor);

    /** Tells whether it can restore the three colours of a photograph together. */
    default boolean joinsColours() {
        return false;
    }

    /** Returns the source of a PSF as this method needs it. */
    default PsfSource adapt(PsfSource source) {
        return source;
    }

    /** Counts the releases that have changed its pixels. */
    default int revision() {
        return 1;
    }

    /** Returns the survey of one view as this method needs it. The plan keeps that one. */
    default Survey resurvey(Scene view, Survey survey, Monitor monitor) {
        return survey;
    }

    /** Returns the largest residual that still counts as a fit. A method that does not judge its result has none. */
    default double tolerance(double noise, Survey survey) {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the most memory that solving takes for a frame of this shape, with the scene's channels and PSFs. */
    long bytes(Shape frame, Scene scene);

    /** Returns how far from a tile's edge, along an axis, the edge stops mattering. */
    default int overlap(Psf psf, int axis) {
        return Reach.of(psf, axis);
    }

    /**
     * Estimates what {@link #solve} needs, and notes it for the user.
     *
     * @param tiled whether the problem will be solved in several tiles, and so may not be read whole
     * @param budget the bytes that may be used
     */
    void calibrate(Problem problem, boolean tiled, long budget, Entries calibration, Monitor monitor);

    /** Returns an outcome for each channel. */
    List<Outcome> solve(Problem problem, Entries calibration, Monitor monitor, @Nullable Watcher watcher);
}
