package sfpdeblur.io.files;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;

/** Turns what the file system and the decoders throw into one line for the user. */
@Internal
public final class FileFailures {
    private FileFailures() {}

    /** Decoders answer damaged data with all kinds of unchecked exceptions, so this takes those too. */
    public static RuntimeException reading(Path file, Exception thrown) {
        Throwable inner = thrown instanceof UncheckedIOException ? thrown.getCause() : null;
        Exception cause = inner instanceof IOException ? (IOException) inner : thrown;
        if (cause instanceof BadInputException || cause instanceof CancellationException) {
            return (RuntimeException) cause;
        }
        if (isInterruption(cause)) {
            return new CancellationException("Cancelled.");
        }
        return new BadInputException(oneLine("Cannot read " + file + ": " + explain(cause)), cause);
    }

    /** For an output that is found to be unusable before the work. */
    public static RuntimeException refusing(Path file, IOException cause) {
        if (isInterruption(cause)) {
            return new CancellationException("Cancelled.");
        }
        return new BadInputException(
                oneLine("Cannot write " + file + ": " + reason(cause) + ". Choose another output."), cause);
    }

    /** For a write that fails during the work. */
    public static RuntimeException writing(Path file, IOException cause) {
        if (isInterruption(cause)) {
            return new CancellationException("Cancelled.");
        }
        return new UncheckedIOException(
                oneLine("Cannot write " + file + ": " + reason(cause) + ". Check the disk, and run again."), cause);
    }

    public static BadInputException refusal(String message) {
        return new BadInputException(oneLine(message));
    }

    /** Closes what was only read, or is being thrown away, so that a failure to close loses nothing. */
    public static void closeQuietly(Closeable resource) {
        try {
            resource.close();
        } catch (IOException ignored) {
            // The error that matters, if any, is already on its way to the user.
        }
    }

    /** An interrupt closes a channel for every thread that uses it. */
    private static boolean isInterruption(Exception cause) {
        return cause instanceof ClosedByInterruptException
                || Thread.currentThread().isInterrupted();
    }

    private static String explain(Exception cause) {
        for (Throwable link = cause; link != null; link = link.getCause()) {
            if (link instanceof FormatException) {
                return String.valueOf(link.getMessage());
            }
            if (link instanceof EOFException) {
                return String.valueOf(FormatException.truncated().getMessage());
            }
        }
        if (cause instanceof FileSystemException) {
            return reason(cause) + ". Check the path.";
        }
        return String.valueOf(FormatException.damaged(reason(cause)).getMessage());
    }

    private static String reason(Exception cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException) {
            return "it already exists";
        }
        String reason =
                cause instanceof FileSystemException ? ((FileSystemException) cause).getReason() : cause.getMessage();
        return reason == null || !(cause instanceof IOException) ? "its data make no sense" : reason;
    }

    /** Names and headers are not ours, and may hold line breaks or a terminal's escape codes. */
    public static String oneLine(String text) {
        return text.replaceAll("\\p{Cntrl}+", " ");
    }
}
