package sfpdeblur.auto;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sfpdeblur.linear.Vector;
import sfpdeblur.linear.Volume;
import sfpdeblur.methods.Iteration;
import sfpdeblur.methods.Stop;
import sfpdeblur.prior.Bands;
import sfpdeblur.prior.CosinePatches;
import sfpdeblur.prior.Light;
import sfpdeblur.prior.Shrinkage;

/**
 * The alternating direction method, with a split u = Ax for each observation, and a split z = x that keeps the image regular
 * and in C. A step takes four transforms and one pass of the patches.
 */
final class Admm implements Iteration {
    private final Schedule schedule;
    private final WienerError uncertainty;
    private final FourierInversion inversion;
    private final ImageSplit[] channels;
    private final DataSplit[] fits;
    private final Light light;
    private final CosinePatches filter;

    /** Each channel's target, and then each fit's. */
    private final Volume[] targets;

    private final Volume[] unfiltered;
    private final Volume[] filtered;
    private Bands[] bands;

    Admm(
            Schedule schedule,
            WienerError uncertainty,
            FourierInversion inversion,
            ImageSplit[] channels,
            DataSplit[] fits,
            Light light) {
        this.schedule = schedule;
        this.uncertainty = uncertainty;
        this.inversion = inversion;
        this.channels = channels;
        this.fits = fits;
        this.light = light;
        filter = new CosinePatches(schedule.regime, channels.length, light);
        targets = new Volume[channels.length + fits.length];
        Arrays.setAll(targets, i -> i < channels.length ? channels[i].target : fits[i - channels.length].blurred);
        filtered = Arrays.copyOf(targets, channels.length);
        unfiltered = Arrays.stream(channels).map(channel -> channel.state).toArray(Volume[]::new);
        bands = uncertainty.bands(schedule.inflation(1));
    }

    @Override
    public @Nullable Stop advance(int n) {
        Regime regime = schedule.regime;
        double error = bands[0].largestError();
        double penalty = schedule.imagePenalty(n) / error;
        for (DataSplit fit : fits) {
            fit.project(schedule.dataPenalty(n), schedule.inflation(n));
        }
        inversion.solve(targets, schedule.dataPenalty(n), penalty);
        for (ImageSplit channel : channels) {
            channel.accept(n == 1 ? 1 : regime.relaxation);
        }
        double threshold = schedule.threshold(n) * Math.pow(light.concentration, regime.sparsePower);
        filter.apply(unfiltered, new Shrinkage.Scales(regime, bands, threshold), n, filtered);
        int next = Math.min(schedule.steps, n + 1);
        if (schedule.inflation(next) != schedule.inflation(n)) {
            bands = uncertainty.bands(schedule.inflation(next));
        }
        double rescale = penalty / (schedule.imagePenalty(next) / bands[0].largestError());
        double faint =
                light.glows() ? schedule.faintness(n) * error * Math.pow(light.concentration, regime.faintPower) : 0;
        for (ImageSplit channel : channels) {
            channel.project(light.background, faint, rescale, regime.relaxation, Math.max(regime.newestShare, 1.0 / n));
        }
        return n == schedule.steps && !schedule.isCutShort() ? Stop.CONVERGED : null;
    }

    @Override
    public Vector current() {
        return channels[0].image;
    }
}
