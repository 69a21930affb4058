package sfpdeblur.observe.defects;

import sfpdeblur.linear.Region;
import sfpdeblur.observe.Scene;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/**
 * One kind of flaw in an observation. It is looked for once in a whole view, and what is found is plain numbers, so that
 * tiles, a resumed run and the workers of a cluster all repair alike. A scene here has one channel and one view.
 */
@Internal
public interface Defect {
    /** Returns the word under which a plan stores what was found. */
    String name();

    /**
     * Looks at a view, which may be far larger than memory, and notes in one line what it found: what, how many, and
     * where. Returns no numbers if there is nothing to repair.
     *
     * @param origin where the view's first corner lies in the image, for the note
     */
    double[] find(Scene view, Region origin, Monitor monitor);

    /** Returns the view without the flaw. Any region of it reads as that part of the whole does. */
    RepairedScene repair(Scene view, double[] found);
}
