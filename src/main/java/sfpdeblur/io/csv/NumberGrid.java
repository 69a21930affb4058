package sfpdeblur.io.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sfpdeblur.io.csv.NumberRows.Row;
import sfpdeblur.io.files.FileFailures;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Monitor;

/** The block of numbers in a sheet: what is left without the titles and headers above it and the labels beside it. */
final class NumberGrid {
    /** The headers of a column that numbers the rows. pandas writes the last when it saves an index a second time. */
    private static final Pattern INDEX = Pattern.compile("(?i)id|index|idx|row|no\\.?|unnamed: \\d+");

    private static final Pattern WHOLE = Pattern.compile("-?\\d+");
    /** With fewer numbers than this, counting up may be chance. */
    private static final int CONVINCING = 5;

    private final Path file;
    private final char separator;
    private final List<Row> rows = new ArrayList<>();
    /** The lines of the titles and headers above the numbers. */
    private final List<Long> headings = new ArrayList<>();
    /** The first column of numbers. */
    private final int left;
    /** The columns of text to the right of the numbers. */
    private final Set<Integer> remarks = new TreeSet<>();
    /** The last of the titles and headers. */
    private final @Nullable Row header;

    NumberGrid(Path file, String text, boolean oneColumn) {
        this.file = file;
        NumberRows all = new NumberRows(file, text, oneColumn);
        separator = all.separator;
        int width = usualWidth(all.rows);
        int top = 0;
        while (top < all.rows.size() && isHeading(all.rows, top, width)) {
            headings.add(all.rows.get(top++).line);
        }
        if (top == all.rows.size()) {
            throw FileFailures.refusal(file + " holds no numbers: give a CSV file of numbers.");
        }
        header = top == 0 ? null : all.rows.get(top - 1);
        List<Row> body = all.rows.subList(top, all.rows.size());
        body.forEach(row -> IntStream.range(width, row.cells.size())
                .filter(i -> Cells.isLabel(row.cells.get(i)))
                .forEach(remarks::add));
        for (Row row : body) {
            int end = row.cells.size();
            while (end > width && isRemark(row.cells.get(end - 1), end - 1)) {
                end--;
            }
            rows.add(new Row(row.line, row.cells.subList(0, end)));
        }
        int column = 0;
        while (isBlankOrNames(column)) {
            column++;
        }
        left = column;
    }

    int height() {
        return rows.size();
    }

    /** Returns the number of cells. */
    long count() {
        return IntStream.range(0, height()).mapToLong(r -> cells(r).size()).sum();
    }

    /** Tells whether the first row numbers the columns. */
    boolean mayStartWithHeader() {
        return height() > 1
                && !cells(0).isEmpty()
                && Cells.isSequence(cells(0))
                && (cells(0).size() > 1 || startsFromZero());
    }

    boolean startsFromZero() {
        return cells(0).get(0).equals("0");
    }

    /** Tells whether such a row counts too far for chance, or is the only one to be written in whole numbers. */
    boolean isSurelyHeader() {
        return countsUp(cells(0))
                || IntStream.range(1, height()).allMatch(r -> cells(r).stream().noneMatch(NumberGrid::isWhole));
    }

    void dropHeader() {
        headings.add(rows.remove(0).line);
    }

