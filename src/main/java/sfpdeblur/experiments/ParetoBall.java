package sfpdeblur.experiments;

import java.util.Arrays;
import sfpdeblur.linear.DenseVector;
import sfpdeblur.linear.LinearOperator;
import sfpdeblur.linear.Vector;
import sfpdeblur.sets.ConvexSet;
import sfpdeblur.sets.L1Ball;

/**
 * An l1 ball that grows, while a method runs, to the least radius at which some x in it has ‖Ax − y‖ ≤ σ. That x solves
 * basis pursuit denoising.
 *
 * <p>For any r, each x that fits has ‖x‖₁ ≥ (⟨y, r⟩ − σ‖r‖)/‖Aᵀr‖∞. At the residual of the best fit in the ball, that
 * bound is the Newton step of van den Berg and Friedlander (2008) on the Pareto curve. The radius only ever moves to such
 * a bound, so it never passes the root, and a point of the ball that fits has the least norm, whatever method found it.
 *
 * <p>Some methods never settle on the best fit while there is no solution. So r is taken at a probe, which makes one
 * projected gradient step an iteration, from the method's iterate or from where it was, whichever fits better.
 */
final class ParetoBall implements ConvexSet {
    /** A radius of this many times ‖y‖/‖A‖ counts as proof that nothing fits. */
    private static final double ENDLESS = 1e7;
    /** The share of the Newton step that the bound must prove. Smaller moves would keep the fit from settling. */
    private static final double PROVED = 0.9;

    private final LinearOperator a;
    private final Vector y;
    private final double sigma;
    private final double slack;
    private final double endless;
    private final Vector point;
    private final Vector residual;
    private final Vector probe;
    private final Vector probeResidual;
    private final Vector descent;
    private double radius;

    /** A point fits if its residual is within {@code slack} of σ. */
    ParetoBall(LinearOperator a, Vector y, double sigma, double slack) {
        this.a = a;
        this.y = y;
        this.sigma = sigma;
        this.slack = slack;
        endless = a.norm() == 0 ? 1 : ENDLESS * y.norm() / a.norm();
        point = a.newInput();
        residual = a.newOutput();
        probe = a.newInput();
        probeResidual = y.copy();
        descent = a.newInput();
        fitsOrGrows(a.newInput());
    }

    /** Tells whether the projection of x fits. If it does not, the search for the radius goes one step on. */
    boolean fitsOrGrows(Vector x) {
        if (fits(x)) {
            return true;
        }
        if (residual.norm() < probeResidual.norm()) {
            probe.set(point);
            probeResidual.set(residual);
        }
        a.applyAdjoint(probeResidual, descent);
        grow();
        if (!isEndless()) {
            probe.add(1 / Math.pow(a.norm(), 2), descent);
            projectAndMeasure(probe, probeResidual);
        }
        return false;
    }

    /** Tells whether the projection of x fits. */
    boolean fits(Vector x) {
        point.set(x);
        projectAndMeasure(point, residual);
        return residual.norm() <= sigma + slack;
    }

    /** Returns a bound below which no x fits. */
    double radius() {
        return radius;
    }

    /** Tells whether no x of any size fits. */
    boolean isEndless() {
        return radius > 0 && radius >= endless;
    }

    /** Returns the least ‖Ax − y‖ that was seen. */
    double leastResidual() {
        return probeResidual.norm();
    }

    private void projectAndMeasure(Vector x, Vector result) {
        project(x);
        a.apply(x, result);
        result.setSum(y, -1, result);
    }

    private void grow() {
        double steepest = Arrays.stream(DenseVector.entriesOf(descent))
                .map(Math::abs)
                .max()
                .orElse(0);
        double length = probeResidual.norm();
        double proved = y.dot(probeResidual) - sigma * length - radius * steepest;
        if (length > sigma && proved >= PROVED * (length - sigma) * length) {
            radius = Math.min(radius + proved / steepest, endless);
        }
    }

    @Override
    public void project(Vector v) {
        new L1Ball(radius).project(v);
    }

    @Override
    public void subtractProjection(Vector v) {
        new L1Ball(radius).subtractProjection(v);
    }

    @Override
    public double distance(Vector v) {
        return new L1Ball(radius).distance(v);
    }

    @Override
    public double level(Vector v, Vector subgradient) {
        return new L1Ball(radius).level(v, subgradient);
    }
}
