package sfpdeblur.io.csv;

import java.util.regex.Pattern;

/** The two ways to write a number: 1,234.5 and 1.234,5. Spaces and apostrophes may group thousands in either. */
enum NumberNotation {
    POINT('.', ','),
    COMMA(',', '.');

    private static final Pattern GROUPING_SPACE = Pattern.compile("(?<=\\d)[ '\u2019](?=\\d{3}(?!\\d))");

    private final char decimal;
    private final String grouping;
    private final Pattern pattern;

    NumberNotation(char decimal, char grouping) {
        this.decimal = decimal;
        this.grouping = String.valueOf(grouping);
        String whole = "(?:\\d+|[1-9]\\d{0,2}(?:[" + grouping + "]\\d{3}){1,9})";
        pattern = Pattern.compile(
                "[-+]?(?:" + whole + "(?:[" + decimal + "]\\d*)?|[" + decimal + "]\\d+)(?:[eE][-+]?\\d+)?");
    }

    /** Trims a cell, and undoes what typesetting and spreadsheets do to a number. */
    static String tidy(String cell) {
        if (cell.chars().allMatch(c -> c > '\'' && c < 127 && c != '=')) {
            return cell;
        }
        String plain = cell.replaceAll("[\u00a0\u2009\u202f]", " ")
                .replaceAll("[\u2212\u2013]", "-")
                .trim()
                .replaceFirst("^=?\"(.*)\"$|^'(.*?)'?$", "$1$2")
                .trim();
        return GROUPING_SPACE.matcher(plain).replaceAll("");
    }

    static boolean isNumber(String cell) {
        return POINT.reads(cell) || COMMA.reads(cell);
    }

    boolean reads(String cell) {
        return pattern.matcher(cell).matches();
    }

    boolean groups(String cell) {
        return cell.contains(grouping);
    }

    /** Returns the value of a cell that this notation {@link #reads}. */
    double parse(String cell) {
        return Double.parseDouble((groups(cell) ? cell.replace(grouping, "") : cell).replace(decimal, '.'));
    }
}
