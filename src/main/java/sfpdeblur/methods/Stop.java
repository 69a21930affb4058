package sfpdeblur.methods;

/** Why a run ended. */
public enum Stop {
    /** x is in C and Ax is in Q, to within the slack. */
    Q_REACHED,
    /** The iterates stopped moving, to within the tolerance. */
    CONVERGED,
    /** The most iterations allowed were run. */
    ITERATIONS,
    /** The caller's own test was met. */
    CRITERION,
    /** The run converged or used up its iterations, and its last point shows that no x in C has Ax in Q. */
    INFEASIBLE,
    /** The iterates overflowed, as they can outside a theorem's range. The last finite one is of no use. */
    DIVERGED,
    /** The default method ran its course, but its result, blurred again, misses the image by far more than the noise. */
    MISFIT
}
