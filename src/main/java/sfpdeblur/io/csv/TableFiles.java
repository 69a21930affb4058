package sfpdeblur.io.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import sfpdeblur.io.files.AtomicFile;
import sfpdeblur.io.files.FileFailures;
import sfpdeblur.io.files.FormatException;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Table;

/** Tables as CSV and as text for a terminal. Neither depends on the locale. */
@Internal
public final class TableFiles {
    /** What a spreadsheet takes for a formula, and what would read back as one that was guarded. */
    private static final Pattern FORMULA = Pattern.compile("'*\\s*[=+@-]");

    private TableFiles() {}

    /** Writes UTF-8 CSV. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
    public static void write(Table table, Path file, boolean overwrite) {
        AtomicFile.write(file, overwrite, out -> out.write(csv(table).getBytes(StandardCharsets.UTF_8)));
    }

    /** Reads a table that {@link #write} wrote. Empty cells are left out of their rows. */
    public static Table read(Path file) {
        try {
            String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
            List<CSVRecord> records;
            try (CSVParser parser = CSVParser.parse(text.replaceFirst("^\ufeff", ""), CSVFormat.DEFAULT)) {
                records = parser.getRecords();
            }
            Table table = new Table();
            for (int r = 1; r < records.size(); r++) {
                if (records.get(r).size() != records.get(0).size()) {
                    throw new FormatException("row " + (r + 1) + " has not as many cells as the first. Remove the"
                            + " file, or name another.");
                }
                Map<String, Object> row = new LinkedHashMap<>();
                for (int c = 0; c < records.get(r).size(); c++) {
                    if (!records.get(r).get(c).isEmpty()) {
                        row.put(
                                parseText(records.get(0).get(c)),
                                parseCell(records.get(r).get(c)));
                    }
                }
                table.add(row);
            }
            return table;
        } catch (IOException | UncheckedIOException e) {
            throw FileFailures.reading(file, e);
        }
    }

    /** Returns the table in aligned columns, numbers to the right, with a line break after each row. */
    public static String format(Table table) {
        List<StringBuilder> lines = new ArrayList<>();
        for (int i = 0; i <= table.rows().size(); i++) {
            lines.add(new StringBuilder());
        }
        for (String column : table.columns()) {
            List<String> cells = new ArrayList<>();
            cells.add(column);
            boolean numeric = false;
            for (Map<String, Object> row : table.rows()) {
                cells.add(shortCell(row.get(column)));
                numeric |= row.get(column) instanceof Number;
            }
            int width = cells.stream().mapToInt(String::length).max().orElse(0);
            for (int i = 0; i < cells.size(); i++) {
                String cell = cells.get(i);
                String gap = String.join("", Collections.nCopies(width - cell.length(), " "));
                lines.get(i).append(numeric ? gap + cell : cell + gap).append("  ");
            }
        }
        StringBuilder text = new StringBuilder();
        for (StringBuilder line : lines) {
            int end = line.length();
            while (end > 0 && line.charAt(end - 1) == ' ') {
                end--;
            }
            text.append(line, 0, end).append(System.lineSeparator());
        }
        return table.columns().isEmpty() ? "" : text.toString();
    }

    private static String csv(Table table) throws IOException {
        StringBuilder text = new StringBuilder();
        List<String> columns = table.columns();
        try (CSVPrinter printer = new CSVPrinter(
                text, CSVFormat.RFC4180.builder().setRecordSeparator('\n').get())) {
            printer.printRecord(columns.stream().map(TableFiles::exactCell));
            for (Map<String, Object> row : table.rows()) {
                printer.printRecord(columns.stream().map(column -> exactCell(row.get(column))));
            }
        }
        return text.toString();
    }

    private static String exactCell(@Nullable Object value) {
        if (value instanceof Number) {
            Number number = (Number) value;
            return isWhole(number) ? Long.toString(number.longValue()) : number.toString();
        }
        String text = value == null ? "" : value.toString();
        return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    }

    /** A cell is a number only if that number is written just so. A name such as 007 thus stays text. */
    private static Object parseCell(String cell) {
        try {
            Double number = Double.valueOf(cell);
            return exactCell(number).equals(cell) ? number : cell;
        } catch (NumberFormatException e) {
            return parseText(cell);
        }
    }

    private static String parseText(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }

    private static String shortCell(@Nullable Object value) {
        if (value instanceof Number) {
            Number number = (Number) value;
            return isWhole(number) ? Long.toString(number.longValue()) : Labels.of(number.doubleValue());
        }
        return value == null ? "" : FileFailures.oneLine(value.toString());
    }

    private static boolean isWhole(Number number) {
        double value = number.doubleValue();
        return number instanceof Long || (value == Math.rint(value) && Math.abs(value) < 1e15);
    }
}
