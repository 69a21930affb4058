package sfpdeblur.restore.algorithms;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.observe.Crops;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.restore.Settings;
import sfpdeblur.support.Entries;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Monitor;

/**
 * A method that stops when the residual has fallen to the noise.
 *
 * <p>That rule holds for a volume and not for its parts: a tile with little detail meets it at once, and a bright one
 * never. So a {@link Probe} is run on {@link Crops} to find the number of steps at which the volume meets the rule,
 * and every tile goes as far as that many steps take it.
 */
abstract class Discrepancy implements Algorithm {
    /** The iterates approach the noise from above, so it counts as reached within this share. */
    static final double SLACK = 0.01;

    private static final String OFFSET = "offset";
    private static final String STEPS = "steps";
    private static final int FIRST_TRY = 12;
    /** The rule stops short of the best image, so a tile that cannot match the whole errs on the far side. */
    private static final double FURTHER = 1.12;

    final Settings settings;
    final Blurs blurs;

    Discrepancy(Settings settings, FftEngine usual) {
        this.settings = settings;
        blurs = new Blurs(settings.engineOr(usual));
    }

    /** An iteration whose steps depend on no sum over the image, so that it acts alike on any part of it. */
    interface Probe {
        /** Returns ‖Ax − y‖² for each view, and then takes a step. */
        double[] step();
    }

    /** Runs the probe on a sample of the volume. */
    interface Search {
        /** Returns the steps after which the residual is this share of the noise, or infinity if it is over the most. */
        double stepsTo(double share, int most);
    }

    abstract Probe probe(Views observed, double offset);

    /** Reads the problem's scene, or a crop of it. */
    Views views(Problem problem, Scene part, double offset) {
        return new Views(problem, part, settings, blurs);
    }

    /** Returns the most steps that the probe may take, or 0 if these settings do not stop at the noise. */
    abstract int mostProbeSteps();

    /**
     * Runs the method.
     *
     * @param steps of the probe, which need not be whole, or NaN if it was not run
     */
    abstract Outcome iterate(Views observed, double offset, double steps, Monitor monitor, @Nullable Watcher watcher);

    @Override
    public final void calibrate(Problem problem, boolean tiled, long budget, Entries calibration, Monitor monitor) {
        double offset = offset(problem.survey(0));
        calibration.put(OFFSET, offset);
        if (offset != 0) {
            monitor.note("offset " + Labels.of(offset) + ".");
        }
        Search search = (share, most) -> stepsTo(share, most, problem, offset, budget, monitor);
        calibration.put(STEPS, mostProbeSteps() > 0 ? steps(search, tiled) : Double.NaN);
    }

    /** Returns the steps of the probe that every tile is to match, or NaN where the noise itself is the measure. */
    double steps(Search search, boolean tiled) {
        if (!tiled) {
            return Double.NaN;
        }
        double steps = search.stepsTo(1 + SLACK, mostProbeSteps());
        return Double.isInfinite(steps) ? mostProbeSteps() : FURTHER * steps;
    }

    /** With no noise, as in the papers, no camera is assumed either. */
    private double offset(Survey survey) {
        if (!Double.isNaN(settings.offset())) {
            return settings.offset();
        }
        return survey.floor < 0 || settings.noise() == 0 ? survey.floor : survey.model.offset();
    }

    private double stepsTo(double share, int most, Problem problem, double offset, long budget, Monitor monitor) {
        List<Scene> crops = Crops.within(problem.scene, crop -> bytes(crop, problem.scene), budget, 4 * budget);
        // The crops are in memory one at a time, so a try that falls short starts again.
        for (int tried = Math.min(FIRST_TRY, most); ; tried = Math.min(3 * tried, most)) {
            double[] surplus = new double[tried + 1];
            for (Scene crop : crops) {
                Views observed = views(problem, crop, offset);
                double allowed = observed.weighted(observed.views.stream()
                        .mapToDouble(view -> Math.pow(share * view.ownRadius(), 2))
                        .toArray());
                Probe probe = probe(observed, offset);
                for (int n = 0; n <= tried; n++) {
                    monitor.checkCancelled();
                    surplus[n] += observed.weighted(probe.step()) - allowed;
                }
            }
            for (int n = 0; n <= tried; n++) {
                if (surplus[n] <= 0) {
                    return n == 0 ? 0 : n + surplus[n] / (surplus[n - 1] - surplus[n]);
                }
            }
            if (tried == most) {
                return Double.POSITIVE_INFINITY;
            }
        }
    }

    @Override
    public final List<Outcome> solve(Problem problem, Entries calibration, Monitor monitor, @Nullable Watcher watcher) {
        Views observed = views(problem, problem.scene, calibration.number(OFFSET));
        return Collections.singletonList(
                iterate(observed, calibration.number(OFFSET), calibration.number(STEPS), monitor, watcher));
    }
}
