package sfpdeblur.io.tiff;

import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import sfpdeblur.io.files.FormatException;
import sfpdeblur.io.files.Json;

/** The JSON with which Python's tifffile records the shape of an array, and its axes if it was told them. */
final class ShapedDescription {
    /** An unnamed axis no longer than this, beside a longer one, is taken for channels. */
    private static final int FEW = 4;

    private ShapedDescription() {}

    static boolean matches(String description) {
        return description.startsWith("{") && description.contains("\"shape\"");
    }

    /** Returns the axes of the pages, or null if they are a plain stack or the description does not fit them. */
    static @Nullable PlaneOrder order(String description, TiffPage page, int pages, List<String> notes)
            throws FormatException {
        long[] shape;
        String axes;
        boolean onePage;
        try {
            JsonObject json = Json.parse(description, "its description");
            shape = Json.wholeNumbers(json, "shape");
            axes = Json.text(json, "axes", "").toUpperCase(Locale.ROOT);
            onePage = pages == 1 && Json.isTrue(json, "truncated");
        } catch (FormatException e) {
            return null;
        }
        int leading = shape.length;
        double inPage = 1;
        while (leading > 0 && inPage < (double) page.width * page.height * page.samples.count) {
            inPage *= shape[--leading];
        }
        StringBuilder letters = new StringBuilder();
        long[] lengths = Arrays.stream(shape, 0, leading).filter(n -> n != 1).toArray();
        double planes = 1;
        for (int i = 0; i < leading; i++) {
            planes *= shape[i];
            if (shape[i] != 1) {
                letters.append(axes.length() == shape.length ? axes.charAt(i) : '?');
            }
        }
        if (planes != pages && !onePage) {
            return null;
        }
        String named = letters.toString().replace('S', 'C');
        if (named.matches("[CZT]*") && named.chars().distinct().count() == named.length()) {
            return PlaneOrder.of(named, lengths);
        }
        if (lengths.length > 3) {
            throw FormatException.needsFiji("it has " + (lengths.length + 2) + " axes");
        }
        String guess = guess(lengths, page.samples.count > 1);
        if (lengths.length > 1) {
            notes.add("its axes are not named as C, Z and T, and were taken as " + guess + "YX.");
        }
        return PlaneOrder.of(guess, lengths);
    }

    /** Prefers ImageJ's order, in which the result is written, so that it comes back as an array of the same shape. */
    private static String guess(long[] lengths, boolean colour) {
        if (lengths.length == 1) {
            return "Z";
        }
        long last = lengths[lengths.length - 1];
        long before = lengths[lengths.length - 2];
        if (lengths.length == 2) {
            return last <= FEW && before > FEW && !colour ? "ZC" : "TZ";
        }
        return before <= FEW && last > FEW ? "TCZ" : "TZC";
    }
}
