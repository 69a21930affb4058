package sfpdeblur.restore.algorithms;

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

    Outcome(Volume image, int iterations, Stop stop, double noise, double residual) {
        this.image = image;
        this.iterations = iterations;
        this.stop = stop;
        this.noise = noise;
        this.residual = residual;
    }
}
