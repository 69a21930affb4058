package sfpdeblur.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import sfpdeblur.methods.Relax;
import sfpdeblur.methods.Solver;
import sfpdeblur.prior.Priors;
import sfpdeblur.restore.Colour;
import sfpdeblur.restore.Settings;
import sfpdeblur.support.BadInputException;

/** Shares out one set of options among several methods, so that none refuses what was meant for another. */
final class Lineup {
    private Lineup() {}

    /** Returns the settings of each method, once, in the order given. */
    static List<Settings> of(List<String> methods, Settings shared) {
        Set<String> names = new LinkedHashSet<>();
        for (String method : methods) {
            if (method.trim().equalsIgnoreCase("all")) {
                names.addAll(Settings.methods());
            } else {
                names.add(shared.method(method).methodName());
            }
        }
        if (names.isEmpty()) {
            throw new BadInputException("There is no method to compare: name some, such as cq,kesornprom.");
        }
        List<String> pairs = Arrays.stream(shared.tuningText().split("[,;]", -1))
                .filter(pair -> !pair.trim().isEmpty())
                .collect(Collectors.toList());
        List<String> unclaimed = new ArrayList<>(pairs);
        List<Settings> lineup = new ArrayList<>();
        for (String name : names) {
            boolean ofThePapers = Solver.names().contains(name);
            Set<String> keys = ofThePapers ? Solver.of(name).defaults().keySet() : Collections.emptySet();
            List<String> own =
                    pairs.stream().filter(pair -> keys.contains(keyOf(pair))).collect(Collectors.toList());
            unclaimed.removeAll(own);
            Settings settings = shared.method(name).tuning(String.join(",", own));
            settings = ofThePapers ? settings : settings.relax(Relax.EXACT).prior(Priors.NONE);
            settings = name.equals("auto") ? settings : settings.colour(Colour.SEPARATE);
            lineup.add(name.equals("auto") || name.equals("wiener") ? settings : settings.strength(1));
        }
        if (!unclaimed.isEmpty()) {
            throw new BadInputException("None of " + String.join(", ", names) + " takes the tuning '"
                    + unclaimed.get(0).trim() + "': remove it, or add a method that does.");
        }
        return lineup;
    }

    /** Keeps the first of the papers' methods, which share their code and their FFT engine, and every other method. */
    static Collection<Settings> oneOfEachKind(List<Settings> lineup) {
        Map<String, Settings> kinds = new LinkedHashMap<>();
        for (Settings settings : lineup) {
            String name = settings.methodName();
            kinds.putIfAbsent(Solver.names().contains(name) ? "" : name, settings);
        }
        return kinds.values();
    }

    private static String keyOf(String pair) {
        return pair.split("=", -1)[0].trim().toLowerCase(Locale.ROOT);
    }
}
