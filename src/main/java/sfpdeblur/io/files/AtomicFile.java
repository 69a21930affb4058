package sfpdeblur.io.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;

/**
 * A file that appears under its name whole or not at all. It is written as a hidden file in the same folder, and then
 * renamed. The hidden file goes when the write fails or the JVM shuts down; after a kill, the next run that writes
 * into the folder removes it.
 */
@Internal
public final class AtomicFile implements AutoCloseable {
    private final Path target;
    private final boolean overwrite;
    private final ScratchFile scratch;

    /** What goes into a file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public AtomicFile(Path target, boolean overwrite) {
        checkName(target, overwrite);
        this.overwrite = overwrite;
        try {
            this.target = Files.exists(target) ? target.toRealPath() : target;
            scratch = new ScratchFile(folderOf(this.target));
        } catch (IOException e) {
            throw FileFailures.refusing(target, e);
        }
    }

    /** Refuses a file that exists, unless it may be replaced, and one that cannot be written. */
    public static void check(Path target, boolean overwrite) {
        new AtomicFile(target, overwrite).close();
    }

    /** Writes a whole file. */
    public static void write(Path target, boolean overwrite, Content content) {
        try (AtomicFile file = new AtomicFile(target, overwrite)) {
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file.channel()), 1 << 16) {
                // The channel must outlive a writer that closes its stream.
                @Override
                public void close() throws IOException {
                    flush();
                }
            };
            content.writeTo(out);
            out.flush();
            file.commit();
        } catch (IOException e) {
            throw FileFailures.writing(target, e);
        }
    }

    public FileChannel channel() {
        return scratch.channel;
    }

    public void commit() throws IOException {
        scratch.moveTo(target, overwrite);
    }

    @Override
    public void close() {
        scratch.close();
    }

    public static Path folderOf(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        return folder == null ? file.toAbsolutePath() : folder;
    }

    static void checkFolder(Path target) {
        if (!Files.isDirectory(folderOf(target))) {
            throw FileFailures.refusal("Cannot write " + target + ": there is no folder " + folderOf(target)
                    + ". Create it, or choose another output.");
        }
    }

    public static BadInputException exists(Path target) {
        return FileFailures.refusal(target + " already exists: choose another output, or replace it with --overwrite.");
    }

    private static void checkName(Path target, boolean overwrite) {
        checkFolder(target);
        BasicFileAttributes existing;
        try {
            existing = Files.readAttributes(target, BasicFileAttributes.class);
        } catch (NoSuchFileException e) {
            if (Files.isSymbolicLink(target) && !overwrite) {
                throw exists(target);
            }
            return;
        } catch (IOException e) {
            throw FileFailures.refusing(target, e);
        }
        if (!existing.isRegularFile()) {
            throw FileFailures.refusal("Cannot write " + target + ": it is a "
                    + (existing.isDirectory() ? "folder" : "device or pipe") + ". Give the name of a file.");
        }
        if (!overwrite) {
            throw exists(target);
        }
        if (!Files.isWritable(target)) {
            throw FileFailures.refusal("Cannot write " + target + ": it is read-only. Choose another output.");
        }
    }
}
