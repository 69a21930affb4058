package sfpdeblur.restore.run;

import java.util.HashSet;
import java.util.Set;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.support.ForwardingMonitor;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** The monitor of a run. It passes each warning on once, however many channels and tiles repeat it. */
@Internal
public final class Commentary extends ForwardingMonitor {
    private final Set<String> warned = new HashSet<>();

    public Commentary(Monitor target) {
        super(target);
    }

    /** Takes the warnings that the user has had already. */
    public Monitor alreadyGiven() {
        return new Monitor() {
            @Override
            public void warn(String message) {
                warned.add(message);
            }
        };
    }

    @Override
    public void warn(String message) {
        if (warned.add(message)) {
            super.warn(message);
        }
    }

    /** Returns the monitor for calibrating a problem. It names the problem in notes, and of planes notes the first. */
    static Monitor about(Monitor target, Layout layout, int problem) {
        ImageInfo info = layout.result;
        String name = info.name
                + (info.channels > layout.channels ? ", channel " + (layout.firstChannel(problem) + 1) : "")
                + (info.frames > 1 ? ", frame " + (layout.frame(problem) + 1) : "")
                + (layout.job.isPlanewise() ? ", first plane" : "");
        return new ForwardingMonitor(target) {
            @Override
            public void note(String message) {
                if (layout.isFirstPlane(problem)) {
                    super.note(name + ": " + message);
                }
            }

            @Override
            public void progress(double fraction) {}
        };
    }

    /** Returns the image's name, with the channel and the frame, counted from 1, where it has several. */
    static String name(Layout layout, int channel, int frame) {
        ImageInfo info = layout.result;
        return info.name
                + (info.channels > 1 ? ", channel " + channel : "")
                + (info.frames > 1 ? ", frame " + frame : "");
    }
}
