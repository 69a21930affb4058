package sfpdeblur.restore.algorithms;

import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.ForwardModel;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Levels;
import sfpdeblur.observe.Observation;
import sfpdeblur.observe.Survey;
import sfpdeblur.sets.ConvexSet;

/** One observation y of Ax, in memory. */
final class View {
    final ForwardModel blur;
    final Volume pixels;
    final Survey survey;
    final Observation seen;
    /** The standard deviation that was given, or else that of the whole volume. */
    final double noise;

    private final boolean estimated;

    /** The units in which the method works, or null for the image's own. */
    @Nullable
    EvenNoise even;

    /** Takes the noise that the user gave, or NaN. With no noise, Q is the observation alone, saturated or not. */
    View(ForwardModel blur, Volume pixels, Survey survey, double given) {
        this.blur = blur;
        this.pixels = pixels;
        this.survey = survey;
        seen = new Observation(pixels, given == 0 ? Double.POSITIVE_INFINITY : survey.saturation);
        estimated = Double.isNaN(given);
        noise = estimated ? survey.noise : given;
    }

    /** Returns the norm of the noise. */
    double radius() {
        return noise * Math.sqrt(seen.measured());
    }

    /** Returns the norm of the noise in these very pixels, which differs from the volume's with their brightness. */
    double ownRadius() {
        if (even != null || !estimated || survey.roughness == 0) {
            return radius();
        }
        Levels levels = new Levels();
        levels.add(pixels, 0, pixels.rowCount());
        return radius() * levels.noise() / survey.roughness;
    }

    /** Returns the blur in the method's units. */
    ForwardModel operator() {
        return even == null ? blur : even;
    }

    /** Returns Q: what lies within a radius of the observation, in the method's units. */
    ConvexSet within(double radius) {
        return even == null ? seen.within(radius) : even.within(radius);
    }

    /** Returns the mean square of Ax − y over the measured pixels. */
    double meanSquaredResidual(Volume blurred) {
        return Math.pow(seen.within(0).distance(blurred), 2) / Math.max(1, seen.measured());
    }
}
