package sfpdeblur.restore.algorithms;

import sfpdeblur.blur.Convolution;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.CensoredBall;
import sfpdeblur.observe.Levels;
import sfpdeblur.observe.Survey;
import sfpdeblur.sets.Ball;
import sfpdeblur.sets.ConvexSet;
import sfpdeblur.sets.Point;
import sfpdeblur.support.Internal;

/** One observation y of Ax, in memory. */
@Internal
public final class View {
    public final Convolution blur;
    public final Volume pixels;
    public final Survey survey;
    public final float saturation;
    /** The standard deviation that was given, or else that of the whole volume. */
    final double noise;

    /** How many pixels are neither unobserved nor saturated. */
    private final double measured;

    private final boolean estimated;

    /** Takes the noise that the user gave, or NaN. With no noise, Q is the observation alone, saturated or not. */
    View(Convolution blur, Volume pixels, Survey survey, double given) {
        this.blur = blur;
        this.pixels = pixels;
        this.survey = survey;
        float clipped = given == 0 ? Float.POSITIVE_INFINITY : (float) survey.saturation;
        saturation = clipped;
        measured = pixels.sum(value -> value < clipped ? 1 : 0);
        estimated = Double.isNaN(given);
        noise = estimated ? survey.noise : given;
    }

    /** Returns the norm of the noise. */
    double radius() {
        return noise * Math.sqrt(measured);
    }

    /** Returns the norm of the noise in these very pixels, which differs from the volume's with their brightness. */
    double ownRadius() {
        if (!estimated || survey.roughness == 0) {
            return radius();
        }
        Levels levels = new Levels();
        levels.add(pixels, 0, pixels.rowCount());
        return radius() * levels.noise() / survey.roughness;
    }

    /** Returns Q: what lies within a radius of the observation. */
    ConvexSet within(double radius) {
        if (measured < (double) pixels.size()) {
            return new CensoredBall(pixels, saturation, radius);
        }
        return radius == 0 ? new Point(pixels) : new Ball(pixels, radius);
    }

    /** Returns the mean square of Ax − y over the measured pixels. */
    double meanSquaredResidual(Volume blurred) {
        return Math.pow(within(0).distance(blurred), 2) / Math.max(1, measured);
    }
}
