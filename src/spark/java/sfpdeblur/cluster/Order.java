package sfpdeblur.cluster;

import java.io.File;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import sfpdeblur.cli.Arguments;
import sfpdeblur.commands.DeblurCommand;
import sfpdeblur.commands.host.Host;
import sfpdeblur.commands.options.Option;
import sfpdeblur.commands.options.Options;

/** A command line as the workers get it. Its paths are absolute, since each worker starts in a folder of its own. */
final class Order implements Serializable {
    private static final long serialVersionUID = 1;

    /** Tells a worker whether what it has open belongs to this order. */
    final UUID id = UUID.randomUUID();

    private final String[] words;

    private Order(List<String> words) {
        this.words = words.toArray(new String[0]);
    }

    /** Rewrites a line that {@link Arguments#deblur} accepts, with each option as one word. */
    static Order of(String... args) {
        Options declared = new DeblurCommand().options();
        List<String> words = new ArrayList<>();
        boolean optionsEnded = false;
        for (int i = 0; i < args.length; i++) {
            if (optionsEnded || !args[i].startsWith("--")) {
                words.add(absolute(args[i]));
            } else if (args[i].equals("--")) {
                optionsEnded = true;
            } else {
                String[] pair = args[i].split("=", 2);
                Option option = declared.get(pair[0].substring(2));
                boolean bare = pair.length == 1 && option.kind() == Option.Kind.FLAG;
                words.add(bare ? pair[0] : pair[0] + "=" + value(option, pair.length == 2 ? pair[1] : args[++i]));
            }
        }
        return new Order(words);
    }

    private static String value(Option option, String text) {
        switch (option.kind()) {
            case OPEN_FILE:
            case SAVE_FILE:
            case FOLDER:
                return absolute(text);
            case FLAG_OR_PATH:
                return text.matches("(?i)true|false") ? text : absolute(text);
            case IMAGE:
                // Only an option that takes words as well as images takes a list of them.
                return option.choices().isEmpty()
                        ? absolute(text)
                        : entries(Arrays.asList(text.split(",", -1)), option.choices());
            default:
                return text;
        }
    }

    /** Takes the longest run of pieces that names a file, since a file's name may hold commas. */
    private static String entries(List<String> pieces, List<String> choices) {
        int count = pieces.size();
        while (count > 1 && !new File(String.join(",", pieces.subList(0, count))).exists()) {
            count--;
        }
        String first = String.join(",", pieces.subList(0, count));
        first = new File(first).exists() ? first : first.trim();
        return (choices.stream().anyMatch(first::equalsIgnoreCase) ? first : absolute(first))
                + (count < pieces.size() ? "," + entries(pieces.subList(count, pieces.size()), choices) : "");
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
