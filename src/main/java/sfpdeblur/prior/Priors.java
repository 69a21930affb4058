package sfpdeblur.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Vector;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;

/** The priors by name. They take the vectors of a {@code BlurOperator}, which know their width, height and depth. */
public final class Priors {
    /** What the option {@code prior} is when C is the range alone. */
    @Internal
    public static final String NONE = "none";

    private static final Map<String, Supplier<Prior>> BY_NAME = new LinkedHashMap<>();

    static {
        BY_NAME.put("tv", TotalVariation::new);
        BY_NAME.put("patches", Patches::new);
    }

    private Priors() {}

    public static List<String> names() {
        return new ArrayList<>(BY_NAME.keySet());
    }

    /** Returns the prior with one of the {@link #names}. */
    public static Prior of(String name) {
        return Objects.requireNonNull(BY_NAME.get(oneOf(names(), name))).get();
    }

    /** Returns what the option {@code prior} takes. */
    @Internal
    public static List<String> choices() {
        List<String> choices = names();
        choices.add(0, NONE);
        return choices;
    }

    /** Returns one of the {@link #choices} in its usual spelling, or refuses the name. */
    @Internal
    public static String choice(String name) {
        return oneOf(choices(), name);
    }

    private static String oneOf(List<String> known, String name) {
        String label = name.trim().toLowerCase(Locale.ROOT);
        if (!known.contains(label)) {
            throw new BadInputException("Unknown prior '" + name + "': use one of " + String.join(", ", known) + ".");
        }
        return label;
    }

    static double checked(double noise) {
        if (!(noise > 0 && Double.isFinite(noise))) {
            throw new BadInputException("A prior cannot take a noise of " + Labels.of(noise) + ": give one above 0.");
        }
        return noise;
    }

    /** Refuses what {@link Prior#shrink} cannot take. */
    static void check(Vector[] noisy, double variance, Vector[] regular) {
        if (!(variance >= 0 && Double.isFinite(variance))) {
            throw new BadInputException("A variance cannot be " + Labels.of(variance) + ": give 0 or more.");
        }
        boolean paired = noisy.length > 0 && noisy.length == regular.length;
        for (int c = 0; paired && c < noisy.length; c++) {
            Shape shape = image(noisy[0]).shape();
            paired = !Arrays.asList(noisy).contains(regular[c])
                    && image(noisy[c]).shape().equals(shape)
                    && image(regular[c]).shape().equals(shape);
        }
        if (!paired) {
            throw new BadInputException(
                    "A prior does not shrink in place: give each colour a second vector of its size.");
        }
    }

    static Volume image(Vector v) {
        if (!(v instanceof Volume)) {
            throw new BadInputException("This prior needs to know the image's shape: use a BlurOperator's vectors.");
        }
        return (Volume) v;
    }

    static Volume[] images(Vector[] colours) {
        return Arrays.stream(colours).map(Priors::image).toArray(Volume[]::new);
    }
}
