package sfpdeblur.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import sfpdeblur.chart.Plot;
import sfpdeblur.linear.DenseVector;
import sfpdeblur.linear.LinearOperator;
import sfpdeblur.linear.Matrix;
import sfpdeblur.linear.Vector;
import sfpdeblur.methods.Relax;
import sfpdeblur.methods.Solver;
import sfpdeblur.methods.SplitProblem;
import sfpdeblur.sets.Ball;
import sfpdeblur.sets.ConvexSet;
import sfpdeblur.sets.HalfSpace;
import sfpdeblur.sets.TwoHalfSpaces;

/** The experiments of Taddele and Sriwongsa (2023). Their (4.3) is López's Halpern method, whose ρ is twice theirs. */
final class MultipleOutputs {
    private static final double[][] CENTRES = {
        {0.1, -0.5, 0.4, -0.5, -0.1, -0.2},
        {0.1, 1.0, 0.5, 1.0, -0.5, 0.1, -0.9, 0.5, 0.2},
        {0.7, 1.0, 0.9, -0.2, -1.0, 0.1, -0.6, -0.6, -0.3, -0.9, 0.5, 0.5},
        {0.1, -0.3, 0.7, 0.1, 0.9, 0.8, -0.3, 0.1, -0.3, 0.26, 0.6, 0.5, -0.7, 0.6, -0.9}
    };
    private static final double[] RADII = {8, 15, 22, 18};

    private MultipleOutputs() {}

    /** Example 4.1: Table 1 and Figure 1. */
    static void balls(Lab lab) {
        List<Entrant> entrants = Arrays.asList(
                new Entrant("Algorithm 1", "taddele", Relax.TWO_HALF_SPACES, "beta=0.3,rho=n/(2n+1),sigma=1/(10n)"),
                new Entrant("(3.30)", "reich", Relax.EXACT, "step=0.0005"),
                new Entrant("(3.31)", "reich-viscosity", Relax.EXACT, "step=0.0005,sigma=1/(10n),contraction=0.975"));
        double[] targets = {1e-4, 1e-6, 1e-8, 1e-10};
        int[][] published = {{23, 27, 41}, {49, 60, 105}, {72, 115, 168}, {190, 212, 245}};
        int count = lab.quick ? 1 : 7;
        lab.plan(count * entrants.size());
        List<Draws> draws = entrants.stream().map(entrant -> new Draws()).collect(Collectors.toList());
        Random random = new Random(1);
        Vector start = DenseVector.of(-1, 3, -2);
        for (int draw = 0; draw < count; draw++) {
            Counted[] a = Arrays.stream(CENTRES)
                    .map(centre -> new Counted(Matrix.generate(centre.length, 3, () -> 10 * random.nextDouble() - 5)))
                    .toArray(Counted[]::new);
            SplitProblem plain = fourBalls(a);
            for (int i = 0; i < entrants.size(); i++) {
                SplitProblem problem = i == 0 ? plain.withWeights(0.1, 0.2, 0.3, 0.4) : plain;
                Solver solver = entrants.get(i).solver.iterations(20_000).monitor(lab.nextSolve());
                ToDoubleFunction<Vector> move = Trial.move(start);
                draws.get(i)
                        .add(new Trial(
                                solver,
                                a[0],
                                x -> Math.pow(move.applyAsDouble(x), 2),
                                1e-10,
                                s -> s.solve(problem, start)));
            }
        }
        for (int t = 0; t < targets.length; t++) {
            for (int i = 0; i < entrants.size(); i++) {
                Row row = entrants.get(i).describe(new Row().with("Squared step", targets[t]));
                draws.get(i).report(row, targets[t], published[t][i]).addTo(lab.table());
            }
        }
        Plot plot = new Plot(lab.name("error"), "The first draw", "Iteration", "Squared step").logarithmic();
        for (int i = 0; i < entrants.size(); i++) {
            plot.line(entrants.get(i).legend(), draws.get(i).first().errors());
        }
        lab.findings.add(plot);
        lab.findings.note("The matrices are seeded draws, uniform in [-5, 5]. The sequences start at t = 1."
                + " Products are those with one of the four.");
        lab.claims()
                .lowest("Algorithm 1 takes the fewest iterations", "Iterations", "Algorithm 1")
                .counts("Its counts", "Algorithm 1");
    }

    private static SplitProblem fourBalls(LinearOperator[] a) {
        Ball c = new Ball(DenseVector.of(0.4, 0.6, 0.6), 4);
        SplitProblem problem = new SplitProblem(c, a[0], new Ball(DenseVector.of(CENTRES[0]), RADII[0]));
        for (int j = 1; j < a.length; j++) {
            problem = problem.withOutput(a[j], new Ball(DenseVector.of(CENTRES[j]), RADII[j]));
        }
        return problem;
    }

