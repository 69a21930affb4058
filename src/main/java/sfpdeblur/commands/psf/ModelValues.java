package sfpdeblur.commands.psf;

import org.jspecify.annotations.Nullable;
import sfpdeblur.commands.options.Numbers;
import sfpdeblur.commands.options.Option;
import sfpdeblur.commands.options.Options;
import sfpdeblur.linear.Shape;
import sfpdeblur.support.BadInputException;

/** The options as one PSF of a list reads them: of each list of numbers, it gets the entry at its own place. */
final class ModelValues {
    private final Options options;
    private final String model;
    private final int index;

    ModelValues(Options options, String model, int index) {
        this.options = options;
        this.model = model;
        this.index = index;
    }

    String text(String option) {
        return options.get(option).text();
    }

    boolean isAuto(String option) {
        return text(option).equals(Option.AUTO);
    }

    /** Returns a number, or refuses one that is missing. */
    double number(String option) {
        if (text(option).isEmpty()) {
            throw new BadInputException("A " + model + " PSF needs " + option + ": give it, such as "
                    + options.get(option).suggestion() + ".");
        }
        double[] list = Numbers.parseList(option, text(option));
        return list[list.length == 1 ? 0 : index];
    }

    @Nullable
    Shape size(boolean stack) {
        return Numbers.parseSize(text("size"), stack);
    }
}
