package sfpdeblur.methods;

import static sfpdeblur.methods.Tuple.part;

import java.util.Collections;
import org.jspecify.annotations.Nullable;
import sfpdeblur.linear.LinearOperator;
import sfpdeblur.linear.Vector;

/**
 * w = (x, y) in S = C × Q with Gw = Ax − By = 0, where F = GᵀG and P is onto S.
 *
 * <p>A split feasibility problem is the case B = I, with one yⱼ for each output. It is still judged by the distance
 * from Ax to Q.
 */
final class EqualityWorkspace extends Workspace {
    private final @Nullable LinearOperator b;
    private final Constraint c;
    private final Constraint[] q;
    private final Vector[] ax;
    private final Vector[] by;
    private final Vector[] residuals;
    private final AdjointSum adjoint;
    private double squaredResidual;
    private boolean knowsNextAx;

    /** A null {@code b} is the identity. */
    EqualityWorkspace(SplitProblem problem, @Nullable LinearOperator b, Relax relax, Tuple w) {
        super(problem, w);
        this.b = b;
        c = new Constraint(problem.sets, relax, part(w, 0));
        q = new Constraint[outputs.size()];
        ax = new Vector[q.length];
        by = new Vector[q.length];
        residuals = new Vector[q.length];
        for (int j = 0; j < q.length; j++) {
            q[j] = new Constraint(Collections.singletonList(outputs.get(j).q), relax, part(w, j + 1));
            ax[j] = outputs.get(j).a.newOutput();
            by[j] = b == null ? part(w, j + 1) : ax[j].newZero();
            residuals[j] = ax[j].newZero();
        }
        adjoint = new AdjointSum(outputs, part(w, 0));
    }

    /** Sets each yⱼ to the point of Qⱼ nearest Aⱼx, which is where it starts when B = I. */
    void chooseY(Vector w) {
        applyA(w);
        knowsNextAx = true;
        for (int j = 0; j < q.length; j++) {
            part(w, j + 1).set(ax[j]);
            q[j].enter(part(w, j + 1));
        }
    }

    @Override
    double begin(Vector w) {
        if (!knowsNextAx) {
            applyA(w);
        }
        knowsNextAx = false;
        applyB(w);
        subtract();
        c.moveTo(part(w, 0));
        double squaredDistance = 0;
        for (int j = 0; j < q.length; j++) {
            q[j].moveTo(part(w, j + 1));
            squaredDistance += b == null ? outputs.get(j).weight * Math.pow(q[j].distance(ax[j]), 2) : 0;
        }
        return Math.sqrt(b == null ? squaredDistance : squaredResidual);
    }

    @Override
    void adapt(Vector w, boolean reachesQ) {
        c.adapt(part(w, 0), reachesQ);
    }

    @Override
    void residual(Vector w) {
        applyA(w);
        applyB(w);
        subtract();
    }

    /** Recomputes the residual with the x of {@code next} and the same y. The next iteration reuses that Ax. */
    void residualWithNewX(Vector next) {
        applyA(next);
        knowsNextAx = true;
        subtract();
    }

    private void applyA(Vector w) {
        for (int j = 0; j < q.length; j++) {
            outputs.get(j).a.apply(part(w, 0), ax[j]);
        }
    }

    private void applyB(Vector w) {
        for (int j = 0; j < q.length; j++) {
            if (b == null) {
                by[j] = part(w, j + 1);
            } else {
                b.apply(part(w, j + 1), by[j]);
            }
        }
    }

    private void subtract() {
        squaredResidual = 0;
        for (int j = 0; j < q.length; j++) {
            residuals[j].setSum(ax[j], -1, by[j]);
            squaredResidual += outputs.get(j).weight * residuals[j].dot(residuals[j]);
        }
    }

    @Override
    double squaredResidual() {
        return squaredResidual;
    }

    @Override
    void gradient(Vector into) {
        adjoint.apply(residuals, part(into, 0));
        for (int j = 0; j < q.length; j++) {
            applyAdjointOfB(j, part(into, j + 1));
            part(into, j + 1).scale(-outputs.get(j).weight);
        }
    }

    /** Sets the x of {@code next} to P_C(x − step·Aᵀ(Ax − By)), for the residual that was kept. */
    void descendInX(Vector w, double step, Vector next) {
        Vector x = part(next, 0);
        adjoint.apply(residuals, x);
        x.setSum(part(w, 0), -step, x);
        c.project(x);
    }

    /** Sets the y of {@code next} to P_Q(y + step·Bᵀ(Ax − By)), for the residual that was kept. */
    void descendInY(Vector w, double step, Vector next) {
        for (int j = 0; j < q.length; j++) {
            Vector y = part(next, j + 1);
            applyAdjointOfB(j, y);
            y.setSum(part(w, j + 1), step * outputs.get(j).weight, y);
            q[j].project(y);
        }
    }

    private void applyAdjointOfB(int j, Vector into) {
        if (b == null) {
            into.set(residuals[j]);
        } else {
            b.applyAdjoint(residuals[j], into);
        }
    }

    @Override
    void project(Vector w) {
        c.project(part(w, 0));
        for (int j = 0; j < q.length; j++) {
            q[j].project(part(w, j + 1));
        }
    }

    @Override
    void projectTightly(Vector w) {
        c.projectTightly(part(w, 0));
        for (int j = 0; j < q.length; j++) {
            q[j].projectTightly(part(w, j + 1));
        }
    }

    @Override
    void enter(Vector w) {
        knowsNextAx = false;
        c.enter(part(w, 0));
        for (int j = 0; j < q.length; j++) {
            q[j].enter(part(w, j + 1));
        }
    }

    @Override
    double distanceToC(Vector w) {
        return Math.max(c.distance(part(w, 0)), b == null ? 0 : q[0].distance(part(w, 1)));
    }

    /** Returns ‖B‖², weighted as the outputs are. */
    double squaredNormOfB() {
        double weight = outputs.stream().mapToDouble(o -> o.weight).max().orElse(1);
        return b == null ? weight : weight * Math.pow(b.norm(), 2);
    }

    @Override
    boolean showsEmptyC(Vector w) {
        return c.isShownEmptyBy(part(w, 0));
    }

    @Override
    boolean isAffine() {
        return true;
    }

    @Override
    double computeLipschitz() {
        return squaredNormOfA() + squaredNormOfB();
    }
}
