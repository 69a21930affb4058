package sfpdeblur.commands.images;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import sfpdeblur.commands.host.Host;
import sfpdeblur.restore.diagnosis.Diagnosis;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;

/** The value of {@code diagnose}: off, on, or a path. */
@Internal
public final class DiagnosisOutput {
    private final boolean asked;
    private final @Nullable File file;

    /** Takes nothing, a truth value, or a path as text or as a file. */
    public DiagnosisOutput(@Nullable Object option) {
        String text = String.valueOf(option);
        asked = option != null && !text.isEmpty() && !text.equalsIgnoreCase("false");
        file = asked && !text.equalsIgnoreCase("true") ? new File(text) : null;
    }

    public boolean isAsked() {
        return asked;
    }

    /** Returns the path, unless the option is off or only on. */
    public @Nullable File file() {
        return file;
    }

    /** Refuses a place for one image's picture that cannot be had, or that is an input or another output. */
    public void check(Host host, @Nullable File output, @Nullable File table, boolean overwrite, List<Path> inputs) {
        if (file == null) {
            if (asked && !host.hasImages()) {
                throw new BadInputException("There are no windows here: give --diagnose the name of a PNG file.");
            }
            return;
        }
        Outputs.checkSideFile(file, output, overwrite, inputs);
        Outputs.checkSideFile(file, table, overwrite, inputs);
        if (!file.getName().toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw new BadInputException("diagnose writes a PNG file: end the name " + file + " in .png.");
        }
    }

    /** Writes the picture, if a file was named. */
    public void write(Diagnosis diagnosis, boolean overwrite) {
        if (file != null) {
            Exhibit.write(diagnosis.figure(), file.toPath(), overwrite);
        }
    }
}
