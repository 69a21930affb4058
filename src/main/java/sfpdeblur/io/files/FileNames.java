package sfpdeblur.io.files;

import java.nio.file.Path;
import java.util.Locale;
import sfpdeblur.support.Internal;

/** The parts of a file's name. */
@Internal
public final class FileNames {
    private FileNames() {}

    public static String of(Path file) {
        return String.valueOf(file.toAbsolutePath().normalize().getFileName());
    }

    public static String lowerCase(Path file) {
        return of(file).toLowerCase(Locale.ROOT);
    }

    /** Returns what follows the last dot, in lower case, or nothing. */
    public static String ending(Path file) {
        String name = lowerCase(file);
        return name.indexOf('.') < 0 ? "" : name.substring(name.lastIndexOf('.') + 1);
    }
}
