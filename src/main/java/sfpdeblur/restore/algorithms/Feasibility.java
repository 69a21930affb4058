package sfpdeblur.restore.algorithms;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.Convolution;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.methods.Solution;
import sfpdeblur.methods.Solver;
import sfpdeblur.methods.SplitProblem;
import sfpdeblur.methods.Stop;
import sfpdeblur.observe.Scene;
import sfpdeblur.prior.Prior;
import sfpdeblur.prior.Priors;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Settings;
import sfpdeblur.restore.Start;
import sfpdeblur.sets.Box;
import sfpdeblur.sets.ConvexSet;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;
import sfpdeblur.tiling.Memory;

/** A method of the papers: find x in the box of valid intensities whose blur lies in a ball around each view. */
@Internal
public final class Feasibility extends Discrepancy {
    private static final int USUAL_ITERATIONS = 200;
    /** An estimated noise is never taken for less than the rounding of a convolution in floats. */
    private static final double ROUNDING = 1e-6;

    /** With a prior, Q is as narrow as this share of the noise, unless the probe takes too long to get there. */
    private static final double NARROWEST = 0.95;

    /** Too long is this many times the steps that took it to the noise, and a few more. */
    private static final double PATIENCE = 1.5;

    private static final double MORE_STEPS = 2;

    private final Solver solver;
    private final @Nullable Prior prior;

    Feasibility(Settings settings) {
        super(settings, FftEngine.JTRANSFORMS);
        solver = Solver.of(settings.methodName())
                .tuning(settings.tuningText())
                .relax(settings.relax())
                .iterations(settings.iterationsOr(USUAL_ITERATIONS));
        prior = settings.prior().equals(Priors.NONE) ? null : Priors.of(settings.prior());
    }

    @Override
    public void check(Job job, Monitor monitor) {
        if (prior != null && settings.noise() == 0) {
            throw new BadInputException("With noise 0 the image must be fitted exactly, which leaves a prior no room:"
                    + " give the true noise, or use prior none.");
        }
        solver.check(monitor);
        Unused.warn(settings, monitor, "strength");
    }

    @Override
    public long bytes(Shape frame, Scene scene) {
        int[] vectors = solver.vectors();
        // Beside the solver's own, or the probe's: the start, the sum over views or a wrapped copy, and the views.
        long bytes = blurs.bytes(frame, scene, Math.max(3, vectors[0]) + 2, Math.max(1, vectors[1]) + 1);
        Shape domain = Convolution.openDomain(scene.extent(), frame);
        if (prior == null) {
            return bytes;
        }
        // The solver then keeps a mean of its iterates too, which for split equality holds a y for each view.
        long mean = Memory.of(domain) + scene.views() * Memory.of(frame);
        return bytes + mean + prior.bytesInC(Memory.of(domain), domain.depth > 1);
    }

    @Override
    Probe probe(Views observed, double offset) {
        return new Momentum(observed, c(observed.problem, offset), start(observed));
    }

    /**
     * A prior needs a narrower ball than the noise's, since the best image fits some of the noise too. With little
     * detail it fits hardly any, which shows in a residual that falls slowly once it has reached the noise.
     */
    @Override
    double steps(Search search, boolean tiled) {
        if (prior == null) {
            return super.steps(search, tiled);
        }
        double toNoise = search.stepsTo(1 + SLACK, mostProbeSteps());
        double most = Math.min(mostProbeSteps(), PATIENCE * toNoise + MORE_STEPS);
        return Math.min(most, search.stepsTo(NARROWEST, (int) Math.ceil(most)));
    }

    @Override
    int mostProbeSteps() {
        return settings.noise() == 0 ? 0 : 100;
    }

    @Override
    Outcome iterate(Views observed, double offset, double steps, Monitor monitor, @Nullable Watcher watcher) {
        List<View> views = observed.views;
        double[] radii = Double.isNaN(steps)
                ? views.stream().mapToDouble(View::radius).toArray()
                : radiiAfter(steps, probe(observed, offset), monitor);
        double[] slacks = new double[radii.length];
        Arrays.setAll(slacks, v -> Math.pow(Math.max(SLACK * radii[v], rounding(views.get(v))), 2));
        double slack = Math.sqrt(observed.weighted(slacks));
        Box range = c(observed.problem, offset);
        double noise = Math.sqrt(observed.weighted(
                views.stream().mapToDouble(view -> view.noise * view.noise).toArray()));
        // An image with no noise at all, such as a blank one, leaves a prior nothing to do.
        ConvexSet c = prior != null && noise > 0 && slack > 0 ? prior.within(range, noise) : range;
        SplitProblem split = new SplitProblem(c, views.get(0).blur, views.get(0).within(radii[0]));
        for (int v = 1; v < views.size(); v++) {
            split = split.withOutput(views.get(v).blur, views.get(v).within(radii[v]));
        }
        Solver run = solver.slack(slack).monitor(monitor);
        if (watcher != null) {
            run = run.observer((iteration, x) -> watcher.watch(iteration, channel -> observed.frameOf(x, 0)));
        }
        Solution solution = run.solveInPlace(split.withWeights(observed.weights), start(observed));
        if (solution.stop() == Stop.DIVERGED) {
            throw new ArithmeticException(settings.methodName() + " diverged at iteration " + solution.iterations()
                    + ": give a smaller step in tuning.");
        }
        return observed.outcome(solution.x(), 0, solution.iterations(), solution.stop());
    }

    /** Returns the radii of the balls that count as reached where the probe is after some steps. */
    private static double[] radiiAfter(double steps, Probe probe, Monitor monitor) {
        double[] squares = probe.step();
        for (int n = 0; n < steps; n++) {
            monitor.checkCancelled();
            double[] after = probe.step();
            double share = Math.min(1, steps - n);
            Arrays.setAll(squares, v -> (1 - share) * squares[v] + share * after[v]);
        }
        return Arrays.stream(squares)
                .map(square -> Math.sqrt(square) / (1 + SLACK))
                .toArray();
    }

    private Box c(Problem problem, double offset) {
        boolean fromOffset = Double.isNaN(settings.low()) && offset != 0 && offset < problem.high;
        return new Box(fromOffset ? offset : problem.low, problem.high);
    }

    private Volume start(Views observed) {
        return settings.start() == Start.ZERO ? observed.zero() : observed.blurred();
    }

    private double rounding(View view) {
        double scale = Math.abs(view.survey.mean) * Math.sqrt((double) view.pixels.size());
        return Double.isNaN(settings.noise()) ? ROUNDING * scale : 0;
    }
}
