package sfpdeblur.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sfpdeblur.auto.Constant;
import sfpdeblur.auto.Regime;

/** Searches the default method's constants for one kind of data, and tells what each of them earns. */
final class Constants {
    /** These trade time for quality, so a search for quality alone leaves them. */
    private static final Set<Constant> BUDGET =
            EnumSet.of(Constant.STEPS, Constant.STEPS_IN_STAGE, Constant.STAGE_RATIO, Constant.HIGHEST_SNR);

    private static final double[] FACTORS = {2, 1.4, 1.15};

    /** In decibels. A search that took smaller gains would learn its cases by heart. */
    private static final double LEAST_GAIN = 0.005;

    /** Neighbouring cases share a scene, so a part of them is taken in these strides. */
    private static final int STRIDE = 7;

    private final Regime usual;
    private final List<TrainingCase> cases;
    private final double[] baseline;

    /** Takes at most so many cases, or half as many stacks. */
    Constants(Path folder, Regime.Kind kind, int most) throws IOException {
        usual = new Regime(kind);
        try (Stream<Path> listed = Files.list(folder.resolve(kind.name().toLowerCase(Locale.ROOT)))) {
            List<Path> all = listed.sorted().toList();
            cases = IntStream.range(0, STRIDE * all.size())
                    .map(i -> (i * STRIDE + i / all.size()) % all.size())
                    .distinct()
                    .limit(kind == Regime.Kind.STACK ? (most + 1) / 2 : most)
                    .mapToObj(i -> new TrainingCase(all.get(i)))
                    .toList();
        }
        baseline = scores(usual);
        Bench.print(
                "constants %s, %d cases: mean %.2f dB",
                kind, cases.size(), Arrays.stream(baseline).average().orElseThrow());
    }

    /** Returns the folder of the cases, which are written if it is not there. */
    static Path cases(Bench bench, Path python) throws IOException {
        Path folder = bench.folder.resolve("training");
        if (!Files.exists(folder)) {
            Path partial = bench.folder.resolve("training-partial");
            Path script = bench.root.resolve("src/bench/python/training.py");
            Timed.run(bench.folder, Map.of(), python, "-B -W ignore", script, partial);
            Files.move(partial, folder);
        }
        return folder;
    }

    /** Prints how the PSNR changes without each constant, and with one value of it for all kinds of data. */
    void ablate() {
        for (Constant constant : Constant.values()) {
            double[] values = Stream.of(Regime.Kind.values())
                    .mapToDouble(kind -> new Regime(kind).get(constant))
                    .sorted()
                    .toArray();
            report(constant, "neutral", neutral(constant));
            report(constant, "shared", values[values.length / 2]);
        }
    }

    /** Returns the value with which a constant does nothing, or the usual one if there is none. */
    private double neutral(Constant constant) {
        return switch (constant) {
            case FIRST_DATA_PENALTY -> usual.get(Constant.LAST_DATA_PENALTY);
            case BEND, NEWEST_SHARE, ERROR_POWER -> 1;
            case GARROTE, THRESHOLD_POWER, GARROTE_POWER, SCENE_POWER, RELEASE -> 0;
            default -> usual.get(constant);
        };
    }

    private void report(Constant constant, String trial, double value) {
        if (value != usual.get(constant)) {
            DoubleSummaryStatistics gains = gains(usual.with(constant, value));
            Bench.print(
                    "constants %s, %s %.3g, %s %.3g: mean %+.3f dB, worst %+.3f",
                    usual.kind, constant, usual.get(constant), trial, value, gains.getAverage(), gains.getMin());
        }
    }

    /** Scales one constant at a time while the mean PSNR rises, by ever smaller factors, and prints the best. */
    void search() {
        Regime best = usual;
        double gain = 0;
        for (double factor : FACTORS) {
            for (Constant constant : EnumSet.complementOf(EnumSet.copyOf(BUDGET))) {
                for (double scale : new double[] {factor, 1 / factor}) {
                    while (isAllowed(constant, scale * best.get(constant))) {
                        Regime trial = best.with(constant, scale * best.get(constant));
                        double mean = gains(trial).getAverage();
                        if (mean < gain + LEAST_GAIN) {
                            break;
                        }
                        best = trial;
                        gain = mean;
                    }
                }
            }
            Bench.print("constants %s, by factors of %s: %+.3f dB", usual.kind, factor, gain);
        }
        for (Constant constant : Constant.values()) {
            Bench.print(
                    "constants %s, %s %.3g, best %.3g", usual.kind, constant, usual.get(constant), best.get(constant));
        }
    }

    private static boolean isAllowed(Constant constant, double value) {
        return switch (constant) {
            case RELAXATION -> value >= 1 && value < 2;
            case NEWEST_SHARE -> value <= 1;
            default -> value > 0;
        };
    }

    private DoubleSummaryStatistics gains(Regime regime) {
        double[] scores = scores(regime);
        return IntStream.range(0, scores.length)
                .mapToDouble(i -> scores[i] - baseline[i])
                .summaryStatistics();
    }

    private double[] scores(Regime regime) {
        return cases.parallelStream().mapToDouble(one -> one.psnr(regime)).toArray();
    }
}
