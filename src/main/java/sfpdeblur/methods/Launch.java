package sfpdeblur.methods;

import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import sfpdeblur.linear.LinearOperator;
import sfpdeblur.linear.Matrix;
import sfpdeblur.linear.Vector;
import sfpdeblur.sets.Box;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Monitor;

/** Puts a problem into the form that a method is stated for, and builds the method on it. */
final class Launch {
    private final SolverOptions options;
    private final Monitor monitor;

    Launch(SolverOptions options, Monitor monitor) {
        this.options = options;
        this.monitor = monitor;
    }

    Solution solve(SplitProblem problem, Vector x) {
        Vector anchor = options.anchor;
        if (anchor != null && anchor.size() != x.size()) {
            throw wrongAnchor(anchor, x);
        }
        if (!options.method.solvesEquality()) {
            Workspace workspace = new FeasibilityWorkspace(problem, options.relax, x);
            Step step = build(workspace, () -> anchor == null ? x.copy() : anchor);
            return new Solve(options, workspace, step, x, UnaryOperator.identity()).solve(x, null);
        }
        Tuple w = withOutputs(problem, x);
        EqualityWorkspace workspace = new EqualityWorkspace(problem, null, options.relax, w);
        Step step = build(workspace, () -> {
            Vector u = withOutputs(problem, anchor == null ? x.copy() : anchor);
            workspace.chooseY(u);
            return u;
        });
        workspace.chooseY(w);
        return new Solve(options, workspace, step, w, pair -> Tuple.part(pair, 0)).solve(x, null);
    }

    Solution solve(SplitEqualityProblem problem, Vector x, Vector y) {
        Tuple w = new Tuple(x, y);
        Vector anchor = options.anchor;
        if (anchor != null && anchor.size() != w.size()) {
            throw wrongAnchor(anchor, w);
        }
        LinearOperator a = problem.sides.outputs.get(0).a;
        if (a.newOutput().size() != problem.b.newOutput().size()) {
            throw new BadInputException("Ax and By differ in size, so they cannot be equal: check A and B.");
        }
        Workspace workspace = new EqualityWorkspace(problem.sides, problem.b, options.relax, w);
        Step step = build(workspace, () -> {
            Vector u = w.copy();
            for (long i = 0; anchor != null && i < anchor.size(); i++) {
                u.set(i, anchor.get(i));
            }
            return u;
        });
        return new Solve(options, workspace, step, w, UnaryOperator.identity()).solve(x, y);
    }

    /** Builds the method on a problem of one unknown, with L unknown, to check the tuning and learn its keys. */
    Map<String, String> rehearse() {
        Matrix one = Matrix.of(new double[] {1});
        SplitProblem problem = new SplitProblem(new Box(0, 1), one, new Box(0, 1));
        Workspace workspace = new EqualityWorkspace(problem, null, Relax.EXACT, withOutputs(problem, one.newInput()));
        Tuning tuning = tuning(() -> Double.NaN);
        build(workspace, tuning, workspace::newVector);
        return tuning.defaults();
    }

    private Step build(Workspace workspace, Supplier<Vector> anchor) {
        return build(workspace, tuning(workspace::lipschitz), anchor);
    }

    private Tuning tuning(DoubleSupplier lipschitz) {
        return new Tuning(Labels.of(options.method), options.tuning, lipschitz, monitor);
    }

    private Step build(Workspace workspace, Tuning tuning, Supplier<Vector> anchor) {
        Step step = options.method.create(new Setup(workspace, tuning, monitor, anchor));
        String name = Labels.of(options.method);
        String keys = String.join(", ", tuning.defaults().keySet());
        for (String key : options.tuning.keySet()) {
            if (tuning.defaults().containsKey(key)) {
                continue;
            }
            if (!options.method.keysOfVariants().contains(key)) {
                throw new BadInputException("Unknown tuning key '" + key + "' for " + name + ": use " + keys + ".");
            }
            tuning.nonNegative(key, "0");
            tuning.defaults().remove(key);
            monitor.warn("The tuning key " + key + " has no effect on " + name + ", which takes " + keys + ".");
        }
        return step;
    }

    /** Returns (x, y₁, …) with x itself and a zero yⱼ for each output. */
    private static Tuple withOutputs(SplitProblem problem, Vector x) {
        Vector[] parts = new Vector[problem.outputs.size() + 1];
        parts[0] = x;
        for (int j = 1; j < parts.length; j++) {
            parts[j] = problem.outputs.get(j - 1).a.newOutput();
        }
        return new Tuple(parts);
    }

    private static BadInputException wrongAnchor(Vector anchor, Vector start) {
        return new BadInputException("The anchor has " + anchor.size() + " entries and the start " + start.size()
                + ": give an anchor of the same size.");
    }
}
