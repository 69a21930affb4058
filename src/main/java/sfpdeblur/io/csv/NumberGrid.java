package sfpdeblur.io.csv;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sfpdeblur.io.csv.NumberRows.Row;
import sfpdeblur.io.files.FileFailures;
import sfpdeblur.support.BadInputException;

/** The block of numbers in a sheet: what is left without the titles and headers above it and the names beside it. */
final class NumberGrid {
    /** What stands where a number failed. A row of these is not a header, and must not be skipped. */
    private static final Pattern FAILED = Pattern.compile("[-+]?(nan|inf|infinity|na|n/a|null)|#.+");
    /** With fewer numbers than this, counting up may be chance. */
    private static final int CONVINCING = 5;

    private final Path file;
    private final char separator;
    private final List<Row> rows;
    /** The first column of numbers. */
    private final int left;
    /** The last of the titles and headers above the numbers. */
    private final @Nullable Row header;

    NumberGrid(Path file, String text, boolean oneColumn) {
        this.file = file;
        NumberRows all = new NumberRows(file, text, oneColumn);
        separator = all.separator;
        int width = usualWidth(all.rows);
        int top = 0;
        while (top < all.rows.size() && isHeading(all.rows, top, width)) {
            top++;
        }
        rows = all.rows.subList(top, all.rows.size());
        if (rows.isEmpty()) {
            throw FileFailures.refusal(file + " holds no numbers: give a CSV file of numbers.");
        }
        header = top == 0 ? null : all.rows.get(top - 1);
        int column = 0;
        while (isBlankOrNames(column)) {
            column++;
        }
        left = column;
    }

    int height() {
        return rows.size();
    }

    /** Returns the numbers, or refuses the first row that is ragged, unreadable or ambiguous. */
    double[][] values() {
        int width = usualWidth(rows);
        Row model = rows.stream()
                .filter(row -> row.cells.size() == width)
                .findFirst()
                .orElse(rows.get(0));
        for (int r = 0; r < rows.size(); r++) {
            int count = rows.get(r).cells.size();
            if (count != model.cells.size()) {
                throw refusal(
                        r,
                        "it has " + Math.max(0, count - left) + (count - left == 1 ? " value" : " values")
                                + " and line " + model.line + " has " + (model.cells.size() - left)
                                + ". Give every row the same number.");
            }
        }
        refuse(cell -> !NumberNotation.isNumber(cell), "is not a number. Replace it with one.");
        refuseSplitDecimals();
        NumberNotation notation = notation();
        double[][] values = new double[rows.size()][];
        for (int r = 0; r < values.length; r++) {
            values[r] = cells(r).stream().mapToDouble(notation::parse).toArray();
            if (!Arrays.stream(values[r]).allMatch(Double::isFinite)) {
                throw refusal(r, "a number is too large. Keep it under 1e308.");
            }
        }
        return values;
    }

    /** Refuses a first row of 0, 1, 2, … above fractions, as pandas writes for columns that have no names. */
    void refuseNumberedHeader() {
        if (rows.size() > 1 && countsUp(cells(0)) && cells(1).stream().anyMatch(cell -> !cell.matches("-?\\d+"))) {
            throw refusal(
                    0, "it may number the columns or be data. Delete it, or write its first number with decimals.");
        }
    }

    /** Refuses a header that has digits in it, for a caller that is one number short. */
    void refuseHeaderAsNumber() {
        String text = header == null ? "" : String.join(" ", header.cells);
        if (header != null && text.chars().anyMatch(Character::isDigit)) {
            throw FileFailures.refusal(file + ", line " + header.line + ": " + new Cell(0, text).quoted()
                    + " is not a number, and the rest are one too few. Replace it with one.");
        }
    }

    BadInputException refusal(int row, String problem) {
        return FileFailures.refusal(file + ", line " + rows.get(row).line + ": " + problem);
    }

    private List<String> cells(int row) {
        List<String> cells = rows.get(row).cells;
        return cells.subList(Math.min(left, cells.size()), cells.size());
    }

    /** Refuses the files in which a comma may be a decimal mark or a separator. */
    private void refuseSplitDecimals() {
        if (separator == ',' && cells(0).size() > 1 && find(cell -> cell.contains(".") || cell.contains(",")) == null) {
            refuse(
                    Pattern.compile("^0\\d").asPredicate(),
                    "looks like the decimals of the number before it. Use semicolons between numbers with decimal commas.");
        }
        if (separator == NumberRows.NONE
                && IntStream.range(0, height()).allMatch(r -> cells(r).get(0).contains(","))
                && countsUp(IntStream.range(0, height())
                        .mapToObj(r -> cells(r).get(0).split(",", -1)[0])
                        .collect(Collectors.toList()))) {
            throw refusal(0, "each line may be one number or an index and a value. Use decimal points, and no index.");
        }
    }

