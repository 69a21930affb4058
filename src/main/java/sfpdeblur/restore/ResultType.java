package sfpdeblur.restore;

/** The pixel type of a result. */
public enum ResultType {
    /** The input's type if it holds the whole range of valid intensities, and 32-bit floats otherwise. */
    AUTO,
    /** 32-bit floats. */
    FLOAT,
    /** The input's type. Values beyond it are clipped, with a warning. */
    SAME
}
