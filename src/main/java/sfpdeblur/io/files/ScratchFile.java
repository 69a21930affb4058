package sfpdeblur.io.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import sfpdeblur.support.Internal;

/**
 * A hidden file that is deleted unless it is moved into place. Its owner holds a lock on it, which the system releases
 * however the owner dies, so a scratch file that can be locked is one that a killed run left behind.
 */
@Internal
public final class ScratchFile implements AutoCloseable {
    private static final String PREFIX = ".sfp-deblur-";
    private static final String SUFFIX = ".part";
    /** An empty file this young may be one whose owner is about to lock it. */
    private static final long GRACE_MILLIS = 60_000;

    private static final Set<Path> LIVE = new HashSet<>();
    private static final Set<Path> SWEPT = new HashSet<>();
    private static boolean exiting;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(ScratchFile::deleteLive, "sfp-deblur-cleanup"));
        } catch (IllegalStateException e) {
            exiting = true;
        }
    }

    public final FileChannel channel;
    private final Path path;

    public ScratchFile(Path folder) throws IOException {
        Path real = folder.toRealPath();
        path = freshName(real);
        synchronized (LIVE) {
            if (exiting) {
                throw new CancellationException("Cancelled.");
            }
            if (SWEPT.add(real)) {
                sweep(real);
            }
            channel = FileChannel.open(
                    path, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
            LIVE.add(path);
        }
        try {
            channel.tryLock();
        } catch (IOException ignored) {
            // Some network file systems have no locks. Nothing is swept there either.
        }
    }

    /** Returns a hidden name in a folder that nothing has. */
    static Path freshName(Path folder) {
        return folder.resolve(
                PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()) + SUFFIX);
    }

    /** Gives the file its name, once its contents are on the disk. */
    public void moveTo(Path target, boolean replace) throws IOException {
        channel.force(false);
        synchronized (LIVE) {
            if (exiting) {
                throw new CancellationException("Cancelled.");
            }
            if (replace) {
                Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
            } else {
                Files.move(path, target);
            }
        }
    }

    @Override
    public void close() {
        FileFailures.closeQuietly(channel);
        synchronized (LIVE) {
            delete(path);
            LIVE.remove(path);
        }
    }

    private static void deleteLive() {
        synchronized (LIVE) {
            exiting = true;
            LIVE.forEach(ScratchFile::delete);
        }
    }

    private static void delete(Path file) {
        FileFailures.closeQuietly(() -> Files.deleteIfExists(file));
    }

    private static void sweep(Path folder) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, PREFIX + "*" + SUFFIX)) {
            for (Path file : files) {
                if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && isAbandoned(file)) {
                    delete(file);
                }
            }
        } catch (IOException ignored) {
            // A folder that cannot be listed may still be written.
        }
    }

    private static boolean isAbandoned(Path file) {
        try (FileChannel other = FileChannel.open(file, StandardOpenOption.WRITE)) {
            long age =
                    System.currentTimeMillis() - Files.getLastModifiedTime(file).toMillis();
            return (other.size() > 0 || age > GRACE_MILLIS) && other.tryLock() != null;
        } catch (IOException | OverlappingFileLockException e) {
            return false;
        }
    }
}