    /** Says what was left out, and warns of an index that may have been left in. */
    void report(Monitor monitor) {
        List<String> parts = new ArrayList<>();
        if (!headings.isEmpty()) {
            parts.add(span("line", headings) + " (header)");
        }
        List<Integer> names = IntStream.range(0, left)
                .filter(c -> rows.stream().anyMatch(row -> !row.cells.get(c).isEmpty()))
                .mapToObj(c -> c + 1)
                .collect(Collectors.toList());
        if (!names.isEmpty()) {
            parts.add(span("column", names) + " (row labels)");
        }
        if (!remarks.isEmpty()) {
            parts.add(span("column", remarks.stream().map(c -> c + 1).collect(Collectors.toList())) + " (text)");
        }
        if (!parts.isEmpty()) {
            monitor.note(file.getFileName() + ": read " + height() + " x " + cells(0).size() + " numbers, and left out "
                    + String.join(", ", parts) + ".");
        }
        if (cells(0).size() > 1 && countsUp(column(left))) {
            monitor.warn(file + ": column " + (left + 1) + " counts the rows, and was read as data. If it is an index,"
                    + " delete it.");
        }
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
            if (count > width && remarks.contains(count - 1)) {
                throw refusal(
                        r,
                        "column " + count + " has "
                                + new Cell(r, rows.get(r).cells.get(count - 1)).quoted()
                                + " here and words on other lines. Delete the column, or fill it with numbers.");
            }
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
        if (rows.size() > 1 && countsUp(cells(0)) && !cells(1).stream().allMatch(NumberGrid::isWhole)) {
            throw refusal(
                    0,
                    "it may number the columns, but without it the measurements are one too many. Delete it and one of them, or if it is data write its first number with decimals.");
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
        return FileFailures.refusal(where(row) + ": " + problem);
    }

    String where(int row) {
        return file + ", line " + rows.get(row).line;
    }

    private List<String> column(int index) {
        return rows.stream().map(row -> row.cells.get(index)).collect(Collectors.toList());
    }

    private boolean isRemark(String cell, int column) {
        return cell.isEmpty() || (remarks.contains(column) && !NumberNotation.isNumber(cell));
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

    /** Tells whether a column is empty, holds only labels, or is an index by its header. */
    private boolean isBlankOrNames(int column) {
        if (rows.stream().anyMatch(row -> row.cells.size() <= column + 1)) {
            return false;
        }
        List<String> cells = column(column);
        if (cells.stream().allMatch(cell -> cell.isEmpty() || Cells.isLabel(cell))) {
            return true;
        }
        int width = rows.get(0).cells.size();
        if (header == null || header.cells.size() < width - 1) {
            return false;
        }
        if (header.cells.size() < width) {
            // R's write.table gives its row names no header.
            return column == 0 && width > 2 && Cells.isSequence(cells);
        }
        String title = header.cells.get(column);
        List<String> others = header.cells.subList(column + 1, width);
        if (title.isEmpty()) {
            return Cells.isSequence(cells) || !others.contains("");
        }
        return (INDEX.matcher(title).matches() && cells.stream().allMatch(NumberGrid::isWhole))
                || (Cells.isText(title) && others.get(0).equals("0") && Cells.isSequence(others));
    }

    /** A row above the data has mostly text, or is of another length with any text, or numbers the columns beside an index. */
    private static boolean isHeading(List<Row> all, int index, int width) {
        List<String> cells = all.get(index).cells;
        if (cells.size() > width
                && Cells.withoutRemarks(cells.subList(width, cells.size())).isEmpty()) {
            cells = cells.subList(0, width);
        }
        long texts = cells.stream().filter(Cells::isText).count();
        long values = cells.stream().filter(cell -> !cell.isEmpty()).count() - texts;
        if (values == 0 || (texts > 0 && cells.size() != width)) {
            return true;
        }
        if (index + 1 == all.size()) {
            return false;
        }
        String corner = cells.get(0);
        String under = all.get(index + 1).cells.get(0);
        boolean named = Cells.isText(under) && Cells.isText(corner);
        boolean overIndex = corner.isEmpty()
                ? !under.isEmpty()
                : Cells.isLabel(corner)
                        && isWhole(under)
                        && cells.size() > 1
                        && cells.get(1).equals("0");
        return (texts > values && !named) || (overIndex && Cells.isSequence(cells.subList(1, cells.size())));
    }

    /**
     * Returns the commonest length, up to the last number, among the rows that are at most half text. Of two as common, it
     * is the longer.
     */
    private static int usualWidth(List<Row> all) {
        Map<Integer, Long> counts = all.stream()
                .map(row -> Cells.withoutRemarks(row.cells))
                .filter(cells -> !cells.isEmpty()
                        && 2 * cells.stream().filter(Cells::isText).count() <= cells.size())
                .collect(Collectors.groupingBy(List::size, TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .reduce((first, second) -> second.getValue() >= first.getValue() ? second : first)
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    private static boolean countsUp(List<String> cells) {
        return cells.size() >= CONVINCING && Cells.isSequence(cells);
    }

    private static boolean isWhole(String cell) {
        return WHOLE.matcher(cell).matches();
    }

    private static String span(String noun, List<? extends Number> places) {
        return places.size() == 1
                ? noun + " " + places.get(0)
                : noun + "s " + places.get(0) + " to " + places.get(places.size() - 1);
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
