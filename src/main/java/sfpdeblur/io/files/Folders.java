package sfpdeblur.io.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sfpdeblur.support.Internal;

/** Work on whole folders. Links are never followed. */
@Internal
public final class Folders {
    private Folders() {}

    public static List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.collect(Collectors.toList());
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    public static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            for (Path entry : entries(path)) {
                delete(entry);
            }
        }
        Files.deleteIfExists(path);
    }

    /** Puts a folder in the place of the one that holds it, by renaming, and only then deletes that one. */
    public static void replaceParent(Path folder) throws IOException {
        Path target = AtomicFile.folderOf(folder);
        Path old = ScratchFile.freshName(AtomicFile.folderOf(target));
        Files.move(target, old);
        try {
            Files.move(old.resolve(target.relativize(folder)), target);
        } catch (IOException e) {
            Files.move(old, target);
            throw e;
        }
        FileFailures.closeQuietly(() -> delete(old));
    }
}
