package sfpdeblur.experiments;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import sfpdeblur.chart.Plot;
import sfpdeblur.linear.Vector;
import sfpdeblur.methods.Relax;
import sfpdeblur.methods.Solver;
import sfpdeblur.methods.SplitProblem;
import sfpdeblur.sets.Ball;
import sfpdeblur.sets.ConvexSet;
import sfpdeblur.sets.HalfSpace;

/** The experiments of the three-step paper (MDPI, 2019). */
final class ThreeStepPaper {
    private ThreeStepPaper() {}

    /** Table 1 and Figures 1 and 2. */
    static void signal(Lab lab) {
        List<Entrant> entrants = Arrays.asList(
                new Entrant("Yang (10)", "cq", Relax.HALF_SPACE, "step=1/L"),
                new Entrant("Lopez (11)", "lopez", Relax.HALF_SPACE, "rho=2"),
                new Entrant("Gibali (13)", "gibali", Relax.HALF_SPACE, "sigma=1,rho=0.5,mu=0.5"),
                new Entrant("Algorithm 1", "three-step", Relax.HALF_SPACE, "rho=2"));
        new SignalRace(lab, entrants, 1, false, 1e-5)
                .run(
                        new int[] {512, 10, 74, 65, 106, 39},
                        new int[] {512, 20, 217, 184, 246, 111},
                        new int[] {4096, 100, 87, 77, 117, 48},
                        new int[] {4096, 200, 184, 156, 220, 94});
        lab.findings.note("One iteration of Algorithm 1 costs three of Yang's or Lopez's.");
        judgeRace(lab, "Algorithm 1");
    }

    /** Table 2 and Figures 3 and 4. */
    static void halpern(Lab lab) {
        new SignalRace(lab, anchored("rho=2,alpha=1/(100n+1)"), 1, false, 1e-5)
                .run(
                        new int[] {512, 10, 85, 43},
                        new int[] {512, 20, 119, 64},
                        new int[] {4096, 100, 85, 48},
                        new int[] {4096, 200, 230, 140});
        lab.findings.note("The random anchor is uniform in [0, 1).");
        judgeRace(lab, "Algorithm 2");
    }

    /** Table 3 and Figure 5. */
    static void l2(Lab lab) {
        lab.plan(16);
        for (boolean squared : new boolean[] {false, true}) {
            l2Case(lab, squared, 1, "u = t, x = 7t^2 + 2", t -> t, t -> 7 * t * t + 2, 9, 4);
            l2Case(lab, squared, 2, "u = t + 1, x = 4t^2 + t + 3", t -> t + 1, t -> 4 * t * t + t + 3, 9, 4);
            l2Case(lab, squared, 3, "u = t^2, x = 2t^2 + 3e^t", t -> t * t, t -> 2 * t * t + 3 * Math.exp(t), 10, 4);
            l2Case(
                    lab,
                    squared,
                    4,
                    "u = t^3, x = 5t^3 + sin t + 1",
                    t -> t * t * t,
                    t -> 5 * t * t * t + Math.sin(t) + 1,
                    6,
                    3);
        }
        lab.findings.note("The paper's fraction bars are lost. Here Ax = x/2 and alpha = 1/(10n + 1), and Q is run with"
                + " both t/2 and t^2 as its normal. The plots are for t/2.");
        lab.claims()
                .lowest("Algorithm 2 takes fewer iterations", "Iterations", "Algorithm 2")
                .lowest("It takes less time", "Products", "Algorithm 2")
                .counts("The counts of both methods");
    }

    private static void judgeRace(Lab lab, String method) {
        lab.claims().where("t", "m").lowest(method + " takes the fewest iterations, t = m", "Iterations", method);
        lab.claims()
                .where("t", "norm")
                .lowest("The same, t = norm", "Iterations", method)
                .counts("Its counts, t = norm", method)
                .lowest("It takes the least time, t = norm", "Products", method);
    }

    private static void l2Case(
            Lab lab,
            boolean squared,
            int number,
            String title,
            DoubleUnaryOperator anchor,
            DoubleUnaryOperator start,
            int... published) {
        Counted a = new Counted(UnitInterval.times(0.5));
        ConvexSet q = new HalfSpace(UnitInterval.sample(t -> squared ? t * t : t / 2), 0);
        SplitProblem problem = new SplitProblem(new Ball(a.newInput(), 1), a, q);
        Vector ax = a.newOutput();
        ToDoubleFunction<Vector> error = x -> {
            a.apply(x, ax);
            return Math.pow(q.distance(ax), 2) / 2;
        };
        List<Entrant> entrants = anchored("rho=1.75,alpha=1/(10n+1)");
        Plot plot = new Plot(lab.name("case-" + number), title, "Iteration", "Error").logarithmic();
        for (int i = 0; i < entrants.size(); i++) {
            Solver solver =
                    entrants.get(i).solver.anchor(UnitInterval.sample(anchor)).monitor(lab.nextSolve());
            Trial trial = new Trial(solver, a, error, 1e-4, s -> s.solve(problem, UnitInterval.sample(start)));
            plot.line(entrants.get(i).legend(), trial.errors());
            entrants.get(i)
                    .describe(new Row()
                            .with("Normal of Q", squared ? "t^2" : "t/2")
                            .with("Case", title))
                    .with("Iterations", Trial.cell(trial.iterationsTo(1e-4)))
                    .published("Published", published[i])
                    .with("Products", trial.productsTo(1e-4))
                    .addTo(lab.table());
        }
        if (!squared) {
            lab.findings.add(plot);
        }
    }

    private static List<Entrant> anchored(String tuning) {
        return Arrays.asList(
                new Entrant("Lopez (12)", "lopez-halpern", Relax.HALF_SPACE, tuning),
                new Entrant("Algorithm 2", "three-step-halpern", Relax.HALF_SPACE, tuning));
    }
}
