package sfpdeblur.methods;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sfpdeblur.linear.Vector;
import sfpdeblur.methods.SplitProblem.Output;
import sfpdeblur.sets.AdaptiveSet;

/**
 * A problem as a step sees it: the gradient F, the projection P, and work vectors.
 *
 * <p>F(x) is computed in two halves. {@link #residual} applies A and keeps (I − P_Q)Ax, and {@link #gradient(Vector)}
 * applies Aᵀ to what was kept. The stopping test needs the first half at the point where each step begins, so a step
 * finds it done, and pays only for the second.
 */
abstract class Workspace {
    /** A step this many times the size of the problem means that its denominator is rounding error. */
    private static final double FAR = 1e8;

    final List<Output> outputs;
    /** Whether a run narrows C, as it does a prior's. */
    final boolean narrowsC;

    private final Vector like;
    private @Nullable Vector work;
    private double lipschitz = -1;

    Workspace(SplitProblem problem, Vector like) {
        outputs = problem.outputs;
        narrowsC = problem.sets.stream().anyMatch(AdaptiveSet.class::isInstance);
        this.like = like;
    }

    /**
     * Begins an iteration at x: builds the half-spaces there, and computes the residual.
     *
     * @return how far x is from meeting the outputs' demands, as {@link Solution#residual} measures it
     */
    abstract double begin(Vector x);

    /** Lets C adapt to the point where an iteration has begun. */
    abstract void adapt(Vector x, boolean reachesQ);

    /** Computes and keeps (I − P_Q)Ax. */
    abstract void residual(Vector x);

    /** Returns ‖(I − P_Q)Ax‖² = 2f(x) for the residual that was kept. */
    abstract double squaredResidual();

    /** Sets {@code into} to F(x) for the residual that was kept. */
    abstract void gradient(Vector into);

    /** Replaces v by P(v), where P is onto C or its half-spaces. */
    abstract void project(Vector v);

    /** Replaces v by its projection onto one set that holds every solution, and that is not relaxed if it can help it. */
    abstract void projectTightly(Vector v);

    /** Moves v into C itself. */
    abstract void enter(Vector v);

    /** Returns the distance from v to C. */
    abstract double distanceToC(Vector v);

    /** Tells whether v shows that the sets which make up C do not meet. */
    abstract boolean showsEmptyC(Vector v);

    /** Tells whether F is affine. */
    abstract boolean isAffine();

    /** Returns an upper bound on the Lipschitz constant of F. It may cost a power iteration. */
    abstract double computeLipschitz();

    /** Sets {@code into} to F(x). The two may be one vector. */
    final void gradient(Vector x, Vector into) {
        residual(x);
        gradient(into);
    }

    final Vector newVector() {
        return like.newZero();
    }

    /** Returns a vector for a step's own use, which nothing reads once the run is over. */
    final Vector newWorkVector() {
        work = newVector();
        return work;
    }

    /** Returns a vector for use after the run: one of the step's if it had any. */
    final Vector spareVector() {
        return work == null ? newWorkVector() : work;
    }

    /** Returns L, or 1 for a zero operator, where any step will do. */
    final double lipschitz() {
        if (lipschitz < 0) {
            double computed = computeLipschitz();
            lipschitz = computed == 0 ? 1 : computed;
        }
        return lipschitz;
    }

    /** Returns Σ wⱼ‖Aⱼ‖². */
    final double squaredNormOfA() {
        return outputs.stream()
                .mapToDouble(output -> output.weight * Math.pow(output.a.norm(), 2))
                .sum();
    }

    /** Returns a length that is typical of the problem near x, and is not 0 even when x is. */
    final double size(Vector x) {
        return x.norm() + Math.sqrt(squaredResidual() / lipschitz());
    }

    /**
     * Returns numerator / norm², the factor of an adaptive step from x along a direction of that norm. It is 0 when the
     * norm vanishes, as it does at a solution and at the best point of an infeasible problem.
     */
    final double quotient(double numerator, double norm, Vector x) {
        double length = numerator / norm;
        boolean vanishes = norm == 0 || (length > FAR * x.norm() && length > FAR * size(x));
        return vanishes ? 0 : length / norm;
    }
}
