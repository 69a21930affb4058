package sfpdeblur.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import sfpdeblur.blur.Psf;
import sfpdeblur.chart.Montage;
import sfpdeblur.chart.Plot;
import sfpdeblur.linear.Matrix;
import sfpdeblur.linear.Vector;
import sfpdeblur.methods.Relax;
import sfpdeblur.methods.Solver;

/** The experiments of the paper on alternated inertia (doi:10.1007/s11590-020-01603-1). */
final class AlternatedInertia {
    private static final String SEARCH = "sigma=1,rho=0.5,mu=0.5";
    private static final int[] SPARSITIES = {10, 20, 30};
    /** Table 1: by sparsity and by method, the objective and then ‖xₙ₊₁ − xₙ‖. */
    private static final double[][] PUBLISHED = {
        {0.0011, 0.0677, 0.0014, 0.1066, 0.000765, 0.00595},
        {0.0045, 0.1205, 0.0083, 0.2396, 0.00047, 0.01128},
        {0.0091, 0.1261, 0.0176, 0.3529, 0.0108, 0.01141}
    };

    private AlternatedInertia() {}

    /** Example 4.1: Table 1 and Figures 1 to 3. */
    static void signal(Lab lab) {
        List<Entrant> entrants = Arrays.asList(
                new Entrant("[23] and [40]", "gibali", Relax.HALF_SPACE, SEARCH),
                new Entrant("[50]", "cq", Relax.HALF_SPACE, "step=1.8/L"),
                new Entrant("Algorithm 1", "alternated-inertial", Relax.HALF_SPACE, SEARCH + ",theta=0.3"));
        int cases = lab.quick ? 1 : SPARSITIES.length;
        lab.plan(cases * entrants.size());
        for (int k = 0; k < cases; k++) {
            SparseSignal signal = draw(SPARSITIES[k]);
            List<Trial> trials = new ArrayList<>();
            for (int i = 0; i < entrants.size(); i++) {
                ToDoubleFunction<Vector> move = Trial.move(signal.a.newInput());
                double[] lastMove = {0};
                Trial trial = run(
                        lab, entrants.get(i).solver.observer((n, x) -> lastMove[0] = move.applyAsDouble(x)), signal);
                trials.add(trial);
                entrants.get(i)
                        .describe(new Row().with("K", SPARSITIES[k]))
                        .with("Objective", trial.lastError())
                        .published("Published objective", PUBLISHED[k][2 * i])
                        .with("Last step", lastMove[0])
                        .published("Published Err", PUBLISHED[k][2 * i + 1])
                        .with("Distance to signal", trial.solution().x().distance(signal.x))
                        .with("Products", trial.productsTo(0))
                        .with("Seconds", trial.secondsTo(0))
                        .addTo(lab.table());
            }
            signal.show(lab, "k" + SPARSITIES[k], "K = " + SPARSITIES[k], "Objective", entrants, trials);
        }
        lab.findings.note("A is 120 x 512, with no noise, and each run has 1000 iterations from 0. The paper gives no t"
                + " and no theta, so they are the l1 norm of the signal and 0.3, just under its bound of 1/3.");
        lab.claims()
                .lowest("Algorithm 1 reaches the lowest objective", "Objective", "Algorithm 1")
                .share("It takes under a tenth of the time of [23]", "Products", 0.1, "Algorithm 1", "[23] and [40]");
    }

