package sfpdeblur.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** How choices and numbers are spelled for users, whatever the locale. */
@Internal
public final class Labels {
    private Labels() {}

    /** Spells {@code TWO_HALF_SPACES} as {@code two-half-spaces}. */
    public static String of(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the choice with this label, or refuses it with a list of those that the option takes. */
    public static <E extends Enum<E>> E parse(Class<E> type, String option, String label) {
        for (E choice : type.getEnumConstants()) {
            if (of(choice).equalsIgnoreCase(label.trim())) {
                return choice;
            }
        }
        String known = Arrays.stream(type.getEnumConstants()).map(Labels::of).collect(Collectors.joining(", "));
        throw new BadInputException("Unknown " + option + " '" + label + "': use one of " + known + ".");
    }

    /** Spells a pixel's value so that it reads back as the same float: 65535 is not 65540. */
    public static String exact(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(Float.toString((float) value))
                        .stripTrailingZeros()
                        .toPlainString()
                : of(value);
    }

    /** Spells a number to four significant digits, with no trailing zeros. */
    public static String of(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros();
        return Math.abs(rounded.scale()) < 10 ? rounded.toPlainString() : rounded.toString();
    }

    /** Lists alternatives for a sentence, as in "a, b or c". */
    public static String either(List<String> words) {
        int last = words.size() - 1;
        return last < 1 ? String.join("", words) : String.join(", ", words.subList(0, last)) + " or " + words.get(last);
    }
}
