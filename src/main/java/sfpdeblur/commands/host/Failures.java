package sfpdeblur.commands.host;

import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.concurrent.CancellationException;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;

/** Puts whatever ended a run into one line. */
@Internal
public final class Failures {
    private Failures() {}

    /** Returns whether the user's input is at fault, rather than the run. */
    public static boolean isBadInput(Throwable failure) {
        return failure instanceof BadInputException || failure instanceof InvalidPathException;
    }

    public static String describe(Throwable failure) {
        return oneLine(message(failure));
    }

    /** Keeps a file name from breaking a line, or from steering the terminal. */
    public static String oneLine(String text) {
        return text.replaceAll("\\s*\\R\\s*", " ").replaceAll("\\p{Cc}", "?");
    }

    private static String message(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "Java's " + (Runtime.getRuntime().maxMemory() >> 20) + " MB of memory ran out: lower the memory"
                    + " option for smaller tiles, or give Java more (JAVA_OPTS=-Xmx8g, or Edit > Options > Memory).";
        }
        if (failure instanceof InvalidPathException) {
            return "'" + ((InvalidPathException) failure).getInput() + "' cannot name a file here: rename it, or run"
                    + " Java in a UTF-8 locale.";
        }
        if (failure instanceof BadInputException
                || failure instanceof RunFailedException
                || failure instanceof UncheckedIOException
                || (failure instanceof ArithmeticException
                        && String.valueOf(failure.getMessage()).endsWith("."))
                || failure instanceof CancellationException) {
            return String.valueOf(failure.getMessage());
        }
        StackTraceElement[] trace = failure.getStackTrace();
        return "The run failed with " + failure + (trace.length > 0 ? " at " + trace[0] : "")
                + ": please report this as a fault.";
    }
}
