package sfpdeblur.restore.diagnosis;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import sfpdeblur.chart.Figure;
import sfpdeblur.chart.Sheet;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Report;
import sfpdeblur.support.Entries;
import sfpdeblur.support.ForwardingMonitor;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Monitor;

/** Gathers, during one run, what its tiles sketched and what was said of it, and makes one picture of that. */
@Internal
public final class Diagnosis {
    private static final int MOST_CHANNELS = 6;
    private static final int MOST_MESSAGES = 16;
    private static final Color WARNING = new Color(0xB3261E);

    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<Integer, Sketch> sketches = new TreeMap<>();
    private boolean partial;
    private @Nullable Job job;
    private List<Report> reports = new ArrayList<>();

    /** Tells whether the picture has room for a channel of a frame. */
    public static boolean shows(int channel, int frame) {
        return frame == 0 && channel < MOST_CHANNELS;
    }

    /** Returns a monitor whose notes and warnings also go on the picture. */
    public Monitor listening(Monitor target) {
        return new ForwardingMonitor(target) {
            @Override
            public void note(String message) {
                notes.add(message);
                super.note(message);
            }

            @Override
            public void warn(String message) {
                warnings.add(message);
                super.warn(message);
            }
        };
    }

    /** Adds what a {@link SolvedTile} stored of the channel that has this index in its problem. */
    public void add(Job running, int channel, Entries tile, int index) {
        Sketch sketch = sketches.computeIfAbsent(channel, absent -> new Sketch(new Bins(running), running.region));
        partial |= !sketch.add(tile, index);
    }

    /** Takes the job with its PSFs settled, and the reports of the whole run. */
    public void finish(Job settled, List<Report> all, Monitor monitor) {
        job = settled;
        reports = all;
        if (partial) {
            monitor.warn("Some tiles were finished without diagnose, so the picture leaves them blank:"
                    + " for a whole one, start again with overwrite.");
        }
    }

    Sketch sketch(int channel) {
        return Objects.requireNonNull(sketches.get(channel));
    }

    /** Returns the picture of the finished run. */
    public Figure figure() {
        Job done = Objects.requireNonNull(job, "The run has not finished.");
        ImageInfo info = done.info();
        Sheet sheet = new Sheet("diagnosis", info.name);
        sheet.paragraph(heading(done), Color.BLACK);
        list(warnings, "Warning: ", WARNING, sheet);
        List<Sketch> all = new ArrayList<>(sketches.values());
        int together = info.rgb ? 3 : 1;
        for (int first = 0; first < all.size(); first += together) {
            sheet.rule();
            for (Report report : reports.subList(first, first + together)) {
                sheet.paragraph(summary(report, info), Color.BLACK);
            }
            List<Sheet.Column> columns = new Gallery(done, all.subList(first, first + together)).columns();
            columns.addAll(PsfViews.columns(done, first, together));
            sheet.row(columns);
        }
        sheet.rule();
        sheet.paragraph(
                "The residual is the input less the result blurred again, averaged over 3 × 3 pixels. Along each line"
                        + " of sight, the value farthest from 0 shows. Noise alone gives a pale, even grain.",
                Color.GRAY);
        list(notes, "", Color.DARK_GRAY, sheet);
        return sheet;
    }

    private static String heading(Job job) {
        ImageInfo info = job.info();
        List<String> shown = new ArrayList<>();
        if (info.channels > MOST_CHANNELS) {
            shown.add("the first " + MOST_CHANNELS + " channels");
        }
        if (info.frames > 1) {
            shown.add("the first time point");
        }
        if (job.views.size() > 1) {
            shown.add("the first of " + job.views.size() + " views");
        }
        if (!job.region.shape.equals(info.shape)) {
            shown.add("the region of " + job.region);
        }
        boolean unscaled = info.shape.depth > 1 && (info.voxel == null || Double.isNaN(info.voxel.z));
        return info.name + ": " + info.describeSize() + (info.voxel == null ? "." : ", voxels of " + info.voxel + ".")
                + (shown.isEmpty() ? "" : " Shown: " + String.join("; ", shown) + ".")
                + (unscaled ? " The planes' spacing is not known, so voxels are drawn as cubes." : "");
    }

    private static String summary(Report report, ImageInfo info) {
        return (info.channels > 1 ? "Channel " + report.channel() + ".  " : "")
                + "Method: " + report.row().get("Method") + ", " + report.iterations() + " iterations.  Stop: "
                + Labels.of(report.stop()) + ".  "
                + (report.noise() > 0 ? "Fit: " + Labels.of(Math.rint(100 * report.fit()) / 100) + ".  " : "")
                + "Noise: " + Labels.of(report.noise()) + ".  Residual: " + Labels.of(report.residual()) + ".";
    }

    private static void list(Collection<String> messages, String prefix, Color colour, Sheet sheet) {
        messages.stream().limit(MOST_MESSAGES).forEach(message -> sheet.paragraph(prefix + message, colour));
        if (messages.size() > MOST_MESSAGES) {
            sheet.paragraph("The log has " + (messages.size() - MOST_MESSAGES) + " more.", colour);
        }
    }
}
