package sfpdeblur.commands.options;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sfpdeblur.linear.Shape;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;

/** Reads numbers strictly and in every locale alike. {@code Double.parseDouble} would take NaN, 5f and 0x1p3. */
@Internal
public final class Numbers {
    private Numbers() {}

    public static double parse(String option, String text) {
        double value = decimal(option, text, "a number").doubleValue();
        if (Double.isInfinite(value)) {
            throw refusal(option, text, "a smaller number");
        }
        return value;
    }

    /** Also takes {@code 15.0}, which is how a macro passes on a variable. */
    static long parseWhole(String option, String text) {
        BigDecimal value = decimal(option, text, "a whole number");
        try {
            return value.longValueExact();
        } catch (ArithmeticException e) {
            throw refusal(option, text, "a whole number");
        }
    }

    public static double[] parseList(String option, String text) {
        String[] items = text.split(",", -1);
        double[] values = new double[items.length];
        for (int i = 0; i < items.length; i++) {
            values[i] = parse(option, items[i]);
        }
        return values;
    }

    public static int[] parseWholeList(String option, String text) {
        String[] items = text.split(",", -1);
        int[] values = new int[items.length];
        for (int i = 0; i < items.length; i++) {
            long value = parseWhole(option, items[i]);
            if (value != (int) value) {
                throw refusal(option, items[i], "a smaller number");
            }
            values[i] = (int) value;
        }
        return values;
    }

    /** Reads a size such as {@code 512m} or {@code 1.5g} as bytes. */
    public static long parseBytes(String option, String text) {
        Matcher size = Pattern.compile("(\\d+(?:\\.\\d+)?) ?([kmgt])i?b?")
                .matcher(text.trim().toLowerCase(Locale.ROOT));
        long bytes = size.matches()
                ? (long) Math.scalb(Double.parseDouble(size.group(1)), 10 * ("kmgt".indexOf(size.group(2)) + 1))
                : 0;
        if (bytes == 0) {
            throw refusal(option, text, "a size with its unit, such as 512m or 8g");
        }
        return bytes;
    }

    /** Spells a number exactly, without an exponent or a trailing {@code .0}. */
    static String spell(Number value) {
        return Double.isFinite(value.doubleValue())
                ? new BigDecimal(value.toString()).stripTrailingZeros().toPlainString()
                : value.toString();
    }

    public static BadInputException refusal(String option, String text, String wanted) {
        return new BadInputException(option + " cannot be '" + text + "': give " + wanted + ".");
    }

    private static BigDecimal decimal(String option, String text, String wanted) {
        try {
            return new BigDecimal(text.trim());
        } catch (NumberFormatException e) {
            throw refusal(option, text, wanted);
        }
    }

    /** Reads a {@code size} option: one side for all axes that there are, {@code x,y} for a plane, or {@code x,y,z}. */
    public static @Nullable Shape parseSize(String text, boolean stack) {
        if (text.equals(Option.AUTO)) {
            return null;
        }
        int[] sides = parseWholeList("size", text);
        if (sides.length > 3) {
            throw refusal("size", text, "x,y,z in pixels");
        }
        return sides.length == 1
                ? new Shape(sides[0], sides[0], stack ? sides[0] : 1)
                : new Shape(sides[0], sides[1], sides.length > 2 ? sides[2] : 1);
    }
}
