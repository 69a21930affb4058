package sfpdeblur.methods;

import java.util.Collections;
import sfpdeblur.linear.Vector;
import sfpdeblur.sets.Point;
import sfpdeblur.sets.Relaxation;

/** x in every Cᵢ with each Aⱼx in Qⱼ, where F(x) = Σ wⱼAⱼᵀ(I − P_Qⱼ)Aⱼx. */
final class FeasibilityWorkspace extends Workspace {
    private final Constraint c;
    private final Constraint[] q;
    private final Vector[] residuals;
    private final AdjointSum adjoint;
    private final boolean affine;
    private double squaredResidual;

    FeasibilityWorkspace(SplitProblem problem, Relax relax, Vector x) {
        super(problem, x);
        c = new Constraint(problem.sets, relax, x);
        q = new Constraint[outputs.size()];
        residuals = new Vector[q.length];
        for (int j = 0; j < q.length; j++) {
            residuals[j] = outputs.get(j).a.newOutput();
            q[j] = new Constraint(Collections.singletonList(outputs.get(j).q), relax, residuals[j]);
        }
        adjoint = new AdjointSum(outputs, x);
        affine = outputs.stream().allMatch(output -> output.q instanceof Point);
    }

    @Override
    double begin(Vector x) {
        c.moveTo(x);
        squaredResidual = 0;
        double squaredDistance = 0;
        for (int j = 0; j < q.length; j++) {
            outputs.get(j).a.apply(x, residuals[j]);
            if (q[j].standIn() instanceof Relaxation) {
                q[j].moveTo(residuals[j]);
                squaredDistance += outputs.get(j).weight * Math.pow(q[j].distance(residuals[j]), 2);
                subtractProjection(j);
            } else {
                squaredDistance += subtractProjection(j);
            }
        }
        return Math.sqrt(squaredDistance);
    }

    @Override
    void adapt(Vector x, boolean reachesQ) {
        c.adapt(x, reachesQ);
    }

    @Override
    void residual(Vector x) {
        squaredResidual = 0;
        for (int j = 0; j < q.length; j++) {
            outputs.get(j).a.apply(x, residuals[j]);
            subtractProjection(j);
        }
    }

    /** Turns Aⱼx into its residual, and returns that output's share of the squared residual. */
    private double subtractProjection(int j) {
        q[j].standIn().subtractProjection(residuals[j]);
        double share = outputs.get(j).weight * residuals[j].dot(residuals[j]);
        squaredResidual += share;
        return share;
    }

    @Override
    double squaredResidual() {
        return squaredResidual;
    }

    @Override
    void gradient(Vector into) {
        adjoint.apply(residuals, into);
    }

    @Override
    void project(Vector v) {
        c.project(v);
    }

    @Override
    void projectTightly(Vector v) {
        c.projectTightly(v);
    }

    @Override
    void enter(Vector v) {
        c.enter(v);
    }

    @Override
    double distanceToC(Vector v) {
        return c.distance(v);
    }

    @Override
    boolean showsEmptyC(Vector v) {
        return c.isShownEmptyBy(v);
    }

    @Override
    boolean isAffine() {
        return affine;
    }

    @Override
    double computeLipschitz() {
        return squaredNormOfA();
    }
}
