package sfpdeblur.imagej;

import ij.IJ;
import ij.ImageJ;
import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.util.concurrent.CancellationException;
import sfpdeblur.commands.host.Failures;
import sfpdeblur.support.Internal;

/**
 * What every entry of plugins.config runs. It names no SciJava class, so that it can say so when they are missing:
 * ImageJ would swallow that error.
 */
@Internal
public final class SfpPlugIn implements PlugIn {
    private static final String TITLE = "SFP Deblur";

    @Override
    public void run(String command) {
        try {
            Invocation.run(command);
        } catch (CancellationException e) {
            Recorder.disableCommandRecording();
            IJ.showStatus(TITLE + " was cancelled.");
            stopMacro();
        } catch (LinkageError e) {
            fail("A library is missing or too old (" + e + "): run sfp-deblur install on this ImageJ's folder.");
        } catch (RuntimeException | OutOfMemoryError e) {
            if (Macro.MACRO_CANCELED.equals(e.getMessage())) {
                throw e;
            }
            if (IJ.debugMode) {
                IJ.handleException(e);
            }
            fail(Failures.describe(e));
        }
    }

    private static void fail(String message) {
        Recorder.disableCommandRecording();
        ImageJ window = IJ.getInstance();
        if (isInMacro() && (window == null || !window.isShowing())) {
            // Under -batch, IJ.error would wait for someone to close its dialog.
            System.err.println(TITLE + ": " + message);
            stopMacro();
        } else {
            IJ.error(TITLE, message);
        }
    }

    /** Throwing alone does not stop a macro: ImageJ catches it, and goes on to the next line. */
    private static void stopMacro() {
        Interpreter macro = Interpreter.getInstance();
        if (macro != null && isInMacro()) {
            macro.abortMacro();
        }
        Macro.abort();
        throw new RuntimeException(Macro.MACRO_CANCELED);
    }

    /** ImageJ renames a thread that calls {@code run}, which tells a macro's call from a click while one is running. */
    private static boolean isInMacro() {
        return Interpreter.getInstance() != null
                && Thread.currentThread().getName().startsWith("Run$_");
    }
}
