package sfpdeblur.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import sfpdeblur.support.Table;

/**
 * Judges a paper's claims by the rows of a run's main table. Each method's first row is one case, its second the next,
 * and so on. A claim reproduces if it holds in every case, partly if in some, and else not.
 */
final class Claims {
    /** Counts within this factor of the published ones agree with them: a paper shows one random draw. */
    private static final double AGREEMENT = 1.25;
    /** A lead of fewer decibels than this is a tie. */
    private static final double TIE = 0.05;

    private static final String NAME = "In the paper";

    private final List<Map<String, Object>> rows;
    private final Table verdicts;

    Claims(List<Map<String, Object>> rows, Table verdicts) {
        this.rows = rows;
        this.verdicts = verdicts;
    }

    /** Returns the judge of only the rows that have this cell. */
    Claims where(String column, Object cell) {
        return new Claims(
                rows.stream().filter(row -> cell.equals(row.get(column))).collect(Collectors.toList()), verdicts);
    }

    /** Judges that a method has the lowest figure in a column. With no rivals named, they are all the others. */
    Claims lowest(String claim, String column, String method, String... rivals) {
        return share(claim, column, 1, method, rivals);
    }

    /** Judges that a method's figure is below a share of its best rival's. */
    Claims share(String claim, String column, double share, String method, String... rivals) {
        double[] ratios = figures(method, column);
        double[] best = best(column, 1, method, rivals);
        Arrays.setAll(ratios, i -> ratios[i] / best[i]);
        return ratios(claim, column + " over " + whose(rivals), ratios, ratio -> ratio < share);
    }

    /** Judges that a method has the highest SNR. */
    Claims sharpest(String claim, String method, String... rivals) {
        double[] leads = figures(method, "SNR");
        double[] best = best("SNR", -1, method, rivals);
        Arrays.setAll(leads, i -> leads[i] - best[i]);
        return judge(claim, "SNR less " + whose(rivals) + ": " + span(leads, "%+.2f") + " dB", leads, dB -> dB >= TIE);
    }

    /** Judges that these methods, or all, take the iterations that were published, where any were. */
    Claims counts(String claim, String... methods) {
        double[] ratios = rows.stream()
                .filter(row -> methods.length == 0 || Arrays.asList(methods).contains(row.get(NAME)))
                .filter(row -> row.get("Published") instanceof Number)
                .mapToDouble(row -> figure(row, "Iterations") / ((Number) row.get("Published")).doubleValue())
                .toArray();
        return ratios(claim, "Iterations over Published", ratios, r -> r <= AGREEMENT && r >= 1 / AGREEMENT);
    }

    /** Judges by ratios. One that is NaN is of two runs that both failed, and counts against the claim. */
    Claims ratios(String claim, String meaning, double[] ratios, DoublePredicate holds) {
        long failed = Arrays.stream(ratios).filter(r -> !Double.isFinite(r)).count();
        String found = ratios.length == 0
                ? "No case of the paper's was run"
                : failed == ratios.length
                        ? "The tolerance was not reached"
                        : meaning + ": " + span(ratios, "%.3g") + (failed > 0 ? "; not reached in " + failed : "");
        return judge(claim, found, ratios, holds);
    }

    private Claims judge(String claim, String found, double[] cases, DoublePredicate holds) {
        long held = Arrays.stream(cases).filter(holds).count();
        new Row()
                .with("Published claim", claim)
                .with("This run", found)
                .with("Holds in", held + " of " + cases.length)
                .with(
                        "Reproduces",
                        cases.length == 0 ? "not tested" : held == cases.length ? "yes" : held == 0 ? "no" : "partly")
                .addTo(verdicts);
        return this;
    }

    /** Returns the rivals' least figure in each case, or with a sign of −1 their greatest. */
    private double[] best(String column, int sign, String method, String... rivals) {
        List<Object> names = new ArrayList<>(Arrays.asList(rivals));
        if (names.isEmpty()) {
            rows.stream().map(row -> row.get(NAME)).distinct().forEach(names::add);
            names.remove(method);
        }
        double[] best = figures(names.get(0), column);
        for (Object name : names) {
            double[] theirs = figures(name, column);
            Arrays.setAll(best, i -> sign * Math.min(sign * best[i], sign * theirs[i]));
        }
        return best;
    }

    private double[] figures(Object method, String column) {
        return rows.stream()
                .filter(row -> method.equals(row.get(NAME)))
                .mapToDouble(row -> figure(row, column))
                .toArray();
    }

    /** A run that never reached its tolerance has no end to its cost, whatever it had spent by its limit. */
    private static double figure(Map<String, Object> row, String column) {
        Object cell = row.get(column);
        return cell instanceof Number && !(row.get("Iterations") instanceof String)
                ? ((Number) cell).doubleValue()
                : Double.POSITIVE_INFINITY;
    }

    private static String whose(String... rivals) {
        return rivals.length == 1 ? "that of " + rivals[0] : "the best rival's";
    }

    private static String span(double[] values, String format) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        String low = String.format(Locale.ROOT, format, range.getMin());
        String high = String.format(Locale.ROOT, format, range.getMax());
        return range.getCount() == 0 ? "no finite figure in" : low.equals(high) ? low : low + " to " + high;
    }
}
