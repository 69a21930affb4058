package sfpdeblur.restore;

/** When to look for pixels that lie: outliers, fill that is not data, and planes or rows that disagree. */
public enum Repair {
    /** With the method {@code auto} only. */
    AUTO,
    /** With any method. */
    ALWAYS,
    /** Never. */
    NONE
}
