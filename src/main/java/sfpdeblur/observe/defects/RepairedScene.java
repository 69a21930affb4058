package sfpdeblur.observe.defects;

import sfpdeblur.linear.Region;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.ForwardingScene;
import sfpdeblur.observe.Scene;
import sfpdeblur.support.Internal;

/** A view without one {@link Defect}. A subclass changes {@link #read}, and gives NaN for a pixel that it rejects. */
@Internal
public class RepairedScene extends ForwardingScene {
    public RepairedScene(Scene view) {
        super(view);
    }

    /** Changes a restored region back, where the result should show the image as it came and not as it was solved. */
    public void undo(Volume result, Region place) {}
}
