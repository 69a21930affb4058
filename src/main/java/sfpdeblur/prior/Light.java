package sfpdeblur.prior;

import sfpdeblur.support.Internal;

/** The levels of a scene that emits its light, counted from the offset. Detail is likelier where there is more light. */
@Internal
public final class Light {
    /** Stands for a photograph, whose detail may be as dark as it is bright. */
    public static final Light EVEN = new Light(0, Double.POSITIVE_INFINITY, 1);

    /** The level up to which light is no sign of detail. */
    public final double background;

    /** How far a typical photon lies above the dark. */
    final double span;

    /** How many times brighter than the mean pixel a typical photon's is, both counted from the background. */
    public final double concentration;

    public Light(double background, double span, double concentration) {
        this.background = background;
        this.span = span;
        this.concentration = concentration;
    }

    public boolean isEmitted() {
        return Double.isFinite(span);
    }
}
