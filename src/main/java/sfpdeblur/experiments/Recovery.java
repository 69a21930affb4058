package sfpdeblur.experiments;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sfpdeblur.chart.Plot;
import sfpdeblur.linear.DenseVector;
import sfpdeblur.linear.LinearOperator;
import sfpdeblur.linear.Matrix;
import sfpdeblur.linear.Vector;
import sfpdeblur.methods.Solution;
import sfpdeblur.methods.Solver;
import sfpdeblur.methods.SplitProblem;
import sfpdeblur.methods.Stop;
import sfpdeblur.sets.Ball;
import sfpdeblur.sets.ConvexSet;
import sfpdeblur.sets.L1Ball;
import sfpdeblur.sets.Point;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Monitor;

/**
 * Compressed sensing: from 0, finds an x whose Ax matches the measurements to within their noise. It is any with
 * ‖x‖₁ ≤ t where t is given, and else the one of least ‖x‖₁.
 */
@Internal
public final class Recovery {
    /** How far past the noise's norm a residual may be, as a share of it. */
    private static final double SLACK = 1e-3;
    /** The residual that counts as none in the search for the least norm, as a share of ‖y‖. */
    private static final double EXACT = 1e-6;
    /** The methods whose step is sized for a residual that vanishes, so that they may not settle on a best fit. */
    private static final Pattern ADAPTIVE =
            Pattern.compile("dong|kesornprom|(lopez|three-step)(-halpern)?|yu-wang|he-zhao|taddele");

    private final Findings findings = new Findings();
    private final Solver solver;
    private final Monitor monitor;
    private final double scale;
    // These three are scaled.
    private final LinearOperator a;
    private final Vector y;
    private final double sigma;

    private final Vector x;
    private final long began = System.nanoTime();

    private Recovery(Matrix matrix, Vector measurements, double noise, Solver solver, Monitor monitor) {
        this.solver = solver.monitor(monitor);
        this.monitor = monitor;
        // The split equality methods take B = I, which stalls them unless ‖A‖ is near 1. A tuning is for A as given.
        scale = solver.isTuned() || matrix.norm() == 0 ? 1 : 1 / matrix.norm();
        a = scaled(matrix, scale);
        y = measurements.copy();
        y.scale(scale);
        sigma = scale * noise * Math.sqrt((double) y.size());
        x = matrix.newInput();
    }

    /**
     * Returns a method with the limits that suit this job. {@code auto} is {@code cq}: noise usually leaves no exact
     * solution, and it then still converges, to the best fit.
     */
    public static Solver solver(String method) {
        return Solver.of(method.trim().equalsIgnoreCase("auto") ? "cq" : method).iterations(10_000);
    }

    /**
     * Recovers a signal whose l1 norm is at most {@code l1}.
     *
     * @param noise the standard deviation of a measurement, or 0
     * @param truth the signal itself, where it is known, for the mean squared error
     */
    public static Recovery run(
            Matrix a, Vector y, double l1, double noise, Solver solver, @Nullable Vector truth, Monitor monitor) {
        check(a, y, noise, truth);
        if (!(l1 > 0 && Double.isFinite(l1))) {
            throw new BadInputException(
                    "l1 cannot be " + Labels.of(l1) + ": give the signal's l1 norm, above 0, or leave it out.");
        }
        Recovery recovery = new Recovery(a, y, noise, solver, monitor);
        recovery.solveWithin(l1, truth);
        return recovery;
    }

    /** Recovers the signal of least l1 norm that fits: basis pursuit denoising, or with no noise basis pursuit. */
    public static Recovery leastL1(
            Matrix a, Vector y, double noise, Solver solver, @Nullable Vector truth, Monitor monitor) {
        check(a, y, noise, truth);
        Recovery recovery = new Recovery(a, y, noise, solver, monitor);
        recovery.solveForLeast(truth);
        return recovery;
    }

    /** Returns the signal. */
    public Vector x() {
        return x;
    }

    /** Returns a table of one row, and a plot of the signal. */
    public Findings findings() {
        return findings;
    }

    private void solveWithin(double l1, @Nullable Vector truth) {
        Solution solution = solve(solver.slack(SLACK * sigma), new L1Ball(l1), sigma);
        boolean infeasible = solution.stop() == Stop.INFEASIBLE;
        // A solver calls a run infeasible in hindsight, even where it was the limit that ended it.
        Stop stop = infeasible && solution.iterations() == solver.iterationLimit() ? Stop.ITERATIONS : solution.stop();
        report(solution.iterations(), stop, truth);
        if (stop != Stop.Q_REACHED && solution.residual() > 1e-3 * y.norm()) {
            String cure = stop == Stop.ITERATIONS && !infeasible ? "more iterations, " : "";
            monitor.warn(miss() + (infeasible ? ", and no signal within l1 fits them" : "")
                    + ". If that is more than their noise, try " + cure + "a larger l1 or none"
                    + (solver.name().equals("cq") ? "." : ", or method cq, which needs no exact solution."));
        }
    }

