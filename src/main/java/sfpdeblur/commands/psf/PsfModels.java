package sfpdeblur.commands.psf;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sfpdeblur.commands.options.Option;
import sfpdeblur.support.Internal;

/** The models that the {@code psf} option can name. Help, dialogs, messages and Spark all learn of them here. */
@Internal
public final class PsfModels {
    private static final List<PsfModel> ALL = Arrays.asList(
            new MotionModel(),
            new GaussianModel(),
            new DiskModel(),
            new WidefieldModel(),
            new ConfocalModel(),
            new LightsheetModel(),
            new AutoModel());

    private PsfModels() {}

    /** Returns the models that make a PSF with no image to look at, which leaves out {@code auto}. */
    public static List<String> names() {
        return ALL.stream()
                .map(PsfModel::name)
                .filter(name -> !name.equals(Option.AUTO))
                .collect(Collectors.toList());
    }

    /** Returns the models that read an option, if it is of no use without one of them, and else none. */
    public static List<String> owning(String option) {
        return ALL.stream()
                .filter(model -> model.options().contains(option) && !PsfImage.OPTIONS.contains(option))
                .map(PsfModel::name)
                .collect(Collectors.toList());
    }

    /** Returns whether an option has any use with these entries of {@code psf}. One that no PSF reads always has. */
    public static boolean serves(String option, List<String> entries) {
        for (String entry : entries) {
            PsfModel model = named(entry);
            if ((model == null ? PsfImage.OPTIONS : model.options()).contains(option)) {
                return true;
            }
        }
        return !PsfImage.OPTIONS.contains(option) && owning(option).isEmpty();
    }

    /** Returns the model that an entry names, or null if that is left to be an image. */
    static @Nullable PsfModel named(String entry) {
        return ALL.stream()
                .filter(model -> model.name().equalsIgnoreCase(entry.trim()))
                .findFirst()
                .orElse(null);
    }
}
