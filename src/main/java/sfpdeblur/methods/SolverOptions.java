package sfpdeblur.methods;

import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sfpdeblur.linear.Vector;
import sfpdeblur.support.Monitor;

/** A {@link Solver}'s choices. It changes only a fresh copy, before anybody else has seen it. */
final class SolverOptions {
    final Method method;
    Map<String, String> tuning = Collections.emptyMap();
    Relax relax = Relax.EXACT;
    int iterations = 1000;
    double tolerance = 1e-10;
    double slack;

    @Nullable
    Vector anchor;

    Monitor monitor = Monitor.SILENT;
    Solver.@Nullable Observer observer;
    Solver.@Nullable Criterion criterion;

    SolverOptions(Method method) {
        this.method = method;
    }

    SolverOptions copy() {
        SolverOptions copy = new SolverOptions(method);
        copy.tuning = tuning;
        copy.relax = relax;
        copy.iterations = iterations;
        copy.tolerance = tolerance;
        copy.slack = slack;
        copy.anchor = anchor;
        copy.monitor = monitor;
        copy.observer = observer;
        copy.criterion = criterion;
        return copy;
    }
}
