package sfpdeblur.restore;

/** What the objects stand out from. */
public enum Background {
    /** The method {@code auto} looks at the image. The others take it as it is. */
    AUTO,
    /** The image is restored as it is, which suits fluorescence, the night sky and photographs. */
    DARK,
    /** Dark objects on a bright field, as in transmitted light. The image is inverted, restored and inverted back. */
    BRIGHT
}
