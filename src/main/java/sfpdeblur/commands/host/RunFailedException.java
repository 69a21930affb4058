package sfpdeblur.commands.host;

import org.jspecify.annotations.Nullable;
import sfpdeblur.support.Internal;

/** A run that began with usable options and did not succeed. The message is one line. */
@Internal
public final class RunFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RunFailedException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