    /** Example 4.1, Figure 4: the objective as θ approaches 1, with μ = 1/j. */
    static void theta(Lab lab) {
        int[] denominators = lab.quick ? new int[] {2, 10} : new int[] {2, 3, 4, 6, 10, 20, 50, 100};
        SparseSignal signal = draw(20);
        double[] thetas = new double[denominators.length];
        double[] with = new double[thetas.length];
        double[] without = new double[thetas.length];
        lab.plan(2 * thetas.length);
        for (int i = 0; i < thetas.length; i++) {
            double mu = 1.0 / denominators[i];
            thetas[i] = 0.99 * (1 - mu) / (1 + mu);
            String tuning = "sigma=1,rho=0.5,mu=" + mu + ",theta=";
            Solver solver =
                    Solver.of("alternated-inertial").relax(Relax.HALF_SPACE).tolerance(0);
            with[i] = run(lab, solver.tuning(tuning + thetas[i]), signal).lastError();
            without[i] = run(lab, solver.tuning(tuning + 0), signal).lastError();
            new Row()
                    .with("mu", mu)
                    .with("theta", thetas[i])
                    .with("Objective", with[i])
                    .with("Without inertia", without[i])
                    .with("Published", "a plot only")
                    .addTo(lab.table());
        }
        lab.findings.add(new Plot(lab.name("objective"), "K = 20, after 1000 iterations", "theta", "Objective")
                .logarithmic()
                .line("with inertia", thetas, with)
                .line("same mu, no inertia", thetas, without));
        lab.findings.note("Each run keeps mu fixed, and theta at 0.99 of its bound (1 - mu)/(1 + mu).");
        double[] ratios = new double[thetas.length];
        Arrays.setAll(ratios, i -> with[i] / without[i]);
        lab.claims().ratios("Inertia lowers the objective", "Objective over that without it", ratios, r -> r < 1);
    }

    /** Example 4.2: Table 2 and Figure 5. */
    static void deblur(Lab lab) {
        List<Entrant> entrants = Arrays.asList(
                new Entrant("[35]", "inertial-tseng", Relax.EXACT, "theta=0.9,step=0.5-150n/(1000n+100)"),
                new Entrant("[40]", "gibali", Relax.HALF_SPACE, SEARCH),
                new Entrant("Algorithm 1", "alternated-inertial", Relax.HALF_SPACE, SEARCH + ",theta=0.3"));
        double[] publishedSeconds = {28.435, 36.445, 24.2813};
        int iterations = 30;
        Photograph photograph = new Photograph(lab);
        lab.plan(entrants.size() * photograph.channels.length);
        Deblurring deblurring = new Deblurring(lab, photograph, Psf.gaussian(4, 9), 1);
        String title = "9 x 9 Gaussian blur with noise";
        Montage montage = deblurring.montage("images", title + ", " + iterations + " iterations");
        Plot snr = new Plot(lab.name("snr"), title, "Iteration", "SNR (dB)");
        Plot moves = new Plot(lab.name("steps"), title, "Iteration", "Length of the step").logarithmic();
        for (int i = 0; i < entrants.size(); i++) {
            Entrant entrant = entrants.get(i);
            Deblurring.Outcome outcome = deblurring.fitToNoise(entrant, iterations);
            montage.add(entrant.legend(), outcome.restored());
            snr.line(entrant.legend(), outcome.snrCurve());
            moves.line(entrant.legend(), outcome.moves());
            entrant.describe(new Row())
                    .with("Iterations", iterations)
                    .with("SNR in", deblurring.blurredSnr())
                    .with("SNR", outcome.snrAt(iterations))
                    .with("Products", outcome.products())
                    .with("Seconds", outcome.seconds())
                    .published("Published seconds", publishedSeconds[i])
                    .addTo(lab.table());
        }
        Arrays.asList(montage, snr, moves).forEach(lab.findings::add);
        lab.findings.note(
                "The paper gives no width, noise, radius or start. Here sigma is 4, the noise is 1 grey level,"
                        + " Q is a ball as wide as the noise, and each run starts from the blurred image.");
        lab.claims()
                .sharpest("Algorithm 1 deblurs best", "Algorithm 1")
                .lowest("It takes the least time", "Products", "Algorithm 1");
    }

    private static SparseSignal draw(int sparsity) {
        Random random = new Random(sparsity);
        Matrix a = Matrix.generate(120, 512, random::nextGaussian);
        return new SparseSignal(a, sparsity, 2, Double.POSITIVE_INFINITY, random);
    }

    /** Runs 1000 iterations, recording the objective ½‖Ax − b‖². */
    private static Trial run(Lab lab, Solver solver, SparseSignal signal) {
        Vector ax = signal.a.newOutput();
        ToDoubleFunction<Vector> objective = x -> {
            signal.a.apply(x, ax);
            return Math.pow(ax.distance(signal.y), 2) / 2;
        };
        return new Trial(
                solver.iterations(1000).monitor(lab.nextSolve()),
                signal.a,
                objective,
                0,
                s -> s.solve(signal.lasso(signal.l1()), signal.a.newInput()));
    }
}
