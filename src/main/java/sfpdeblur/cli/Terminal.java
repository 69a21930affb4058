package sfpdeblur.cli;

import java.io.Console;
import java.io.PrintStream;
import java.util.Arrays;
import sfpdeblur.commands.host.Failures;
import sfpdeblur.commands.host.Host;
import sfpdeblur.io.csv.TableFiles;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Table;

/** Notes and tables go to standard output; warnings, errors and the progress line go to standard error. */
@Internal
public final class Terminal implements Host {
    private static final String PROGRAM = "sfp-deblur: ";
    private static final int BAR = 24;
    private static final int LONGEST_STATUS = 44;

    private final PrintStream out;
    private final PrintStream err;
    private final boolean interactive;
    private volatile boolean cancelled;
    private String status = "";
    private String drawn = "";
    private int percent = -1;

    /** Progress is drawn only if {@code interactive}. */
    public Terminal(PrintStream out, PrintStream err, boolean interactive) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
    }

    /** Java cannot ask about standard error alone, so the launcher says; without it, the console decides. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean isInteractive() {
        String told = System.getProperty("sfpdeblur.terminal");
        if (told != null) {
            return Boolean.parseBoolean(told);
        }
        Console console = System.console();
        try {
            // Java 22 to 24 have a console even when the streams are redirected.
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException olderJava) {
            return true;
        }
    }

    @Override
    public boolean hasImages() {
        return false;
    }

    @Override
    public void status(String work) {
        String line = Failures.oneLine(work);
        status = line.length() > LONGEST_STATUS ? line.substring(0, LONGEST_STATUS - 3) + "..." : line;
        percent = -1;
    }

    @Override
    public void progress(double fraction) {
        int now = (int) Math.max(0, Math.min(100, 100 * fraction));
        if (interactive && now != percent) {
            percent = now;
            int filled = now * BAR / 100;
            String line = "[" + repeat('#', filled) + repeat('.', BAR - filled) + "] " + now + "% " + status;
            err.print("\r" + line + repeat(' ', drawn.length() - line.length()));
            err.flush();
            drawn = line;
        }
    }

    @Override
    public void note(String message) {
        print(Failures.oneLine(message));
    }

    @Override
    public void warn(String message) {
        error("warning: " + message);
    }

    @Override
    public void error(String message) {
        finish();
        err.println(PROGRAM + Failures.oneLine(message));
    }

    @Override
    public void show(String title, Table table) {
        print((title.isEmpty() ? "" : System.lineSeparator() + title + System.lineSeparator())
                + TableFiles.format(table).replaceAll("\\s+$", ""));
    }

    @Override
    public boolean isCancelled() {
        return cancelled;
    }

    void cancel() {
        cancelled = true;
    }

    void print(String text) {
        finish();
        out.println(text);
    }

    void trace(Throwable failure) {
        finish();
        failure.printStackTrace(err);
    }

    /** Wipes the progress line. */
    void finish() {
        if (!drawn.isEmpty()) {
            err.print("\r" + repeat(' ', drawn.length()) + "\r");
            err.flush();
            drawn = "";
            percent = -1;
        }
    }

    private static String repeat(char letter, int count) {
        char[] letters = new char[Math.max(0, count)];
        Arrays.fill(letters, letter);
        return new String(letters);
    }
}