    /** Decides between 1,234.5 and 1.234,5 from the cells that only one of them reads. */
    private NumberNotation notation() {
        Cell point = find(cell -> !NumberNotation.COMMA.reads(cell));
        Cell comma = find(cell -> !NumberNotation.POINT.reads(cell));
        if (point != null && comma != null) {
            Cell later = point.row > comma.row ? point : comma;
            Cell earlier = point.row > comma.row ? comma : point;
            throw refusal(
                    later.row,
                    later.quoted() + " has another decimal mark than " + earlier.quoted() + " on line "
                            + rows.get(earlier.row).line + ". Use one throughout.");
        }
        // A spreadsheet separates by semicolons, or leaves a comma unquoted, only where the comma is the decimal mark.
        boolean commaIsUsual =
                separator == ';' || (separator == NumberRows.NONE && find(NumberNotation.POINT::groups) != null);
        NumberNotation notation =
                comma != null || (point == null && commaIsUsual) ? NumberNotation.COMMA : NumberNotation.POINT;
        if (find(cell -> cell.contains(".") && cell.contains(",")) == null) {
            refuse(
                    notation::groups,
                    "may have decimals or thousands. Save the file with no thousands separators, and one decimal mark.");
        }
        return notation;
    }

    private void refuse(Predicate<String> faulty, String problem) {
        Cell cell = find(faulty);
        if (cell != null) {
            throw refusal(cell.row, cell.quoted() + " " + problem);
        }
    }

    private @Nullable Cell find(Predicate<String> test) {
        for (int r = 0; r < rows.size(); r++) {
            for (String cell : cells(r)) {
                if (test.test(cell)) {
                    return new Cell(r, cell);
                }
            }
        }
        return null;
    }

    /** Tells whether a column is empty, holds only text, or numbers the rows under an empty header cell. */
    private boolean isBlankOrNames(int column) {
        if (rows.stream().anyMatch(row -> row.cells.size() <= column + 1)) {
            return false;
        }
        List<String> cells = rows.stream().map(row -> row.cells.get(column)).collect(Collectors.toList());
        boolean untitled = header != null
                && header.cells.size() == rows.get(0).cells.size()
                && header.cells.get(column).isEmpty();
        return cells.stream().allMatch(cell -> cell.isEmpty() || (isText(cell) && Character.isLetter(cell.charAt(0))))
                || (untitled && isSequence(cells));
    }

    /** A row above the data has mostly text, or is a shorter row with any text, or has an empty corner over an index. */
    private static boolean isHeading(List<Row> all, int index, int width) {
        List<String> cells = all.get(index).cells;
        long texts = cells.stream().filter(NumberGrid::isText).count();
        long values = cells.stream().filter(cell -> !cell.isEmpty()).count() - texts;
        if (values == 0 || (texts > 0 && cells.size() != width)) {
            return true;
        }
        if (index + 1 == all.size()) {
            return false;
        }
        String corner = cells.get(0);
        String under = all.get(index + 1).cells.get(0);
        boolean named = isText(under) && isText(corner);
        return (texts > values && !named)
                || (corner.isEmpty() && !under.isEmpty() && isSequence(cells.subList(1, cells.size())));
    }

    private static boolean isText(String cell) {
        return !cell.isEmpty()
                && !NumberNotation.isNumber(cell)
                && !FAILED.matcher(cell.toLowerCase(Locale.ROOT)).matches();
    }

    /** Returns the commonest length among the rows that are at most half text. Of two as common, it is the longer. */
    private static int usualWidth(List<Row> all) {
        Map<Integer, Long> counts = all.stream()
                .filter(row -> 2 * row.cells.stream().filter(NumberGrid::isText).count() <= row.cells.size())
                .collect(Collectors.groupingBy(row -> row.cells.size(), TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .reduce((first, second) -> second.getValue() >= first.getValue() ? second : first)
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    private static boolean countsUp(List<String> cells) {
        return cells.size() >= CONVINCING && isSequence(cells);
    }

    /** Tells whether the cells are 0, 1, 2, … or 1, 2, 3, …. */
    private static boolean isSequence(List<String> cells) {
        int first = !cells.isEmpty() && cells.get(0).equals("1") ? 1 : 0;
        return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(first + i)));
    }

    private static final class Cell {
        final int row;
        final String text;

        Cell(int row, String text) {
            this.row = row;
            this.text = text;
        }

        String quoted() {
            return text.isEmpty()
                    ? "an empty cell"
                    : "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
        }
    }
}
