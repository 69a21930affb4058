package sfpdeblur.commands.folder;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sfpdeblur.commands.images.DiagnosisOutput;
import sfpdeblur.commands.images.Outputs;
import sfpdeblur.io.files.FileNames;
import sfpdeblur.support.BadInputException;

/** Where a folder run puts each image's diagnosis. They have a folder of their own, since they are images too. */
final class FolderPictures {
    private final Path folder;

    private FolderPictures(Path folder) {
        this.folder = folder;
    }

    /** Returns nothing if no pictures are asked for. Refuses a folder that holds inputs or results. */
    static @Nullable FolderPictures of(
            DiagnosisOutput option, Path output, List<Path> files, @Nullable Path references) {
        if (!option.isAsked()) {
            return null;
        }
        File named = option.file();
        Path folder = named == null ? output.resolve("diagnosis") : named.toPath();
        if (Files.isRegularFile(folder)
                || (!Files.exists(folder) && FileNames.of(folder).matches("(?i).*\\.png"))) {
            throw new BadInputException(
                    "Each image gets its own picture, but " + folder + " names a file: give diagnose a folder.");
        }
        File place = Outputs.canonical(folder.toFile());
        if (place.equals(Outputs.canonical(output.toFile()))
                || (references != null && place.equals(Outputs.canonical(references.toFile())))
                || files.stream()
                        .anyMatch(file ->
                                place.equals(Outputs.canonical(file.toFile()).getParentFile()))) {
            throw new BadInputException(
                    "The pictures would lie among the images in " + folder + ": give diagnose a folder of its own.");
        }
        Outputs.checkApart(folder, files);
        return new FolderPictures(folder);
    }

    void makeFolder() {
        Outputs.makeFolder(folder);
    }

    /** Keeps the input's ending, so that {@code a.tif} and {@code a.jpg} have a picture each. */
    Path fileFor(Path input) {
        return folder.resolve(FileNames.of(input) + "-diagnosis.png");
    }
}
