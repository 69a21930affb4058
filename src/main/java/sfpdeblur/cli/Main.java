package sfpdeblur.cli;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import sfpdeblur.commands.Commands;
import sfpdeblur.commands.DeblurCommand;
import sfpdeblur.commands.SfpCommand;
import sfpdeblur.commands.host.Failures;
import sfpdeblur.commands.task.Runner;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;

/** The {@code sfp-deblur} program. */
@Internal
public final class Main {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;
    private static final int CLEAN_UP_SECONDS = 5;

    private Main() {}

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        Terminal terminal = new Terminal(System.out, System.err, Terminal.isInteractive());
        CountDownLatch ended = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> cancel(terminal, ended)));
        int status;
        try {
            status = run(args, terminal, Runner.LOCAL);
        } finally {
            ended.countDown();
        }
        // After a signal the JVM is already leaving, with the signal's status.
        if (!terminal.isCancelled()) {
            System.exit(status);
        }
    }

    /** Runs one command line in this JVM, and returns its exit status. */
    public static int run(String[] args, PrintStream out, PrintStream err) {
        return run(args, new Terminal(out, err, false), Runner.LOCAL);
    }

    /** Runs one command line, and leaves the work of {@code deblur} to {@code runner}. Returns the exit status. */
    public static int run(String[] args, Terminal terminal, Runner runner) {
        try {
            dispatch(args, terminal, runner);
            terminal.finish();
            return 0;
        } catch (RuntimeException | Error e) {
            if (Boolean.getBoolean("sfpdeblur.debug")) {
                terminal.trace(e);
            }
            terminal.error(Failures.describe(e));
            return Failures.isBadInput(e) ? BAD_INPUT : FAILED;
        }
    }

    private static void dispatch(String[] args, Terminal terminal, Runner runner) {
        if (args.length == 0) {
            throw new BadInputException("Name a command: " + Arguments.commandNames() + ". See sfp-deblur --help.");
        }
        String name = args[0];
        String[] rest = Arrays.copyOfRange(args, 1, args.length);
        if (name.equals("help") && rest.length == 1) {
            dispatch(new String[] {rest[0], "--help"}, terminal, runner);
        } else if (name.equals("--help") || name.equals("-h") || name.equals("help")) {
            terminal.print(Arguments.overview());
        } else if (name.equals("--version") || name.equals("-V")) {
            terminal.print(Commands.product());
        } else if (name.equals(Installer.NAME)) {
            Installer.run(rest, terminal);
        } else {
            SfpCommand command = Arguments.command(name);
            String answer = Arguments.apply(command, rest);
            if (answer != null) {
                terminal.print(answer);
                return;
            }
            if (command instanceof DeblurCommand) {
                ((DeblurCommand) command).setRunner(runner);
            }
            command.setHost(terminal);
            command.run();
        }
    }

    /** On Ctrl-C, gives the run time to remove what it had begun to write. */
    private static void cancel(Terminal terminal, CountDownLatch ended) {
        terminal.cancel();
        try {
            if (!ended.await(CLEAN_UP_SECONDS, TimeUnit.SECONDS)) {
                terminal.error("Cancelled.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
