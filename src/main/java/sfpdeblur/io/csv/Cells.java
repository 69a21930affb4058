package sfpdeblur.io.csv;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells the cells that stand around a block of numbers from those that belong to it. */
final class Cells {
    /** What stands where a number failed. A row of these is not a header, and must not be skipped. */
    private static final Pattern FAILED = Pattern.compile("[-+]?(nan|inf|infinity|na|n/a|null)|#.+");
    /** A word or a date. A number with a unit is neither, and a truth value may be data. */
    private static final Pattern LABEL =
            Pattern.compile("(?is)(?!(true|false)$)\\p{L}.*|\\d{1,4}([-/.])\\d\\d?\\2\\d{1,4}([ T]\\d\\d?:.*)?");

    private Cells() {}

    static boolean isText(String cell) {
        return !cell.isEmpty() && !NumberNotation.isNumber(cell) && !isFailed(cell);
    }

    static boolean isLabel(String cell) {
        return LABEL.matcher(cell).matches() && isText(cell);
    }

    static boolean isFailed(String cell) {
        return FAILED.matcher(cell.toLowerCase(Locale.ROOT)).matches();
    }

    /** Returns a row without the labels and empty cells at its end. */
    static List<String> withoutRemarks(List<String> cells) {
        int end = cells.size();
        while (end > 0 && (cells.get(end - 1).isEmpty() || isLabel(cells.get(end - 1)))) {
            end--;
        }
        return cells.subList(0, end);
    }

    /** Tells whether the cells are 0, 1, 2, … or 1, 2, 3, …. */
    static boolean isSequence(List<String> cells) {
        int first = !cells.isEmpty() && cells.get(0).equals("1") ? 1 : 0;
        return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(first + i)));
    }
}
