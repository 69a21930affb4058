package sfpdeblur.experiments;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import sfpdeblur.chart.Montage;
import sfpdeblur.chart.Plot;
import sfpdeblur.methods.Relax;

/** The experiments of Kesornprom, Pholasa and Cholamjiak. */
final class ProjectionContraction {
    private static final String[] PHOTOGRAPHS = {"cat", "flower", "temple"};

    private ProjectionContraction() {}

    /** Section 5: Table 1 and Figures 1 to 4. */
    static void signal(Lab lab) {
        String search = "sigma=3,rho=0.9,mu=0.4";
        List<Entrant> entrants = Arrays.asList(
                new Entrant("Algorithm 1", "cq", Relax.HALF_SPACE, "step=1/L"),
                new Entrant("Algorithm 2", "gibali", Relax.HALF_SPACE, search),
                new Entrant("Algorithm 4", "dong", Relax.HALF_SPACE, search + ",gamma=1.8"),
                new Entrant("Algorithm 6", "kesornprom", Relax.HALF_SPACE, search + ",gamma=1.8"));
        new SignalRace(lab, entrants, 2, true, 1e-3, 1e-4)
                .run(
                        new int[] {512, 10, 28, 84, 30, 86, 27, 36, 17, 29},
                        new int[] {1024, 30, 49, 95, 51, 99, 32, 47, 22, 34},
                        new int[] {2048, 50, 41, 94, 43, 94, 30, 37, 20, 29},
                        new int[] {4096, 100, 39, 71, 41, 74, 32, 60, 19, 34});
        lab.findings.note(
                "The paper gives no step for Algorithm 1, so it is 1/L. Algorithm 4 is relaxed like the others."
                        + " The random start is uniform in [0, 1).");
        lab.claims()
                .where("t", "m")
                .lowest("Algorithm 6 takes the fewest iterations, t = m", "Iterations", "Algorithm 6");
        lab.claims()
                .where("t", "norm")
                .lowest("The same, t = norm", "Iterations", "Algorithm 6")
                .counts("Its counts, t = norm", "Algorithm 6")
                .lowest("It takes less time than Algorithm 1", "Products", "Algorithm 6", "Algorithm 1")
                .lowest("And than Algorithms 2 and 4", "Products", "Algorithm 6", "Algorithm 2", "Algorithm 4");
    }

    /** Section 6: Tables 2 to 4 and Figures 5 to 13. */
    static void deblur(Lab lab) {
        String search = "sigma=0.1,rho=0.3,mu=0.01";
        List<Entrant> entrants = Arrays.asList(
                new Entrant("Algorithm 3", "zhao", Relax.EXACT, search),
                new Entrant("Algorithm 4", "dong", Relax.EXACT, search + ",gamma=0.3"),
                new Entrant("Algorithm 5", "kesornprom", Relax.EXACT, search + ",gamma=0.3"));
        int[] lengths = lab.quick ? new int[] {15} : new int[] {15, 30, 45, 60};
        int[] stops = lab.quick ? new int[] {500} : new int[] {500, 1500, 2500};
        int last = stops[stops.length - 1];
        Photograph photograph = new Photograph(lab);
        lab.plan(lengths.length * entrants.size() * photograph.channels.length);
        for (int length : lengths) {
            Deblurring deblurring = new Deblurring(lab, photograph, new RowMotion(length, photograph.shape()), 0);
            String title = "Motion of " + length + " pixels";
            Montage montage = deblurring.montage("motion-" + length, title + ", " + last + " iterations");
            List<Deblurring.Outcome> outcomes = new ArrayList<>();
            for (Entrant entrant : entrants) {
                Deblurring.Outcome outcome = deblurring.fitExactly(entrant, last, 25);
                montage.add(entrant.legend(), outcome.restored());
                outcomes.add(outcome);
            }
            lab.findings.add(montage);
            for (int c = 0; c < photograph.channels.length; c++) {
                String channel = photograph.channelName(c);
                Plot plot = new Plot(lab.name("snr-" + channel), title + ", " + channel, "Iteration", "SNR (dB)");
                for (int i = 0; i < entrants.size(); i++) {
                    plot.line(
                            entrants.get(i).legend(),
                            outcomes.get(i).iterations(),
                            outcomes.get(i).snrCurve(c));
                }
                if (lab.quick || length == 45) {
                    lab.findings.add(plot);
                }
                for (int stop : stops) {
                    double[] published = published(length, c, stop);
                    for (int i = 0; i < entrants.size(); i++) {
                        Row row = new Row()
                                .with("Length", length)
                                .with("Channel", channel)
                                .with("Iterations", stop);
                        entrants.get(i)
                                .describe(row)
                                .with("PSNR", outcomes.get(i).psnrAt(stop, c));
                        compare(row, outcomes.get(i).snrAt(stop, c), deblurring.blurredSnr(c), published, i);
                        row.addTo(lab.table());
                    }
                }
            }
        }
        lab.findings.note("What the paper calls PSNR is SNR here. Gain is over the blurred image, and Published gain is"
                + " for the paper's cat. There is no noise. The paper gives no beta for Algorithm 3, so it is 0.4.");
        lab.claims()
                .sharpest("Algorithm 5 deblurs better than Algorithm 3", "Algorithm 5", "Algorithm 3")
                .sharpest("Algorithm 5 deblurs better than Algorithm 4", "Algorithm 5", "Algorithm 4");
    }

    private static void compare(Row row, double snr, double blurred, double[] published, int entrant) {
        row.with("SNR", snr);
        for (int p = 0; p < PHOTOGRAPHS.length; p++) {
            row.published("Published " + PHOTOGRAPHS[p], published[4 * p + 1 + entrant]);
        }
        row.with("Gain", snr - blurred).with("Published gain", published[1 + entrant] - published[0]);
    }

    /** Returns, for each of the paper's photographs, its figure for the blurred image and for the three methods. */
    private static double[] published(int length, int channel, int iterations) {
        String key = length + "," + channel + "," + iterations + ",";
        String name = "projection-contraction-deblur.csv";
        try (BufferedReader reader = new BufferedReader(new InputStreamReader(
                Objects.requireNonNull(ProjectionContraction.class.getResourceAsStream(name)),
                StandardCharsets.UTF_8))) {
            return reader.lines()
                    .filter(line -> line.startsWith(key))
                    .flatMap(line -> Arrays.stream(line.substring(key.length()).split(",", -1)))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + name + " in the jar.", e);
        }
    }
}
