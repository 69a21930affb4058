package sfpdeblur.restore.run;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.observe.defects.Defect;
import sfpdeblur.support.Monitor;

/**
 * Reports the repairs of a run from its plans, whoever made them. Of many planes or time points with one kind of repair,
 * the first few get a line each, and one last line lists the rest.
 */
final class RepairLog {
    private static final int MOST_LINES = 3;

    private static final String BRIGHT =
            "dark objects on a bright field, so the image is inverted, restored and inverted back (see background).";

    private final Layout layout;
    private final Monitor monitor;

    /** By channel, view and kind. */
    private final Map<String, Integer> lines = new HashMap<>();

    /** By the start of their last line, the frames and the planes that got no line. */
    private final Map<String, BitSet[]> untold = new LinkedHashMap<>();

    RepairLog(Layout layout, Monitor monitor) {
        this.layout = layout;
        this.monitor = monitor;
    }

    void add(int problem, Plan plan) {
        ImageInfo info = layout.result;
        int views = layout.job.views.size();
        for (int i = 0; i < layout.channels * views; i++) {
            String name = info.name
                    + (info.channels > 1 ? ", channel " + (layout.firstChannel(problem) + i / views + 1) : "")
                    + (views > 1 ? ", view " + (i % views + 1) : "");
            if (plan.negative != null && i % views == 0) {
                add(name, "bright field", problem, BRIGHT);
            }
            for (Defect defect : layout.defects) {
                for (String note : Repairs.notes(plan.entries, defect, i)) {
                    add(name, defect.name(), problem, note);
                }
            }
        }
    }

    private void add(String name, String kind, int problem, String note) {
        String start = name + ": the same repair (" + kind + ") was made in ";
        int frame = layout.frame(problem) + 1;
        int plane = layout.wanted(problem).z + 1;
        if (lines.merge(start, 1, Integer::sum) <= MOST_LINES) {
            monitor.note(name + (layout.result.frames > 1 ? ", frame " + frame : "")
                    + (layout.job.isPlanewise() ? ", plane " + plane : "") + ": " + note);
        } else {
            BitSet[] places = untold.computeIfAbsent(start, absent -> new BitSet[] {new BitSet(), new BitSet()});
            places[0].set(frame);
            places[1].set(plane);
        }
    }

    /** Lists what got no line of its own. */
    void finish() {
        untold.forEach((start, places) -> {
            List<String> where = new ArrayList<>();
            if (layout.job.isPlanewise()) {
                where.add(list("plane", places[1]));
            }
            if (layout.result.frames > 1) {
                where.add(list("frame", places[0]));
            }
            monitor.note(start + String.join(" of ", where) + ".");
        });
    }

    /** Spells numbers as in "planes 4-9, 12". */
    private static String list(String noun, BitSet numbers) {
        List<String> runs = new ArrayList<>();
        for (int first = numbers.nextSetBit(0); first >= 0; first = numbers.nextSetBit(numbers.nextClearBit(first))) {
            int last = numbers.nextClearBit(first) - 1;
            runs.add(first + (last > first ? "-" + last : ""));
        }
        return noun + (numbers.cardinality() > 1 ? "s " : " ") + String.join(", ", runs);
    }
}
