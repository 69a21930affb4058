package sfpdeblur.experiments;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import sfpdeblur.blur.Psf;
import sfpdeblur.chart.Montage;
import sfpdeblur.chart.Plot;
import sfpdeblur.linear.DenseVector;
import sfpdeblur.linear.Matrix;
import sfpdeblur.methods.Relax;
import sfpdeblur.methods.Solver;
import sfpdeblur.methods.SplitEqualityProblem;
import sfpdeblur.sets.Ball;

/** The experiments of Wang, Ma, Shi and Chen (2026). Their k counts from 0, so it is n − 1. */
final class SplitEquality {
    private static final String WANG = "nu=0.25,lambda=0.1-2^-(n+4),gamma=0.01";
    private static final String HALPERN = WANG + ",alpha=1/(1e7n)";
    private static final String ACQA = "step=1/280";

    /** Tables 3 to 5: by blur, by photograph (car, door), by iterations (200, 800, 3200), and by method. */
    private static final double[][][][] PUBLISHED_SNR = {
        {
            {{14.157, 13.0359, 10.3082}, {15.2956, 14.6786, 12.1327}, {16.9968, 16.0785, 14.8169}},
            {{16.4014, 13.8449, 12.7124}, {16.4014, 13.8449, 12.7124}, {19.0667, 16.1744, 15.4847}}
        },
        {
            {{14.1392, 13.6668, 11.3729}, {15.271, 14.4089, 12.852}, {16.1609, 15.8614, 13.0834}},
            {{14.9837, 13.996, 12.3729}, {15.158, 14.086, 13.4916}, {17.988, 15.6812, 14.828}}
        },
        {
            {{16.7198, 13.3592, 12.1998}, {17.4335, 15.0476, 14.1314}, {19.7581, 17.2899, 15.0937}},
            {{16.6129, 12.9887, 11.7236}, {17.6545, 14.8296, 13.8532}, {19.996, 17.1693, 15.9281}}
        }
    };

    private SplitEquality() {}

    /** Example 5.1: Table 1 and Figure 1. */
    static void balls(Lab lab) {
        List<Entrant> entrants = Arrays.asList(
                new Entrant("Algorithm 1", "wang", Relax.HALF_SPACE, WANG),
                new Entrant("Algorithm 2", "wang-halpern", Relax.HALF_SPACE, HALPERN),
                new Entrant("ACQA", "acqa", Relax.EXACT, ACQA),
                new Entrant("RACQA", "acqa", Relax.HALF_SPACE, ACQA),
                new Entrant("ACQA at step 0.9", "acqa", Relax.EXACT, "step=0.9"));
        double[][] published = {
            {383, 1023, 1939, 1418, Double.NaN}, {451, 929, 2328, 1695, Double.NaN}, {440, 550, 2266, 1651, Double.NaN}
        };
        double[][] spreads = {{1, 1}, {2, 3}, {5, 4}};
        Matrix embed = Matrix.of(new double[] {1, 0}, new double[] {0, 1}, new double[] {0, 0});
        Counted a = new Counted(embed);
        Ball ball = new Ball(embed.newInput(), 15);
        SplitEqualityProblem problem = new SplitEqualityProblem(ball, a, ball, embed);
        int count = lab.quick ? 1 : 7;
        lab.plan(spreads.length * count * entrants.size());
        Random random = new Random(1);
        for (int c = 0; c < spreads.length; c++) {
            List<Draws> draws = entrants.stream().map(entrant -> new Draws()).collect(Collectors.toList());
            for (int draw = 0; draw < count; draw++) {
                double[] x = random.doubles(2, 0, spreads[c][0]).toArray();
                double[] y = random.doubles(2, 0, spreads[c][1]).toArray();
                for (int i = 0; i < entrants.size(); i++) {
                    Solver solver = entrants.get(i).solver.iterations(10_000).monitor(lab.nextSolve());
                    draws.get(i)
                            .add(new Trial(
                                    solver,
                                    a,
                                    Trial.move(DenseVector.of(x[0], x[1], y[0], y[1])),
                                    1e-9,
                                    s -> s.solve(problem, DenseVector.of(x), DenseVector.of(y))));
                }
            }
            Plot plot = new Plot(lab.name("case-" + (c + 1)), "Case " + (c + 1), "Iteration", "Length of the step");
            for (int i = 0; i < entrants.size(); i++) {
                plot.line(entrants.get(i).label, draws.get(i).first().errors());
                Row row = entrants.get(i).describe(new Row().with("Case", c + 1));
                draws.get(i).report(row, 1e-9, published[c][i]).addTo(lab.table());
            }
            lab.findings.add(plot.logarithmic());
        }
        lab.findings.note("The paper names no anchor, so it is the start. Its alpha is infinite at k = 0, so that k"
                + " counts from 1. ACQA at step 0.9 is not in the paper: it shows what the step of 1/280 costs.");
        lab.claims()
                .share(
                        "Algorithm 1 takes under a quarter of ACQA's iterations",
                        "Iterations",
                        0.25,
                        "Algorithm 1",
                        "ACQA")
                .lowest("It takes fewer than Algorithm 2", "Iterations", "Algorithm 1", "Algorithm 2")
                .counts("The counts of Algorithm 1 and ACQA", "Algorithm 1", "ACQA")
                .counts("The counts of Algorithm 2 and RACQA", "Algorithm 2", "RACQA");
    }

