package sfpdeblur.commands.options;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;

/**
 * Options as a macro writes them: {@code psf=[my psf.tif] noise=2 fuse}.
 *
 * <p>As in ImageJ, a value with spaces stands in brackets, which may nest, or in single quotes, and {@code &name} is a
 * variable. Here a doubled quote inside quotes is a quote as well, so that every title can be written. Unlike
 * {@code Macro.getValue}, this never finds a key inside a value.
 */
@Internal
public final class MacroText {
    private final String text;
    private int at;

    private MacroText(String text) {
        this.text = text;
    }

    /** Returns each key with its value. A key alone has the value {@code true}. */
    public static Map<String, String> parse(String text, UnaryOperator<String> variables) {
        return new MacroText(text).entries(variables);
    }

    /** Returns a value as it must be written for {@link #parse} to give it back. */
    public static String quote(String value) {
        if (value.matches("[^\\s\\['&]\\S*")) {
            return value;
        }
        String bracketed = "[" + value + "]";
        return matchingBracket(bracketed, 0) == bracketed.length() - 1
                ? bracketed
                : "'" + value.replace("'", "''") + "'";
    }

    private Map<String, String> entries(UnaryOperator<String> variables) {
        Map<String, String> entries = new LinkedHashMap<>();
        while (true) {
            while (at < text.length() && endsWord(at)) {
                at++;
            }
            if (at == text.length()) {
                return entries;
            }
            int start = at;
            while (!endsWord(at) && text.charAt(at) != '=') {
                at++;
            }
            String key = text.substring(start, at).toLowerCase(Locale.ROOT);
            String value = endsWord(at) ? "true" : value(key, variables);
            if (entries.put(key, value) != null) {
                throw new BadInputException(key + " is given twice: keep one.");
            }
        }
    }

    private String value(String key, UnaryOperator<String> variables) {
        int start = ++at;
        if (text.startsWith("[", start)) {
            return bracketed(key, start);
        }
        if (text.startsWith("'", start)) {
            return quoted(key);
        }
        while (!endsWord(at)) {
            at++;
        }
        String word = text.substring(start, at);
        return word.startsWith("&") ? variables.apply(word.substring(1)) : word;
    }

    private String bracketed(String key, int start) {
        int end = matchingBracket(text, start);
        if (end < 0 || !endsWord(end + 1)) {
            // A title with a lone bracket, as "[" + title + "]" passes it: it ends at a bracket that ends a word.
            end = text.indexOf(']', start);
            while (end >= 0 && !endsWord(end + 1)) {
                end = text.indexOf(']', end + 1);
            }
        }
        if (end < 0) {
            throw new BadInputException("The value of " + key + " has no closing bracket: end it with ] and a space.");
        }
        at = end + 1;
        return text.substring(start + 1, end);
    }

    private String quoted(String key) {
        StringBuilder value = new StringBuilder();
        for (at++; at < text.length(); at++) {
            if (text.startsWith("''", at)) {
                at++;
            } else if (text.charAt(at) == '\'' && endsWord(at + 1)) {
                at++;
                return value.toString();
            }
            value.append(text.charAt(at));
        }
        throw new BadInputException("The value of " + key + " has no closing quote: end it with ' and a space.");
    }

    private boolean endsWord(int index) {
        return index >= text.length() || " \t\n\r".indexOf(text.charAt(index)) >= 0;
    }

    private static int matchingBracket(String text, int open) {
        int depth = 0;
        for (int i = open; i < text.length(); i++) {
            depth += text.charAt(i) == '[' ? 1 : text.charAt(i) == ']' ? -1 : 0;
            if (depth == 0) {
                return i;
            }
        }
        return -1;
    }
}
