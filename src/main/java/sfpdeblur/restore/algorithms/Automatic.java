package sfpdeblur.restore.algorithms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sfpdeblur.auto.Auto;
import sfpdeblur.auto.AutoOptions;
import sfpdeblur.auto.Estimate;
import sfpdeblur.blur.Psf;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.linear.Shape;
import sfpdeblur.methods.Loop;
import sfpdeblur.observe.NoiseModel;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Settings;
import sfpdeblur.restore.Start;
import sfpdeblur.support.Entries;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Monitor;
import sfpdeblur.tiling.Memory;
import sfpdeblur.tiling.Reach;

/** Runs {@link Auto}. */
@Internal
public final class Automatic implements Algorithm {
    private static final String ESTIMATE = "estimate";
    /** The patches reach a little further than the blur's inverse does. */
    private static final int PATCH_REACH = 4;

    private final Settings settings;
    private final FftEngine engine;

    Automatic(Settings settings) {
        Unused.refuseTuning(settings, "set strength or noise");
        this.settings = settings;
        engine = settings.engineOr(FftEngine.FAST);
    }

    @Override
    public void check(Job job, Monitor monitor) {
        Unused.warn(settings, monitor, "relax");
    }

    @Override
    public boolean joinsColours() {
        return true;
    }

    @Override
    public long bytes(Shape frame, Scene scene) {
        Shape grid = Auto.grid(frame, scene.extent(), engine);
        // A channel has three volumes. A view has two, and one and a half of spectra.
        long halves = scene.channels() * (6L + 7L * scene.views());
        // A view has its pixels, and a channel its result.
        long frames = scene.channels() * (1L + scene.views());
        return halves * Memory.of(grid) / 2 + frames * Memory.of(frame) + Auto.scratchBytes(grid, scene);
    }

    @Override
    public int overlap(Psf psf, int axis) {
        return Reach.of(psf, axis) + (axis < 2 ? PATCH_REACH : 0);
    }

    @Override
    public void calibrate(Problem problem, boolean tiled, long budget, Entries calibration, Monitor monitor) {
        Scene scene = problem.scene;
        NoiseModel[] noises = new NoiseModel[scene.channels() * scene.views()];
        Arrays.setAll(noises, i -> noise(survey(problem, i)));
        Estimate estimate = Estimate.of(scene, noises, monitor);
        calibration.put(ESTIMATE, estimate.toNumbers());
        NoiseModel first = noises[0];
        monitor.note("noise " + Labels.of(deviation(problem, estimate, 0)) + ", gain " + Labels.of(first.gain)
                + ", offset " + Labels.of(first.offset)
                + (first.pattern() > 0 ? ", fixed pattern " + Labels.of(first.pattern()) : "")
                + ", weight " + Labels.of(settings.strength() * estimate.weight())
                + (first.mismatch() < 0.01
                        ? "."
                        : ", allowing for a PSF that is " + Math.round(100 * first.mismatch()) + "% off."));
    }

    private static Survey survey(Problem problem, int index) {
        return problem.survey(index / problem.scene.views(), index % problem.scene.views());
    }

    private NoiseModel noise(Survey survey) {
        NoiseModel noise = Double.isNaN(settings.offset()) ? survey.model : survey.model.withOffset(settings.offset());
        return Double.isNaN(settings.noise()) ? noise : noise.withDeviation(settings.noise(), survey.mean);
    }

    /** Returns the root mean square of a channel's noise over its views. */
    private double deviation(Problem problem, Estimate estimate, int channel) {
        int views = problem.scene.views();
        double variance = 0;
        for (int i = channel * views; i < (channel + 1) * views; i++) {
            variance += Math.pow(estimate.noise(i).deviation(survey(problem, i).mean), 2) / views;
        }
        return Double.isNaN(settings.noise()) ? Math.sqrt(variance) : settings.noise();
    }

    @Override
    public List<Outcome> solve(Problem problem, Entries calibration, Monitor monitor, @Nullable Watcher watcher) {
        AutoOptions options = new AutoOptions();
        options.strength = settings.strength();
        options.low = problem.low;
        options.high = problem.high;
        options.fromOffset = Double.isNaN(settings.low());
        options.periodic = problem.periodic;
        options.iterations = settings.iterations();
        options.startFromZero = settings.start() == Start.ZERO;
        options.engine = engine;
        Estimate estimate = Estimate.fromNumbers(calibration.numbers(ESTIMATE));
        Auto auto = new Auto(problem.scene, estimate, options);
        Loop loop = auto.run(monitor, watcher == null ? null : (n, x) -> watcher.watch(n, auto::image));
        List<Outcome> outcomes = new ArrayList<>();
        for (int c = 0; c < problem.scene.channels(); c++) {
            outcomes.add(new Outcome(
                    auto.image(c), loop.iterations(), loop.stop(), deviation(problem, estimate, c), auto.residual(c)));
        }
        return outcomes;
    }
}
