package sfpdeblur.restore.algorithms;

import java.util.Map;
import java.util.Objects;
import sfpdeblur.restore.Settings;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Monitor;

/** Options that a method has no use for. */
final class Unused {
    private Unused() {}

    /** Warns of each of these options that is not at its default. */
    static void warn(Settings settings, Monitor monitor, String... options) {
        Map<String, String> usual = Settings.defaults().describe();
        Map<String, String> given = settings.describe();
        for (String option : options) {
            if (!Objects.equals(usual.get(option), given.get(option))) {
                monitor.warn(option + " has no effect with method " + settings.methodName() + ".");
            }
        }
    }

    /** Refuses tuning, for a method with no keys. The cure names what to use instead. */
    static void refuseTuning(Settings settings, String cure) {
        if (!settings.tuningText().isEmpty()) {
            throw new BadInputException("Method " + settings.methodName() + " takes no tuning, but got '"
                    + settings.tuningText() + "': " + cure + ", or choose a method of the papers.");
        }
    }
}
