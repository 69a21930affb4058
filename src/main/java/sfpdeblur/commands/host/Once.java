package sfpdeblur.commands.host;

import java.util.HashSet;
import java.util.Set;
import sfpdeblur.support.ForwardingMonitor;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** Says each thing once, although the checks, the run and every channel may each bring it up. */
@Internal
public final class Once extends ForwardingMonitor {
    private final Set<String> said = new HashSet<>();
    private final String prefix;

    public Once(Monitor target) {
        this(target, "");
    }

    /** The prefix tells whose a message is, when there are several files. */
    public Once(Monitor target, String prefix) {
        super(target);
        this.prefix = prefix;
    }

    @Override
    public void note(String message) {
        if (said.add(message)) {
            super.note(prefixed(message));
        }
    }

    @Override
    public void warn(String message) {
        if (said.add(message)) {
            super.warn(prefixed(message));
        }
    }

    private String prefixed(String message) {
        return message.startsWith(prefix) ? message : prefix + message;
    }
}