    /** Example 5.2: Tables 3 to 5 and Figures 2 to 5. */
    static void deblur(Lab lab) {
        List<Entrant> entrants = Arrays.asList(
                new Entrant("Algorithm 1", "wang", Relax.EXACT, WANG),
                new Entrant("Algorithm 2", "wang-halpern", Relax.EXACT, HALPERN),
                new Entrant("ACQA", "acqa", Relax.EXACT, ACQA));
        String[] names = {"gaussian", "disk", "motion"};
        Psf[] blurs = {Psf.gaussian(4, 9), Psf.disk(6), Psf.motion(20, 30)};
        int[] stops = lab.quick ? new int[] {200} : new int[] {200, 800, 3200};
        int last = stops[stops.length - 1];
        Photograph photograph = new Photograph(lab);
        lab.plan(blurs.length * entrants.size() * photograph.channels.length);
        for (int b = 0; b < blurs.length; b++) {
            Deblurring deblurring = new Deblurring(lab, photograph, blurs[b], 1);
            String title = "The " + names[b] + " blur";
            Montage montage = deblurring.montage(names[b], title + ", " + last + " iterations");
            Plot plot = new Plot(lab.name(names[b] + "-snr"), title, "Iteration", "SNR (dB)");
            for (int i = 0; i < entrants.size(); i++) {
                Entrant entrant = entrants.get(i);
                Deblurring.Outcome outcome = deblurring.fitExactly(entrant, last, 20);
                montage.add(entrant.legend(), outcome.restored());
                plot.line(entrant.legend(), outcome.iterations(), outcome.snrCurve());
                for (int s = 0; s < stops.length; s++) {
                    entrant.describe(new Row().with("Blur", names[b]))
                            .with("Iterations", stops[s])
                            .with("SNR in", deblurring.blurredSnr())
                            .with("SNR", outcome.snrAt(stops[s]))
                            .published("Published car", PUBLISHED_SNR[b][0][s][i])
                            .published("Published door", PUBLISHED_SNR[b][1][s][i])
                            .addTo(lab.table());
                }
            }
            lab.findings.add(montage);
            lab.findings.add(plot);
        }
        lab.findings.note("B is the identity and Q is the observed image. The paper gives no noise level and no anchor,"
                + " so they are 1 grey level and the start, which is 0.");
        lab.claims()
                .sharpest("Algorithm 1 deblurs better than ACQA", "Algorithm 1", "ACQA")
                .sharpest("Algorithm 2 deblurs better than ACQA", "Algorithm 2", "ACQA")
                .sharpest("Algorithm 1 deblurs better than Algorithm 2", "Algorithm 1", "Algorithm 2");
    }
}
