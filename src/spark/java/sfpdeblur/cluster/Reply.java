package sfpdeblur.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;
import sfpdeblur.commands.folder.FileOutcome;
import sfpdeblur.commands.host.Failures;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Monitor;

/** All that comes back from one piece of work: what it said, and how it ended. */
final class Reply implements Serializable {
    private static final long serialVersionUID = 1;

    final ArrayList<String> notes = new ArrayList<>();
    final ArrayList<String> warnings = new ArrayList<>();
    /** Set for a file of a folder. */
    @Nullable
    FileOutcome outcome;

    private @Nullable String failure;
    private boolean badInput;

    void fail(RuntimeException cause) {
        failure = Failures.describe(cause);
        badInput = Failures.isBadInput(cause);
    }

    /** Says on the driver what was said on the worker, and throws what was thrown there. */
    void replay(Monitor monitor) {
        notes.forEach(monitor::note);
        warnings.forEach(monitor::warn);
        if (failure != null) {
            String message = "On a worker: " + failure;
            throw badInput ? new BadInputException(message) : new WorkFailedException(message, null);
        }
    }
}
