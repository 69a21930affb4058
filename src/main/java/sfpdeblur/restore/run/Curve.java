package sfpdeblur.restore.run;

import java.util.List;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Crops;
import sfpdeblur.observe.ForwardingScene;
import sfpdeblur.observe.Scene;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Settings;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;

/**
 * The curve between the light, which a blur adds up, and the values that a file holds. It leaves black and white where
 * they are, goes on above white, and is mirrored below black.
 */
@Internal
public final class Curve {
    private static final Curve STRAIGHT = new Curve(1, 1, 0);

    /** The constants of sRGB. Its curve is straight up to the toe. */
    private static final double TOE = 0.04045;

    private static final double TOE_SLOPE = 12.92;
    private static final double LIFT = 0.055;
    private static final double POWER = 2.4;

    /** Highlights in floats may be this many times white. */
    private static final double HEADROOM = 4;

    /** An exponent, or {@link Settings#SRGB}. */
    private final double gamma;

    private final double white;

    /** The light of each whole value. */
    private final float[] lights;

    private Curve(double gamma, double white, int wholeValues) {
        this.gamma = gamma;
        this.white = white;
        lights = new float[wholeValues];
        for (int value = 0; value < wholeValues; value++) {
            lights[value] = (float) light(value);
        }
    }

    /** Returns the curve of a job's image. Of one in floats it may read some pixels. */
    public static Curve of(Job job, Settings settings) {
        ImageInfo info = job.info();
        double gamma = settings.gammaOf(info);
        if (gamma == 1) {
            return STRAIGHT;
        }
        if (info.type != PixelType.FLOAT) {
            return new Curve(gamma, info.type.max, (int) info.type.max + 1);
        }
        boolean given = settings.high() > 0 && Double.isFinite(settings.high());
        return new Curve(gamma, given ? settings.high() : usualWhite(job), 0);
    }

    /** Returns the first of 1, 255 and 65535 that nearly all of a sample of the pixels stay near or below. */
    private static double usualWhite(Job job) {
        ImageInfo info = job.info();
        Scene scene = new JobScene(job, 0, info.channels, 0);
        List<Region> crops = Crops.spread(info.shape, Crops.shape(info.shape, new Shape(1, 1, 1)));
        for (double white : new double[] {1, PixelType.UINT8.max}) {
            double excess = 0;
            for (int i = 0; i < crops.size() * info.channels; i++) {
                excess += scene.read(i / crops.size(), 0, crops.get(i % crops.size()))
                        .sum(value -> value > HEADROOM * white ? 1 : Double.isNaN(value) ? 0 : -0.001);
            }
            if (excess <= 0) {
                return white;
            }
        }
        return PixelType.UINT16.max;
    }

    boolean isStraight() {
        return gamma == 1;
    }

    /** Returns the light that a value stands for. */
    double light(double value) {
        if (isStraight()) {
            return value;
        }
        double share = Math.abs(value) / white;
        double light = gamma != Settings.SRGB
                ? Math.pow(share, gamma)
                : share <= TOE ? share / TOE_SLOPE : Math.pow((share + LIFT) / (1 + LIFT), POWER);
        return Math.copySign(white * light, value);
    }

    /** Returns the value that stands for some light. */
    public double value(double light) {
        if (isStraight()) {
            return light;
        }
        double share = Math.abs(light) / white;
        double value = gamma != Settings.SRGB
                ? Math.pow(share, 1 / gamma)
                : share <= TOE / TOE_SLOPE ? share * TOE_SLOPE : (1 + LIFT) * Math.pow(share, 1 / POWER) - LIFT;
        return Math.copySign(white * value, light);
    }

    /** Turns light into values. */
    public void apply(Volume light) {
        if (!isStraight()) {
            light.map(this::value);
        }
    }

    /** Returns a scene of values as one of light. */
    public Scene undone(Scene values) {
        if (isStraight()) {
            return values;
        }
        return new ForwardingScene(values) {
            @Override
            public double saturation(int channel, int view) {
                double level = super.saturation(channel, view);
                // Rounded as the pixels are, so that one at the level stays at it.
                return level < Float.MAX_VALUE ? Math.min(Float.MAX_VALUE, (float) light(level)) : level;
            }

            @Override
            public Volume read(int channel, int view, Region region) {
                Volume pixels = super.read(channel, view, region);
                pixels.map(value -> {
                    int whole = (int) value;
                    return whole == value && whole >= 0 && whole < lights.length ? lights[whole] : light(value);
                });
                return pixels;
            }
        };
    }

    /** Returns the line that tells the user of it. */
    String note() {
        return "restoring in linear light from 0 to " + Labels.exact(white) + ", with "
                + (gamma == Settings.SRGB ? "the sRGB curve" : "a gamma of " + Labels.exact(gamma))
                + " undone and then put back. Noise and Residual are in that light. Give gamma=1 to leave the curve.";
    }
}
