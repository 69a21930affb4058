package sfpdeblur.observe;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/**
 * Finds noise that was smoothed after it arose, by demosaicing, enlarging or denoising. The highest frequencies then
 * hold next to none of it. The spectrum is fitted as L(|H|²S + p) + σ², where L is a {@link Falloff}. What L took from the
 * noise it took from the scene too, so those frequencies deserve no more trust than the middle ones. The result is
 * therefore white noise, as strong as the real one is where the scene sinks into it.
 */
@Internal
public final class SmoothedNoise {
    /** The noise must prove this many times the variance that the highest frequencies show. */
    private static final double EVIDENT = Double.parseDouble(System.getProperty("ev", "2"));

    /** By how much the fall-off must lower {@link Whittle#cost}. */
    private static final double GAIN = Double.parseDouble(System.getProperty("ga", "15"));

    /** The quietest blocks may be the darkest, so the noise elsewhere may have this many times their power. */
    private static final double LEEWAY = Double.parseDouble(System.getProperty("le", "1.5"));

    /** From bilinear enlargement by 4 to a mere rounding of the corners. */
    private static final double LEAST_CUTOFF = 0.11;

    private static final double MOST_CUTOFF = 0.6;
    private static final double MOST_STEEPNESS = 12;

    private final Whittle whittle;
    private final double quiet;
    private Falloff falloff = new Falloff(0.27, 3);
    private SpectrumModel model;
    private double cost = Double.POSITIVE_INFINITY;

    private SmoothedNoise(Whittle whittle, SpectrumModel plain, double quiet) {
        this.whittle = whittle;
        this.quiet = quiet;
        model = plain.with(SpectrumModel.PATTERN, Math.log(quiet));
    }

    /** Returns the survey of a view with such noise, or the very same survey if it has none. */
    public static Survey survey(Scene view, Survey survey, boolean keepsGain, Monitor monitor) {
        SpectrumModel found = find(
                view,
                view.psf(0, 0),
                survey.saturation,
                region -> view.read(0, 0, region),
                survey.model.spectrum(),
                monitor);
        return found == null ? survey : survey.with(survey.model.smoothed(found, keepsGain));
    }

    /**
     * Returns the spectrum of an image that has a scene's shape, or null if its noise was not smoothed.
     *
     * @param usual what {@link NoiseEstimator} found
     */
    public static @Nullable SpectrumModel find(
            Scene scene,
            Psf psf,
            double saturation,
            Function<Region, Volume> reader,
            SpectrumModel usual,
            Monitor monitor) {
        if (scene.shape().depth > 1 || psf.shape().size() == 1) {
            return null;
        }
        double quiet = QuietBlocks.power(scene.shape(), saturation, reader);
        System.out.printf("DBG q %.2f w %.2f c %.2f mm %.3f", quiet, usual.white(), usual.correlated(1), usual.mismatch());
        if (quiet < EVIDENT * usual.white()) {
            return null;
        }
        Whittle whittle =
                NoiseEstimator.of(scene, saturation, reader, monitor).whittle(psf).thinned();
        SpectrumModel plain = whittle.plain();
        SmoothedNoise search = new SmoothedNoise(whittle, plain, quiet);
        search.run(monitor);
        SpectrumModel found = search.whitened();
        double gain = whittle.cost(whittle.withMismatch(plain)) - search.cost;
        System.out.printf(" | gain %.0f cut %.2f p %.1f pl %.2f fl %.2f mm %.3f => %.2f", gain, search.falloff.cutoff, search.falloff.steepness, search.model.pattern(), search.model.white(), found.mismatch(), found.white());
        return gain > GAIN && found.white() > EVIDENT * usual.white() ? found : null;
    }

    /** Searches the fall-off's two numbers in turn, in steps that shrink. */
    private void run(Monitor monitor) {
        improves(1, 1);
        for (double step = 1.3; step > 1.05; step = Math.sqrt(step)) {
            monitor.checkCancelled();
            walk(step, 1);
            walk(1, step * step);
        }
        Whittle seen = whittle.through(falloff);
        model = seen.withMismatch(model);
        cost = seen.cost(model);
    }

    private void walk(double wider, double steeper) {
        boolean moved = false;
        while (improves(wider, steeper)) {
            moved = true;
        }
        boolean back = !moved;
        while (back) {
            back = improves(1 / wider, 1 / steeper);
        }
    }

    private boolean improves(double wider, double steeper) {
        Falloff trial = new Falloff(
                Math.max(LEAST_CUTOFF, Math.min(MOST_CUTOFF, falloff.cutoff * wider)),
                Math.max(2, Math.min(MOST_STEEPNESS, falloff.steepness * steeper)));
        Whittle seen = whittle.through(trial);
        // A part that has faded away would not come back.
        SpectrumModel fitted =
                seen.refine(model.with(SpectrumModel.PATTERN, Math.log(Math.max(model.pattern(), quiet / 10))));
        double trialCost = seen.cost(fitted);
        if (!(trialCost < cost - 0.5)) {
            return false;
        }
        falloff = trial;
        model = fitted;
        cost = trialCost;
        return true;
    }

    private SpectrumModel whitened() {
        double most = Math.max(0, LEEWAY * quiet - model.white()) / QuietBlocks.passed(falloff);
        double plateau = Math.min(model.pattern(), most);
        double share = whittle.through(falloff).patternAtCrossing(model);
        System.out.printf(" sh %.2f", share);
        return model.with(SpectrumModel.WHITE, Math.log(model.white() + share * plateau))
                .with(SpectrumModel.PATTERN, SpectrumModel.ABSENT);
    }
}
