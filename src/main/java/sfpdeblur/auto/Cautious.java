package sfpdeblur.auto;

import java.util.Collections;
import sfpdeblur.fft.Fourier;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Volume;
import sfpdeblur.methods.Iteration;
import sfpdeblur.observe.Observation;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.support.Internal;

/**
 * What the default method does with a stack whose PSF has failed the {@link HazeCheck}: a limited number of steps of
 * {@link FlooredLucy}. They never reach the frequencies that the PSF hardly passes, where its error would become
 * structure, and they brighten only what is bright already. The result is softer, and grows no objects.
 */
@Internal
public final class Cautious {
    private static final int FEWEST_STEPS = 12;
    private static final int MOST_STEPS = 40;

    private final Observation seen;
    private final double offset;
    private final FlooredLucy lucy;

    /** Reads a view, which may be a tile of the one that was surveyed. */
    public Cautious(Scene view, Survey survey, double offset, Fourier fourier) {
        this.offset = offset;
        Volume pixels = view.read(0, 0, Region.whole(view.shape()));
        pixels.map(value -> value - offset);
        seen = new Observation(pixels, survey.saturation - offset);
        double mean = Math.max(survey.mean - offset, survey.noise);
        lucy = new FlooredLucy(
                GridBlur.of(fourier, view),
                Collections.singletonList(seen),
                Collections.emptyList(),
                0.02 * mean,
                mean);
    }

    /** Returns how many steps the noise allows. See {@link Estimate#weight}. */
    public static int steps(double weight) {
        return (int) Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, 9 * Math.pow(weight, -0.15)));
    }

    public Iteration iteration() {
        return lucy;
    }

    /** Returns a copy of the frame. */
    public Volume image() {
        Volume image = lucy.current().crop(Region.whole(seen.shape()));
        image.map(value -> value + offset);
        return image;
    }

    /** Returns y − Ax, which is 0 where nothing was measured. */
    public Volume residuals() {
        return seen.residuals(lucy.blurred(0), 0);
    }

    public double measured() {
        return seen.measured();
    }
}
