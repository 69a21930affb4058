package sfpdeblur.cluster;

import java.io.File;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import sfpdeblur.cli.Arguments;
import sfpdeblur.commands.DeblurCommand;
import sfpdeblur.commands.host.Host;
import sfpdeblur.commands.options.Option;

/** A command line as the workers get it. Its paths are absolute, since each worker starts in a folder of its own. */
final class Order implements Serializable {
    private static final long serialVersionUID = 1;

    private static final List<String> MODELS = Arrays.asList("motion", "gaussian", "disk", "widefield", "confocal");

    /** Tells a worker whether what it has open belongs to this order. */
    final UUID id = UUID.randomUUID();

    private final String[] words;

    private Order(List<String> words) {
        this.words = words.toArray(new String[0]);
    }

    /** Rewrites a line that {@link Arguments#deblur} accepts, with each option as one word. */
    static Order of(String... args) {
        Set<String> flags = new DeblurCommand()
                .options().all().stream()
                        .filter(option -> option.kind() == Option.Kind.FLAG)
                        .map(option -> "--" + option.name())
                        .collect(Collectors.toSet());
        List<String> words = new ArrayList<>();
        boolean optionsEnded = false;
        for (int i = 0; i < args.length; i++) {
            if (optionsEnded || !args[i].startsWith("--")) {
                words.add(absolute(args[i]));
            } else if (args[i].equals("--")) {
                optionsEnded = true;
            } else if (flags.contains(args[i])) {
                words.add(args[i]);
            } else {
                String[] pair = args[i].split("=", 2);
                words.add(pair[0] + "=" + value(pair[0], pair.length == 2 ? pair[1] : args[++i]));
            }
        }
        return new Order(words);
    }

    private static String value(String option, String text) {
        switch (option) {
            case "--output":
            case "--reference":
                return absolute(text);
            case "--psf":
                return psfs(Arrays.asList(text.split(",", -1)));
            default:
                return text;
        }
    }

    /** Takes the longest run of pieces that names a file, since a file's name may hold commas. */
    private static String psfs(List<String> pieces) {
        int count = pieces.size();
        while (count > 1 && !new File(String.join(",", pieces.subList(0, count))).exists()) {
            count--;
        }
        String first = String.join(",", pieces.subList(0, count));
        first = new File(first).exists() ? first : first.trim();
        return (MODELS.stream().anyMatch(first::equalsIgnoreCase) ? first : absolute(first))
                + (count < pieces.size() ? "," + psfs(pieces.subList(count, pieces.size())) : "");
    }

    private static String absolute(String path) {
        return new File(path).getAbsolutePath();
    }

    /** Returns an option's value, which is {@code auto} if the line leaves it out. */
    String get(String name) {
        String start = "--" + name + "=";
        return Arrays.stream(words)
                .filter(word -> word.startsWith(start))
                .map(word -> word.substring(start.length()))
                .findFirst()
                .orElse("auto");
    }

    boolean leavesOpen(String name) {
        return get(name).equalsIgnoreCase("auto");
    }

    Order with(String name, String value) {
        List<String> changed = new ArrayList<>(Arrays.asList(words));
        changed.removeIf(word -> word.startsWith("--" + name + "="));
        changed.add("--" + name + "=" + value);
        return new Order(changed);
    }

    DeblurCommand command(Host host) {
        DeblurCommand command = Arguments.deblur(words);
        command.setHost(host);
        return command;
    }
}
