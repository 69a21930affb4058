package sfpdeblur.observe.defects;

import java.util.ArrayList;
import java.util.List;
import sfpdeblur.support.Internal;

/** The flaws that {@code repair} looks for. Each sees the image as those before it have repaired it. */
@Internal
public final class Defects {
    private Defects() {}

    public static List<Defect> all() {
        List<Defect> all = new ArrayList<>();
        // Pixels that are not data.
        all.add(new Fill());
        all.add(new Outliers());

        // Planes and rows that disagree with their neighbours.
        all.add(new DroppedPlanes());
        all.add(new Stripes(1));
        all.add(new Stripes(0));
        all.add(new Flicker());
        all.add(new Jitter());
        return all;
    }
}
