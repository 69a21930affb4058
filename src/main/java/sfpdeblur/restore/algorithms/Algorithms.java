package sfpdeblur.restore.algorithms;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import sfpdeblur.methods.Solver;
import sfpdeblur.restore.Colour;
import sfpdeblur.restore.Settings;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;

/** Every method that restores images, by the name that users give it, in the order in which they are offered. */
@Internal
public final class Algorithms {
    private static final Map<String, Function<Settings, Algorithm>> BY_NAME = new LinkedHashMap<>();

    static {
        BY_NAME.put("auto", Automatic::new);
        Solver.names().forEach(name -> BY_NAME.put(name, Feasibility::new));
        BY_NAME.put("richardson-lucy", RichardsonLucy::new);
        BY_NAME.put("wiener", Wiener::new);
    }

    private Algorithms() {}

    public static List<String> names() {
        return new ArrayList<>(BY_NAME.keySet());
    }

    /** Returns the method that the settings name, or refuses settings that it cannot follow. */
    public static Algorithm of(Settings settings) {
        Algorithm algorithm =
                Objects.requireNonNull(BY_NAME.get(settings.methodName())).apply(settings);
        if (settings.colour() == Colour.JOINT && !algorithm.joinsColours()) {
            throw new BadInputException(
                    "colour=joint needs method auto: use colour=separate with " + settings.methodName() + ".");
        }
        return algorithm;
    }
}
