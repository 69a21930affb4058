package sfpdeblur.commands.images;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sfpdeblur.io.csv.TableFiles;
import sfpdeblur.io.files.AtomicFile;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Table;

/** Checks on what a command will write, all made before its work. */
@Internal
public final class Outputs {
    private Outputs() {}

    /** Refuses an output that is an input, whatever {@code overwrite} says. */
    public static void checkApart(Path output, List<Path> inputs) {
        for (Path input : inputs) {
            if (canonical(output.toFile())
                    .toPath()
                    .startsWith(canonical(input.toFile()).toPath())) {
                throw new BadInputException("Cannot write " + output + ": that would change the input " + input
                        + ". Choose another output.");
            }
        }
    }

    /** Refuses a table or a plot that is an input or the command's other output, exists, or cannot be written. */
    public static void checkSideFile(@Nullable File file, @Nullable File other, boolean overwrite, List<Path> inputs) {
        if (file == null) {
            return;
        }
        checkApart(file.toPath(), inputs);
        checkDistinct(file, other);
        AtomicFile.check(file.toPath(), overwrite);
    }

    static void checkDistinct(File file, @Nullable File other) {
        if (other != null && canonical(file).equals(canonical(other))) {
            throw new BadInputException(file + " is named for two outputs: give each its own name.");
        }
    }

    public static void writeTable(Table table, @Nullable File file, boolean overwrite) {
        if (file != null) {
            TableFiles.write(table, file.toPath(), overwrite);
        }
    }

    /** Makes a folder if it is not there, and refuses one that cannot be written. */
    public static void makeFolder(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException(folder + " is a file: name a folder as the output.");
        }
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw new BadInputException("Cannot make the folder " + folder + ": choose another output.", e);
        }
        if (!Files.isWritable(folder)) {
            throw new BadInputException("Cannot write into " + folder + ": choose another output.");
        }
    }

    /** Returns the files behind some images, after those of {@code others}. */
    public static List<Path> filesOf(List<Path> others, List<Source> sources) {
        List<Path> files = new ArrayList<>(others);
        sources.forEach(source -> files.addAll(source.files()));
        return files;
    }

    public static File canonical(File file) {
        try {
            return file.getCanonicalFile();
        } catch (IOException e) {
            return file.getAbsoluteFile();
        }
    }
}
