package sfpdeblur.restore.algorithms;

import org.jspecify.annotations.Nullable;
import sfpdeblur.linear.Volume;
import sfpdeblur.methods.Stop;
import sfpdeblur.support.Internal;

/** One restored channel of a problem. */
@Internal
public final class Outcome {
    /** Covers the problem's frame, without the margin. */
    public final Volume image;

    public final int iterations;
    public final Stop stop;
    /** The standard deviation that was estimated or given. */
    public final double noise;
    /** The root mean square of Ax − y. */
    public final double residual;
    /** Holds y − Ax of the first view over the frame, if the problem asks for that. */
    public final @Nullable Volume residuals;

    Outcome(Volume image, int iterations, Stop stop, double noise, double residual, @Nullable Volume residuals) {
        this.image = image;
        this.iterations = iterations;
        this.stop = stop;
        this.noise = noise;
        this.residual = residual;
        this.residuals = residuals;
    }
}
