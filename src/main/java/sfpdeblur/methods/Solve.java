package sfpdeblur.methods;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import sfpdeblur.linear.Vector;
import sfpdeblur.support.BadInputException;

/**
 * One solve: a step, the two iterates that it alternates between, and the stopping tests. Each step writes over the
 * iterate before last, so nothing is copied to measure a move or to undo an overflow.
 */
final class Solve implements Iteration {
    /** The k-th iterate of the mean has a weight of about k to this power. */
    private static final int RECENCY = 6;
    /** It takes those within this many slacks of Q. */
    private static final double NEAR = 3;

    private final SolverOptions options;
    private final Workspace problem;
    private final Step step;
    /** Picks from an iterate the part that the caller knows of. */
    private final UnaryOperator<Vector> shown;

    private final Vector home;
    /**
     * Where a run narrows C, the iterates go in and out of Q and do not settle. The result is then a mean of those that
     * are near it, from the first that reached it on. Q is convex, so the mean is as near.
     */
    private final @Nullable Vector mean;

    private int averaged;
    private Vector x;
    private Vector other;
    private Vector origin;
    private double residual;
    private int stillSteps;

    /** The run starts from {@code home}, and leaves its result there. */
    Solve(SolverOptions options, Workspace problem, Step step, Vector home, UnaryOperator<Vector> shown) {
        if (problem.narrowsC && options.slack == 0) {
            throw new BadInputException("A prior acts once Ax is within the slack of Q, and the slack is 0:"
                    + " give the solver one, such as 0.01 times Q's radius.");
        }
        this.options = options;
        this.problem = problem;
        this.step = step;
        this.shown = shown;
        this.home = home;
        x = home;
        origin = home;
        other = problem.newVector();
        mean = problem.narrowsC ? problem.newVector() : null;
    }

    /** Iterates to the end. {@code resultX} and {@code resultY} are the parts of {@code home} to report. */
    Solution solve(Vector resultX, @Nullable Vector resultY) {
        Loop loop = Loop.run(this, options.iterations, options.monitor, options.observer);
        Vector spare = x == home ? other : x;
        if (latest() != home) {
            home.set(latest());
        }
        Stop stop = loop.stop();
        if (stop != Stop.Q_REACHED || problem.distanceToC(home) > 0) {
            problem.enter(home);
            residual = problem.begin(home);
        }
        if (stop == Stop.CONVERGED || stop == Stop.ITERATIONS) {
            if (isSolution(home) && (stop == Stop.CONVERGED || !goesOn())) {
                stop = Stop.Q_REACHED;
            } else if (problem.showsEmptyC(home)
                    || (residual > options.slack && Infeasibility.isShownBy(problem, home, spare))) {
                stop = Stop.INFEASIBLE;
            }
        }
        if (mean != null && averaged < 2 && stop == Stop.ITERATIONS) {
            options.monitor.warn("The prior had no effect, since it acts only once Q is reached:"
                    + " allow more iterations, or use a faster method, such as three-step.");
        }
        double reported = Double.isNaN(residual) ? Double.POSITIVE_INFINITY : residual;
        return new Solution(resultX, resultY, loop.iterations(), stop, reported);
    }

    /** Tests the point at which the step would begin, since its residual is needed anyway. */
    @Override
    public @Nullable Stop before(int n) {
        origin = step.origin(n, x, n == 1 ? x : other);
        residual = problem.begin(origin);
        if (!Double.isFinite(residual)) {
            if (n == 1) {
                throw new BadInputException("The start, the operator or Q has NaN or infinite values: replace them.");
            }
            return Stop.DIVERGED;
        }
        if (mean != null) {
            narrow(mean);
        }
        if (goesOn() || !isSolution(origin)) {
            return null;
        }
        if (origin != x) {
            x.set(origin);
        }
        return Stop.Q_REACHED;
    }

    private void narrow(Vector average) {
        boolean reachesQ = residual <= options.slack;
        problem.adapt(origin, reachesQ);
        if (reachesQ || (averaged > 0 && residual <= NEAR * options.slack)) {
            double share = (RECENCY + 1.0) / (RECENCY + ++averaged);
            average.setSum(1 - share, average, share, origin);
        }
    }

    @Override
    public @Nullable Stop advance(int n) {
        Vector next = other;
        step.advance(n, origin, next);
        double moved = next.distance(x);
        if (!Double.isFinite(moved)) {
            return Stop.DIVERGED;
        }
        other = x;
        x = next;
        if (options.criterion != null && options.criterion.isMet(n, current())) {
            return Stop.CRITERION;
        }
        // With inertia one still step proves nothing: the push and the gradient may have cancelled.
        stillSteps = moved <= options.tolerance * x.norm() ? stillSteps + 1 : 0;
        return stillSteps >= (step instanceof Inertia ? 2 : 1) ? Stop.CONVERGED : null;
    }

    @Override
    public Vector current() {
        return shown.apply(latest());
    }

    private Vector latest() {
        return mean == null || averaged == 0 ? x : mean;
    }

    /**
     * A run that narrows C goes on past a solution. So does an anchored method, unless the caller has said by a slack
     * that any will do.
     */
    private boolean goesOn() {
        return problem.narrowsC || (step.isAnchored() && options.slack == 0);
    }

    private boolean isSolution(Vector v) {
        return residual <= options.slack && problem.distanceToC(v) <= options.slack;
    }
}
