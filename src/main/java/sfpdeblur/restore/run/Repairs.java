package sfpdeblur.restore.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.ForwardingScene;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.defects.Defect;
import sfpdeblur.observe.defects.RepairedScene;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Settings;
import sfpdeblur.support.Entries;
import sfpdeblur.support.ForwardingMonitor;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/**
 * A scene without the defects that were found in an area of it. It has the size and the positions of the whole image,
 * and repeats as that does, but only the area can be read.
 */
@Internal
public final class Repairs extends ForwardingScene {
    private static final String FOUND = "repair-";
    private static final String NOTES = "repaired-";

    private final Region area;

    /** By channel and view, the area with all its repairs. */
    private final List<Scene> repaired = new ArrayList<>();

    /** By channel and view, the repairs from last to first. */
    private final List<List<RepairedScene>> steps = new ArrayList<>();

    /** Makes the repairs whose findings are stored. A plan of release 0.1.0 has none. */
    Repairs(Scene image, Region area, List<Defect> defects, Entries findings) {
        this(image, area, defects, (defect, index, view) -> {
            String key = key(FOUND, defect, index);
            return findings.has(key) ? findings.numbers(key) : new double[0];
        });
    }

    private interface Finder {
        double[] find(Defect defect, int index, Scene view);
    }

    private Repairs(Scene image, Region area, List<Defect> defects, Finder finder) {
        super(image);
        this.area = area;
        for (int i = 0; i < image.channels() * image.views(); i++) {
            Scene view = image.crop(area).only(i / image.views(), i % image.views());
            List<RepairedScene> made = new ArrayList<>();
            for (Defect defect : defects) {
                double[] found = finder.find(defect, i, view);
                if (found.length > 0) {
                    made.add(0, defect.repair(view, found));
                    view = made.get(0);
                }
            }
            repaired.add(view);
            steps.add(made);
        }
    }

    /** Looks for each defect in turn in each view. What is found, and what is noted of it, is stored. */
    static Repairs find(Scene image, Region area, List<Defect> defects, Entries findings, Monitor monitor) {
        return new Repairs(image, area, defects, (defect, index, view) -> {
            List<String> notes = new ArrayList<>();
            double[] found = defect.find(view, area, new ForwardingMonitor(monitor) {
                @Override
                public void note(String message) {
                    notes.add(message);
                }
            });
            if (found.length > 0) {
                findings.put(key(FOUND, defect, index), found);
            }
            if (!notes.isEmpty()) {
                findings.put(key(NOTES, defect, index), String.join(" ", notes));
            }
            return found;
        });
    }

    /** Returns what was noted of a defect in a view, which is nothing or one line. */
    static List<String> notes(Entries findings, Defect defect, int index) {
        String key = key(NOTES, defect, index);
        return findings.has(key) ? Collections.singletonList(findings.text(key)) : Collections.emptyList();
    }

    private static String key(String prefix, Defect defect, int index) {
        return prefix + defect.name().replaceAll("\\W", "-") + "-" + index;
    }

    /**
     * Returns all views of one channel of a frame in linear light, as these settings repair them, and notes
     * nothing. A pixel was repaired
     * where this reads otherwise than the image.
     *
     * @param area where to look, and all that can then be read
     */
    public static Scene of(Job job, Settings settings, int channel, int frame, Region area, Monitor monitor) {
        return find(
                Curve.of(job, settings).undone(new JobScene(job, channel, 1, frame, settings.saturation())),
                area,
                settings.defects(),
                new Entries(),
                monitor);
    }

    @Override
    public Volume read(int channel, int view, Region region) {
        Scene part = repaired.get(channel * views() + view);
        return Repeating.read(shape(), region, piece -> part.read(0, 0, piece.within(area)));
    }

    /**
     * Changes a restored window back where a repair asks for that. An image that is fused from several views is left as
     * it was solved, since the flaw of one view is not the scene's.
     */
    void undo(int channel, Volume result, Region window) {
        List<RepairedScene> made = steps.get(channel * views());
        if (views() > 1 || made.isEmpty()) {
            return;
        }
        Shape size = shape();
        List<Region> pieces = Repeating.pieces(size, window);
        for (Region piece : pieces) {
            Region at = piece.within(window);
            Volume part = pieces.size() == 1 ? result : result.crop(at);
            made.forEach(step -> step.undo(part, Repeating.home(size, piece).within(area)));
            if (pieces.size() > 1) {
                result.copy(part, Region.whole(at.shape), at.x, at.y, at.z);
            }
        }
    }
}