    private void solveForLeast(@Nullable Vector truth) {
        ParetoBall ball = new ParetoBall(a, y, sigma, Math.max(SLACK * sigma, EXACT * y.norm()));
        Solver search = solver.tolerance(0).until((n, iterate) -> ball.fitsOrGrows(iterate) || ball.isEndless());
        // The least ball only touches the noise's, which is slow to reach. The best fit to y itself is the same point.
        double radius = ADAPTIVE.matcher(solver.name()).matches() ? sigma : 0;
        int done = 0;
        // A solve ends when its iterate stands still, which says nothing of the next radius.
        while (done < solver.iterationLimit() && !ball.fits(x) && !ball.isEndless()) {
            done += Math.max(
                    1,
                    solve(search.iterations(solver.iterationLimit() - done), ball, radius)
                            .iterations());
        }
        Stop stop = ball.fits(x) ? Stop.Q_REACHED : ball.isEndless() ? Stop.INFEASIBLE : Stop.ITERATIONS;
        report(done, stop, truth);
        if (stop == Stop.INFEASIBLE) {
            monitor.warn(miss() + ", and no signal fits them to within the noise. Give a noise above "
                    + Labels.of(ball.leastResidual() / scale / Math.sqrt((double) y.size())) + ".");
        } else if (stop != Stop.Q_REACHED) {
            monitor.warn(miss() + ", so the least l1 norm was not found: it is at least " + Labels.of(ball.radius())
                    + ". Try more iterations, or " + (sigma > 0 ? "a larger noise." : "give their noise."));
        } else if (x.norm() == 0 && y.norm() > 0) {
            monitor.warn("The noise is as large as the measurements, so the signal is 0. Check the noise.");
        } else {
            monitor.note("The least l1 norm that fits the measurements " + (sigma > 0 ? "to their noise" : "exactly")
                    + " is " + Labels.of(x.sum(Math::abs)) + ".");
        }
    }

    private Solution solve(Solver method, ConvexSet c, double radius) {
        ConvexSet q = radius > 0 ? new Ball(y, radius) : new Point(y);
        Solution solution = method.solveInPlace(new SplitProblem(c, a, q), x);
        if (solution.stop() == Stop.DIVERGED) {
            throw new BadInputException(solver.name() + " diverged: bring its tuning into the range of its theorem.");
        }
        return solution;
    }

    private double residual() {
        Vector ax = a.newOutput();
        a.apply(x, ax);
        return ax.distance(y);
    }

    private String miss() {
        return "Ax misses the measurements by " + Labels.of(100 * residual() / y.norm()) + "%";
    }

    private void report(int iterations, Stop stop, @Nullable Vector truth) {
        Row row = new Row()
                .with("Method", solver.name())
                .with("Iterations", iterations)
                .with("Stop", Labels.of(stop))
                .with("Residual", residual() / scale)
                .with("L1", x.sum(Math::abs))
                .with("Seconds", (System.nanoTime() - began) / 1e9);
        Plot plot = new Plot("signal", "Recovered signal", "Index", "Value");
        if (truth != null) {
            row.with("MSE", Math.pow(x.distance(truth), 2) / (double) x.size());
            plot.stems("Reference", DenseVector.entriesOf(truth));
        }
        row.addTo(findings.table("recovery"));
        findings.add(plot.stems("Recovered", DenseVector.entriesOf(x)));
    }

    private static void check(Matrix a, Vector y, double noise, @Nullable Vector truth) {
        if (y.size() != a.rowCount()) {
            throw new BadInputException("There are " + y.size() + " measurements and the matrix has " + a.rowCount()
                    + " rows: give one measurement for each row.");
        }
        if (truth != null && truth.size() != a.columnCount()) {
            throw new BadInputException("The reference has " + truth.size() + " values and the matrix "
                    + a.columnCount() + " columns: give one value for each column.");
        }
        if (!(noise >= 0 && Double.isFinite(noise))) {
            throw new BadInputException("The noise cannot be " + Labels.of(noise) + ": give 0 or more.");
        }
    }

    private static LinearOperator scaled(Matrix a, double scale) {
        return new LinearOperator() {
            @Override
            public Vector newInput() {
                return a.newInput();
            }

            @Override
            public Vector newOutput() {
                return a.newOutput();
            }

            @Override
            public void apply(Vector x, Vector result) {
                a.apply(x, result);
                result.scale(scale);
            }

            @Override
            public void applyAdjoint(Vector y, Vector result) {
                a.applyAdjoint(y, result);
                result.scale(scale);
            }

            @Override
            public double norm() {
                return scale * a.norm();
            }
        };
    }
}