    /** Example 4.2: Table 2 and Figure 2. */
    static void l2(Lab lab) {
        List<Entrant> entrants = threeMethods(Relax.EXACT, Relax.EXACT, "n/(2n+1)", "0.5");
        String[] names = {"s^3", "s", "s e^s", "sin s"};
        DoubleUnaryOperator[] starts = {s -> s * s * s, s -> s, s -> s * Math.exp(s), Math::sin};
        int[][] published = {{18, 21, 20}, {18, 20, 20}, {17, 21, 20}, {18, 20, 20}};
        ConvexSet hyperplane = new TwoHalfSpaces(
                new HalfSpace(UnitInterval.sample(s -> 3 * s * s), 0),
                new HalfSpace(UnitInterval.sample(s -> -3 * s * s), 0));
        ConvexSet q = new HalfSpace(UnitInterval.sample(s -> -s / 3), 1);
        Counted a = new Counted(UnitInterval.times(1));
        SplitProblem problem = new SplitProblem(hyperplane, a, q);
        lab.plan(starts.length * entrants.size());
        for (int c = 0; c < starts.length; c++) {
            Vector start = UnitInterval.sample(starts[c]);
            Plot plot = new Plot(lab.name("case-" + (c + 1)), "From " + names[c], "Iteration", "Length of the step");
            for (int i = 0; i < entrants.size(); i++) {
                Solver solver = entrants.get(i)
                        .solver
                        .anchor(UnitInterval.sample(Math::cos))
                        .monitor(lab.nextSolve());
                Trial trial = new Trial(solver, a, Trial.move(start), 1e-4, s -> s.solve(problem, start));
                plot.line(entrants.get(i).legend(), trial.errors());
                entrants.get(i)
                        .describe(new Row().with("Start", names[c]))
                        .with("Iterations", Trial.cell(trial.iterationsTo(1e-4)))
                        .published("Published", published[c][i])
                        .with("Products", trial.productsTo(1e-4))
                        .addTo(lab.table());
            }
            lab.findings.add(plot.logarithmic());
        }
        lab.findings.note("C is a hyperplane as printed, and Q a half-space, so both are projected onto exactly.");
        lab.claims()
                .lowest("Algorithm 3 takes the fewest iterations", "Iterations", "Algorithm 3")
                .counts("The counts of all three methods");
    }

    /** Example 4.3: Table 3 and Figures 3 to 6. */
    static void signal(Lab lab) {
        lab.plan(lab.quick ? 3 : 12);
        if (lab.quick) {
            double[] none = {Double.NaN, Double.NaN, Double.NaN};
            signalCase(lab, new GaussianFloats(1024, 4096, lab), 5, none);
            lab.findings.note(
                    "This is a quarter of the paper's smallest size. It needs 45, 77 and 58 iterations there.");
        } else {
            signalSize(lab, 1 << 14, new double[] {45, 77, 58}, new double[] {74, 96, 83});
            signalSize(lab, 1 << 16, new double[] {26, 43, 34}, new double[] {34, 52, 40});
        }
        lab.findings.note("The error is |u - x|/N, not squared, as printed. The bound is K, and sigma is read as"
                + " 1/(10t + 1). A run ends after 300 iterations.");
        lab.claims()
                .lowest("Algorithm 3 takes the fewest iterations", "Iterations", "Algorithm 3")
                .lowest("It takes the least time", "Products", "Algorithm 3")
                .counts("The counts of all three methods");
    }

    private static void signalSize(Lab lab, int length, double[] for20, double[] for40) {
        long bytes = (long) length * length; // N/4 rows of four-byte entries
        Runtime runtime = Runtime.getRuntime();
        if (1.2 * bytes > runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory()) {
            lab.findings.note("N = " + length + " was left out: its matrix takes " + (bytes >> 20)
                    + " MB. Give Java at least " + ((3 * bytes) >> 21) + " MB to run it.");
            return;
        }
        LinearOperator a = new GaussianFloats(length / 4, length, lab);
        signalCase(lab, a, 20, for20);
        signalCase(lab, a, 40, for40);
    }

    private static void signalCase(Lab lab, LinearOperator a, int sparsity, double[] published) {
        List<Entrant> entrants = threeMethods(Relax.TWO_HALF_SPACES, Relax.HALF_SPACE, "0.5", "1/(10n+1)");
        SparseSignal signal = new SparseSignal(a, sparsity, 2, 40, new Random(sparsity));
        Vector ones = a.newInput();
        ones.fill(1);
        long length = ones.size();
        List<Trial> trials = new ArrayList<>();
        for (int i = 0; i < entrants.size(); i++) {
            Solver solver = entrants.get(i).solver.iterations(300).monitor(lab.nextSolve());
            Trial trial = new Trial(
                    solver,
                    signal.a,
                    x -> x.distance(signal.x) / (double) length,
                    1e-4,
                    s -> s.solve(signal.lasso(sparsity), ones));
            trials.add(trial);
            entrants.get(i)
                    .describe(new Row().with("N", length).with("K", sparsity))
                    .with("Iterations", Trial.cell(trial.iterationsTo(1e-4)))
                    .published("Published", published[i])
                    .with("Error", trial.lastError())
                    .with("Relative error", trial.lastError() * (double) length / signal.x.norm())
                    .with("Products", trial.productsTo(1e-4))
                    .with("Seconds", trial.secondsTo(1e-4))
                    .addTo(lab.table());
        }
        signal.show(lab, length + "-" + sparsity, "N = " + length + ", K = " + sparsity, "|u - x|/N", entrants, trials);
    }

    private static List<Entrant> threeMethods(Relax own, Relax others, String rho, String sigma) {
        return Arrays.asList(
                new Entrant("Algorithm 3", "taddele", own, "beta=0.3,rho=" + rho + ",sigma=" + sigma),
                new Entrant("(4.3)", "lopez-halpern", others, "rho=2(" + rho + "),alpha=" + sigma),
                new Entrant("(4.4)", "he-zhao", others, "rho=" + rho + ",sigma=" + sigma));
    }
}
