package sfpdeblur.experiments;

import org.jspecify.annotations.Nullable;
import sfpdeblur.image.ImageSource;
import sfpdeblur.support.ForwardingMonitor;
import sfpdeblur.support.Monitor;
import sfpdeblur.support.Table;

/** What one experiment is given, and where it puts what it finds. */
final class Lab {
    /** How the name of the table of verdicts ends. */
    static final String CLAIMS = "-claims";

    final Findings findings = new Findings();
    final boolean quick;
    final @Nullable ImageSource image;

    private final String name;
    private final Monitor monitor;
    private int planned = 1;
    private int started;

    Lab(String name, boolean quick, @Nullable ImageSource image, Monitor monitor) {
        this.name = name;
        this.quick = quick;
        this.image = image;
        this.monitor = monitor;
    }

    /** Returns the main table. */
    Table table() {
        return findings.table(name);
    }

    /** Returns the judge of the paper's claims. The main table must be complete. */
    Claims claims() {
        return new Claims(table().rows(), findings.table(name + CLAIMS));
    }

    /** Returns a name for a figure of this experiment. */
    String name(String part) {
        return name + "-" + part;
    }

    /** Says how many solves there will be, for the progress bar. */
    void plan(int solves) {
        planned = solves;
    }

    /** Returns the monitor for the next solve. Some papers leave their own ranges, which the notes say once. */
    Monitor nextSolve() {
        return new ForwardingMonitor(monitor.part(Math.min(started++, planned - 1), planned)) {
            @Override
            public void warn(String message) {
                if (!findings.notes().contains(message)) {
                    findings.note(message);
                }
            }
        };
    }

    void checkCancelled() {
        monitor.checkCancelled();
    }
}
