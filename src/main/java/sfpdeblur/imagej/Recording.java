package sfpdeblur.imagej;

import ij.plugin.frame.Recorder;
import java.util.Locale;
import java.util.Map;
import sfpdeblur.commands.SfpCommand;
import sfpdeblur.commands.options.MacroText;
import sfpdeblur.commands.options.Option;

/**
 * Writes a call into the recorder. The recorder pastes values into a string literal as they are, so a title could end
 * the literal, and one that is not ASCII makes it add a line that does not run. Such characters are escaped here.
 */
final class Recording {
    private Recording() {}

    static void record(SfpCommand command, Map<String, String> values) {
        if (!Recorder.record) {
            return;
        }
        // Other commands may have run while the dialog was open, and taken the recorder's one slot.
        Recorder.setCommand(command.label());
        if (!command.label().equals(Recorder.getCommand())) {
            return;
        }
        // Flags go first: the recorder takes one that it finds inside an earlier value for a duplicate.
        for (Option option : command.options().all()) {
            if (isBare(option)) {
                Recorder.recordOption(option.name());
            }
        }
        for (Option option : command.options().all()) {
            String value = values.get(option.name());
            if (value != null && !isBare(option) && option.kind() != Option.Kind.FLAG) {
                boolean named = option.kind() != Option.Kind.TEXT;
                Recorder.recordOption(
                        option.name(), literal(named ? Recorder.fixPath(value) : value, named, Recorder.scriptMode()));
            }
        }
        if (Recorder.getCommandOptions() == null) {
            // A call with no options would open the dialog.
            command.options().all().stream()
                    .filter(option -> !option.text().isEmpty())
                    .findFirst()
                    .ifPresent(option -> Recorder.recordOption(option.name(), option.text()));
        }
        Recorder.saveCommand();
    }

    private static boolean isBare(Option option) {
        return option.isTicked() && option.text().equals("true");
    }

    /** Returns what to hand the recorder, which itself puts brackets around a value with a space. */
    static String literal(String value, boolean named, boolean script) {
        String quoted = MacroText.quote(value);
        boolean recorderBrackets = quoted.startsWith("[") && value.contains(" ");
        StringBuilder literal = new StringBuilder();
        for (char letter : (recorderBrackets ? value : quoted).toCharArray()) {
            if (letter == '"' || letter == '\\') {
                literal.append('\\').append(letter);
            } else if (letter > 0xff) {
                literal.append(
                        script
                                ? String.format(Locale.ROOT, "\\u%04x", (int) letter)
                                : "\"+fromCharCode(" + (int) letter + ")+\"");
            } else if (letter < ' '
                    || letter > '~'
                    || (letter == ' ' && !recorderBrackets)
                    || (letter == '=' && named)
                    || (letter == '$' && script)) {
                literal.append(String.format(Locale.ROOT, "\\%03o", (int) letter));
            } else {
                literal.append(letter);
            }
        }
        return literal.toString();
    }
}
