package sfpdeblur.auto;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.fft.Fourier;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.methods.Loop;
import sfpdeblur.methods.Solver;
import sfpdeblur.observe.NoiseModel;
import sfpdeblur.observe.Scene;
import sfpdeblur.prior.CosinePatches;
import sfpdeblur.prior.Light;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** One run of the default method. It works in units in which the offset is 0 and the noise about 1. */
@Internal
public final class Auto {
    /** Room for the scene to pass from one far margin to the other. */
    private static final int SEAM = 6;
    /** Across a stack's planes, only a PSF's faint cone reaches further than this. */
    private static final int CORE = 24;
    /** No pixel counts as having less than this share of the mean variance. Trusting dark ones more gains nothing. */
    private static final double LEAST_VARIANCE = 0.3;

    private final Scene scene;
    private final Estimate estimate;
    private final AutoOptions options;
    private final double unit;
    private final Schedule schedule;
    private final FourierInversion inversion;
    private final ImageSplit[] channels;
    private final DataSplit[] fits;
    private final Admm splitting;
    private final double[] residuals;

    /** Reads a scene, which may be a tile of the one that was estimated. */
    public Auto(Scene scene, Estimate estimate, AutoOptions options) {
        this.scene = scene;
        this.estimate = estimate;
        this.options = options;
        unit = Math.sqrt(options.strength * estimate.variance());
        NoiseModel first = estimate.noises[0];
        boolean single = scene.channels() == 1;
        schedule = new Schedule(
                estimate.regime(), 1 / (options.strength * estimate.weight()), first.glare(), options.iterations);
        Shape grid = options.periodic ? scene.shape() : grid(scene.shape(), scene.extent(), options.engine);
        fits = new DataSplit[estimate.noises.length];
        for (int i = 0; i < fits.length; i++) {
            fits[i] = fit(i / scene.views(), i % scene.views(), grid);
        }
        channels = new ImageSplit[scene.channels()];
        residuals = new double[channels.length];
        for (int c = 0; c < channels.length; c++) {
            int view = c * scene.views();
            Volume start = options.startFromZero ? new Volume(grid) : fits[view].blurred.copy();
            // An overexposed scene is solved without the upper limit, which would ring, and clipped afterwards.
            double high = estimate.noises[view].blown ? Double.POSITIVE_INFINITY : options.high;
            channels[c] = new ImageSplit(start, (low(c) - offset(c)) / unit, (high - offset(c)) / unit);
        }
        WienerError uncertainty = new WienerError(scene, estimate, options.strength);
        inversion = new FourierInversion(new Fourier(grid, options.engine), scene, uncertainty.excesses, channels[0].image);
        splitting = new Admm(
                schedule, uncertainty, inversion, channels, fits, single ? first.light(unit) : Light.EVEN);
    }

    /** Returns the grid for an open boundary. The far margins of a wide cone of light overlap, which costs little. */
    public static Shape grid(Shape frame, Shape extent, FftEngine engine) {
        return engine.fastShape(Shape.of(axis -> {
            int margin = extent.length(axis) - 1;
            if (frame.length(axis) == 1 && margin == 0) {
                return 1;
            }
            if (axis == 2) {
                return frame.depth + Math.max(2, margin);
            }
            return frame.length(axis)
                    + (extent.depth > 1 && margin > CORE ? Math.max(CORE, margin / 2) : margin + SEAM);
        }));
    }

    /** Returns the scratch space that a run takes on a grid, beside its volumes. */
    public static long scratchBytes(Shape grid, Scene scene) {
        Shape patch = Regime.of(grid.depth > 1, false).patch;
        return CosinePatches.scratchBytes(patch, scene.channels())
                + Fourier.scratchBytes(grid, scene.channels() * (1 + scene.views()));
    }

    private double offset(int channel) {
        return estimate.noises[channel * scene.views()].offset;
    }

    private double low(int channel) {
        return options.fromOffset && offset(channel) != 0 && offset(channel) < options.high
                ? offset(channel)
                : options.low;
    }

    private DataSplit fit(int channel, int view, Shape grid) {
        NoiseModel noise = estimate.noises[channel * scene.views() + view];
        double offset = offset(channel);
        Volume observed = scene.read(channel, view, Region.whole(scene.shape()));
        observed.map(value -> (value - offset) / unit);
        double scale = 1 / estimate.variance();
        return new DataSplit(
                observed,
                grid,
                (scene.saturation(channel, view) - offset) / unit,
                scale * noise.variance(offset),
                scale * noise.gain * unit,
                scale * noise.spectra.white() * LEAST_VARIANCE);
    }

    /** Runs to the end. During a call of the observer, {@link #image} gives the iterate. */
    public Loop run(Monitor monitor, Solver.@Nullable Observer observer) {
        Loop loop = Loop.run(splitting, schedule.steps, monitor, observer);
        Arrays.setAll(residuals, this::settle);
        return loop;
    }

    /** Returns a copy of a channel's frame. */
    public Volume image(int channel) {
        Volume image = channels[channel].image.crop(Region.whole(scene.shape()));
        double offset = offset(channel);
        image.map(value -> offset + unit * value);
        image.clamp(low(channel), options.high);
        return image;
    }

    /**
     * Gives a channel the summed intensity that was observed, which clipping noise at black would
     * otherwise raise. Returns the root mean square of Ax − y over the measured pixels.
     */
    private double settle(int channel) {
        double mean = 0;
        double squares = 0;
        for (int i = channel * scene.views(); i < (channel + 1) * scene.views(); i++) {
            inversion.blur(channels[channel].image, i, fits[i].blurred);
            mean += fits[i].meanResidual(gap -> gap) / scene.views();
            squares += fits[i].meanResidual(gap -> gap * gap) / scene.views();
        }
        channels[channel].addToMean(mean, scene.shape());
        return unit * Math.sqrt(Math.max(0, squares - mean * mean));
    }

    /** Returns the root mean square of Ax − y in a channel, once the run has ended. */
    public double residual(int channel) {
        return residuals[channel];
    }
}
