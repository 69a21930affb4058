package sfpdeblur.io.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import sfpdeblur.io.files.FileFailures;

/** Text split into rows of cells, by the separator that most of its lines of numbers use. */
final class NumberRows {
    /** Stands for the separator of a file with one cell on each line. */
    static final char NONE = '\0';

    private static final Pattern DECLARED = Pattern.compile("\"?sep=([,;\t| ])\"?", Pattern.CASE_INSENSITIVE);
    private static final Pattern COMMENT = Pattern.compile("\\s*+(#(?![A-Z]{1,5}[/!?])|%|//)");
    private static final Pattern NUMERIC_START = Pattern.compile("[\\s\"',;|=]*+[-+\u2212]?[.,]?\\d");
    private static final Pattern SPACED = Pattern.compile("[\\d.\"] ++[-+\u2212.\\d\"]");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+\u2212]?\\d++(,\\d++)?([eE][-+]?\\d++)?");
    private static final Pattern INDEX_HEADER = Pattern.compile("(\"\")?,(0|\"?\\p{L}[^,]*)");
    private static final Pattern PADDED_COMMA = Pattern.compile(",\\s++[-+\u2212.\\d\"]");

    final char separator;
    /** The rows that are not blank, without their trailing empty cells. */
    final List<Row> rows = new ArrayList<>();

    /** {@code oneColumn} says that lines such as {@code 1,5} hold one number, not two. */
    NumberRows(Path file, String text, boolean oneColumn) {
        String[] lines = text.split("\n", -1);
        Matcher declared = DECLARED.matcher(lines[0]);
        for (int i = 0; i < lines.length; i++) {
            if (COMMENT.matcher(lines[i]).lookingAt() || (i == 0 && declared.matches())) {
                lines[i] = "";
            }
        }
        separator = declared.matches() ? declared.group(1).charAt(0) : detect(lines, oneColumn);
        if (separator == ' ') {
            Arrays.setAll(lines, i -> lines[i].trim().replaceAll("\\s+", " "));
        }
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(separator != '\t' && separator != ' ')
                .setTrailingData(true)
                .get();
        long line = 1;
        try (CSVParser parser = CSVParser.parse(String.join("\n", lines), format)) {
            for (CSVRecord record : parser) {
                add(line, record);
                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw FileFailures.refusal(file + ", line " + line + ": a quotation mark is never closed. Remove it.");
        }
    }

    private void add(long line, CSVRecord record) {
        List<String> cells = record.stream().map(NumberNotation::tidy).collect(Collectors.toCollection(ArrayList::new));
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        if (!cells.isEmpty()) {
            rows.add(new Row(line, cells));
        }
    }

    private static char detect(String[] lines, boolean oneColumn) {
        List<String> filled = Arrays.stream(lines)
                .filter(line -> line.chars().anyMatch(Character::isDigit))
                .collect(Collectors.toList());
        List<String> numeric = filled.stream()
                .filter(line -> NUMERIC_START.matcher(line).lookingAt())
                .collect(Collectors.toList());
        // Rows with names start with no number. A title that does start with one is outvoted by the rows.
        List<String> sample = numeric.isEmpty() ? filled : numeric;
        for (char candidate : new char[] {';', '|'}) {
            if (isUsual(sample, line -> line.indexOf(candidate) >= 0)) {
                return candidate;
            }
        }
        if (isUsual(sample, line -> PADDED_COMMA.matcher(line.trim()).find())) {
            return ',';
        }
        if (isUsual(sample, line -> line.trim().indexOf('\t') >= 0)) {
            return '\t';
        }
        if (isUsual(
                sample, line -> line.indexOf('"') < 0 && SPACED.matcher(line).find())) {
            return ' ';
        }
        // An empty corner, as in pandas' header ",0", stands over an index: the lines below are not decimals.
        boolean indexed =
                Arrays.stream(lines).anyMatch(line -> INDEX_HEADER.matcher(line).matches());
        return oneColumn
                        && !indexed
                        && isUsual(
                                sample,
                                line -> DECIMAL_COMMA.matcher(line.trim()).matches())
                ? NONE
                : ',';
    }

    private static boolean isUsual(List<String> lines, Predicate<String> test) {
        return 2 * lines.stream().filter(test).count() >= Math.max(1, lines.size());
    }

    /** The cells of one line. */
    static final class Row {
        final long line;
        final List<String> cells;

        Row(long line, List<String> cells) {
            this.line = line;
            this.cells = cells;
        }
    }
}
