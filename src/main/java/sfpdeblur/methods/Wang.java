package sfpdeblur.methods;

import sfpdeblur.linear.Vector;

/**
 * Algorithm 1 of Wang, Ma, Shi and Chen (2026), for w = (x, y) and F = GᵀG. With u = P(w − λF(w)) and the normal
 * p = w − λF(w) − u, it projects v = w − νλF(u) onto the half-space {z : ⟨p, z − u⟩ ≤ γ‖w − u‖²}.
 *
 * <p>The printed ranges are ν &lt; min(1, 1/L), λ &lt; min(1/L, √(ν/2L)) and γ &lt; min(1 − λ²L², 1 − νL)/2, which stall
 * it when L is large. But scaling G changes neither the solutions nor, for the same λL, the iterates. So the theorem
 * holds if some scale meets them, which is so when ν &lt; 1 and 2λ²L² &lt; 1 − 2γ. Those are the ranges checked here.
 */
final class Wang implements Step {
    private final Workspace problem;
    private final Parameter nu;
    private final Parameter lambda;
    private final Parameter gamma;
    private final Vector normal;

    Wang(Setup setup) {
        problem = setup.problem;
        Tuning tuning = setup.tuning;
        double l = tuning.lipschitz();
        nu = tuning.positive("nu", "0.9").below(1, "(0, 1)");
        lambda = tuning.positive("lambda", "0.6/L").below(() -> Math.sqrt(0.5) / l, "(0, sqrt(0.5)/L)");
        gamma = tuning.positive("gamma", "0.01")
                .below(n -> Math.max(0, 0.5 - Math.pow(lambda.at(n) * l, 2)), "(0, 0.5 - lambda^2 L^2)");
        normal = problem.newWorkVector();
    }

    @Override
    public void advance(int n, Vector w, Vector next) {
        problem.gradient(normal);
        normal.setSum(w, -lambda.at(n), normal);
        next.set(normal);
        problem.project(next); // u
        normal.add(-1, next);
        problem.residual(next);

        // d = ⟨p, v − u⟩ − γ‖w − u‖² is summed in two parts, so that one vector serves for u, w − u, F(u) and v.
        next.setSum(w, -1, next);
        double d = normal.dot(next) - gamma.at(n) * next.dot(next);
        double step = nu.at(n) * lambda.at(n);
        problem.gradient(next);
        d -= step * normal.dot(next);
        next.setSum(w, -step, next);
        if (d > 0) {
            next.add(-problem.quotient(d, normal.norm(), w), normal);
        }
    }
}
