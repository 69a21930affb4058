package sfpdeblur.methods;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import sfpdeblur.linear.Vector;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Monitor;

/**
 * A method and its settings. It is immutable, so each setter returns a new solver.
 *
 * <pre>{@code
 * SplitProblem lasso = new SplitProblem(new L1Ball(t), a, new Point(y));
 * Solution solution = Solver.of("kesornprom").tuning("mu=0.3").iterations(500).solve(lasso, a.newInput());
 * }</pre>
 */
public final class Solver {
    /** Sees each iterate. For split equality that is x followed by y. */
    public interface Observer {
        /** Is called after each iteration, counted from 1. The vector is the solver's own: do not change or keep it. */
        void observe(int iteration, Vector x);
    }

    /** A stopping test of the caller's own, which sees what an {@link Observer} sees. */
    public interface Criterion {
        boolean isMet(int iteration, Vector x);
    }

    private final SolverOptions options;

    private Solver(SolverOptions options) {
        this.options = options;
    }

    /** Returns the method with one of the {@link #names}, at its defaults. */
    public static Solver of(String method) {
        return new Solver(new SolverOptions(Labels.parse(Method.class, "method", method)));
    }

    public static List<String> names() {
        return Arrays.stream(Method.values()).map(Labels::of).collect(Collectors.toList());
    }

    public String name() {
        return Labels.of(options.method);
    }

    /** Returns the method's tuning keys, each with its default in words. */
    public Map<String, String> defaults() {
        return Collections.unmodifiableMap(new Launch(new SolverOptions(options.method), Monitor.SILENT).rehearse());
    }

    /**
     * Sets the method's own parameters, as in {@code step=1.8/L,alpha=1/(10n+1)}. A value may be a formula in the
     * iteration n, counted from 1, and L = ‖A‖². An unknown key or a meaningless value is refused at once.
     */
    public Solver tuning(String tuning) {
        Solver tuned = with(changed -> changed.tuning = Tuning.split(tuning));
        tuned.check(Monitor.SILENT);
        return tuned;
    }

    /** Sets what stands for each set in a step. The default is the set itself. */
    public Solver relax(Relax relax) {
        return with(changed -> changed.relax = relax);
    }

    /** Sets the most iterations to run. The default is 1000. */
    public Solver iterations(int iterations) {
        requireNonNegative("number of iterations", iterations);
        return with(changed -> changed.iterations = iterations);
    }

    /** Ends a run as converged once ‖xₙ₊₁ − xₙ‖ ≤ tolerance·‖xₙ₊₁‖. The default is 10⁻¹⁰. */
    public Solver tolerance(double tolerance) {
        requireNonNegative("tolerance", tolerance);
        return with(changed -> changed.tolerance = tolerance);
    }

    /**
     * Ends a run once Ax is this near Q and x this near C. The default is 0, at which an anchored method goes on past a
     * solution towards the nearest one.
     */
    public Solver slack(double slack) {
        requireNonNegative("slack", slack);
        return with(changed -> changed.slack = slack);
    }

    /** Sets the anchor of the Halpern variants and {@code he-zhao}; for split equality, x followed by y. The default is the start. */
    public Solver anchor(Vector anchor) {
        Vector copy = anchor.copy();
        return with(changed -> changed.anchor = copy);
    }

    /** Sets who hears of progress and of tuning outside a theorem's range, and can cancel. */
    public Solver monitor(Monitor monitor) {
        return with(changed -> changed.monitor = monitor);
    }

    public Solver observer(Observer observer) {
        return with(changed -> changed.observer = observer);
    }

    /** Also ends a run once this test is met. */
    public Solver until(Criterion criterion) {
        return with(changed -> changed.criterion = criterion);
    }

    /** Solves from a start, which is left as it is. */
    public Solution solve(SplitProblem problem, Vector start) {
        return solveInPlace(problem, start.copy());
    }

    /** Solves from x and leaves the result in it, which saves a vector. */
    public Solution solveInPlace(SplitProblem problem, Vector x) {
        return new Launch(options, options.monitor).solve(problem, x);
    }

    /** Solves Ax = By from a start, which is left as it is. */
    public Solution solve(SplitEqualityProblem problem, Vector startX, Vector startY) {
        return new Launch(options, options.monitor).solve(problem, startX.copy(), startY.copy());
    }

    /** Gives those range warnings that do not depend on ‖A‖. A solve repeats them, and adds the rest. */
    @Internal
    public void check(Monitor monitor) {
        new Launch(options, monitor).rehearse();
    }

    /** Returns the most iterations that a solve runs. */
    @Internal
    public int iterationLimit() {
        return options.iterations;
    }

    /** Tells whether any tuning was given. Without it, scaling A and Q alike does no harm. */
    @Internal
    public boolean isTuned() {
        return !options.tuning.isEmpty();
    }

    /** Returns how many vectors like x a solve in place allocates, and how many like Ax for each output. */
    @Internal
    public int[] vectors() {
        return Footprint.of(options.method, options.relax);
    }

    private Solver with(Consumer<SolverOptions> change) {
        SolverOptions changed = options.copy();
        change.accept(changed);
        return new Solver(changed);
    }

    private static void requireNonNegative(String name, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new BadInputException(
                    "The " + name + " cannot be " + Labels.of(value) + ": give a number of 0 or more.");
        }
    }
}
