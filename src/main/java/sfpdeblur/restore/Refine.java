package sfpdeblur.restore;

/** When to fit the aberrations of a microscope's model to the image. */
public enum Refine {
    /** With the method {@code auto} only, and only where the image clearly shows them. */
    AUTO,
    /** With any method, taking the best fit even where it is hardly better than none. */
    ALWAYS,
    /** Never. */
    NONE
}
