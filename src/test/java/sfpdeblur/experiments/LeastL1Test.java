package sfpdeblur.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.linear.DenseVector;
import sfpdeblur.linear.Matrix;
import sfpdeblur.linear.Vector;
import sfpdeblur.methods.Solver;
import sfpdeblur.support.Monitor;

class LeastL1Test {
    private final Random random = new Random(3);
    private final List<String> warnings = new ArrayList<>();
    private final Monitor monitor = new Monitor() {
        @Override
        public void warn(String message) {
            warnings.add(message);
        }
    };

    @ParameterizedTest
    @ValueSource(strings = {"cq", "dang", "kesornprom", "three-step"})
    void withNoNoiseItSolvesTheLinearProgramme(String method) {
        // y is of no sparse signal, so the answer is not one that was planted.
        Matrix a = Matrix.generate(5, 12, () -> 300 * random.nextGaussian());
        Vector y = DenseVector.of(random.doubles(5, -1, 1).toArray());
        List<LinearConstraint> rows = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            int row = i;
            double[] both = new double[24];
            Arrays.setAll(both, j -> j < 12 ? a.get(row, j) : -a.get(row, j - 12));
            rows.add(new LinearConstraint(both, Relationship.EQ, y.get(i)));
        }
        double[] ones = new double[24];
        Arrays.fill(ones, 1);
        double least = new SimplexSolver(1e-12)
                .optimize(
                        new LinearObjectiveFunction(ones, 0),
                        new LinearConstraintSet(rows),
                        new NonNegativeConstraint(true))
                .getValue();
        Map<String, Object> row = row(least(a, y, 0, Recovery.solver(method).iterations(100_000)));
        assertThat(row).containsEntry("Stop", "q-reached");
        assertThat((double) row.get("L1")).isCloseTo(least, withinPercentage(0.001));
    }

    @ParameterizedTest
    @MethodSource("sfpdeblur.methods.Solver#names")
    void withNoiseItMeetsTheOptimalityConditions(String method) {
        Matrix a = Matrix.generate(20, 30, random::nextGaussian);
        Vector y = new SparseSignal(a, 3, 2, 20, random).y;
        double noise = 0.1 * y.norm() / Math.sqrt(20);
        Recovery recovery = least(a, y, noise, Recovery.solver(method).iterations(50_000));
        assertThat(row(recovery)).containsEntry("Stop", "q-reached");
        // The residual is as long as the noise, and Aᵀr peaks, with the sign of x, wherever x is not 0.
        Vector x = recovery.x();
        Vector r = a.newOutput();
        a.apply(x, r);
        r.setSum(y, -1, r);
        assertThat(r.norm()).isCloseTo(0.1 * y.norm(), withinPercentage(0.11));
        Vector g = a.newInput();
        a.applyAdjoint(r, g);
        double peak =
                Arrays.stream(DenseVector.entriesOf(g)).map(Math::abs).max().orElseThrow();
        assertThat(g.dot(x)).isCloseTo(peak * x.sum(Math::abs), withinPercentage(5));
        assertThat(warnings).isEmpty();
    }

    @Test
    void forTheIdentityItIsSoftThresholding() {
        Matrix a = Matrix.of(new double[] {1, 0, 0}, new double[] {0, 1, 0}, new double[] {0, 0, 1});
        // A threshold of 1 leaves the residual (1, −1, 0.5).
        Recovery recovery = least(a, DenseVector.of(4, -2, 0.5), 1.5 / Math.sqrt(3), Recovery.solver("auto"));
        assertThat(DenseVector.entriesOf(recovery.x())).containsExactly(new double[] {3, -1, 0}, within(2e-3));
    }

    @Test
    void stopSaysWhatEndedTheSearch() {
        Solver cq = Recovery.solver("auto");
        Matrix twice = Matrix.of(new double[] {1}, new double[] {1});
        Vector y = DenseVector.of(1, 3);
        assertThat(row(least(twice, y, 0.5, cq))).containsEntry("Stop", "infeasible");
        assertThat(warnings).singleElement().asString().contains("a noise above 1.");
        assertThat(row(least(twice, y, 9, cq)))
                .containsEntry("Stop", "q-reached")
                .containsEntry("L1", 0.0);
        assertThat(row(least(Matrix.of(new double[1], new double[1]), y, 0, cq)))
                .containsEntry("Stop", "infeasible");
        assertThat(row(least(twice, y.newZero(), 0, cq))).containsEntry("Stop", "q-reached");

        Matrix a = Matrix.generate(20, 30, random::nextGaussian);
        assertThat(row(least(a, new SparseSignal(a, 3, 2, 20, random).y, 0, cq.iterations(7))))
                .containsEntry("Stop", "iterations")
                .containsEntry("Iterations", 7);
    }

    @Test
    void aRunThatTheLimitEndsSaysSoEvenIfNothingFits() {
        Matrix a = Matrix.generate(20, 30, random::nextGaussian);
        SparseSignal signal = new SparseSignal(a, 3, 2, 40, random);
        Solver solver = Recovery.solver("auto").iterations(2);
        assertThat(row(Recovery.run(a, signal.y, signal.l1() / 10, 0, solver, null, monitor)))
                .containsEntry("Stop", "iterations");
        assertThat(warnings).singleElement().asString().contains("no signal within l1 fits");
    }

    private Recovery least(Matrix a, Vector y, double noise, Solver solver) {
        return Recovery.leastL1(a, y, noise, solver, null, monitor);
    }

    private static Map<String, Object> row(Recovery recovery) {
        return recovery.findings().tables().get("recovery").rows().get(0);
    }
}
