package sfpdeblur.sets;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sfpdeblur.linear.DenseVector;
import sfpdeblur.linear.Vector;

class SublevelTest {
    /** {v ≥ 0 : Σv ≤ t}, whose half-space is exact. */
    private final AdaptiveSet.StandIn simplex = new Sublevel(new Box(0, Double.POSITIVE_INFINITY), (v, slope) -> {
                slope.fill(1);
                return v.dot(slope);
            })
            .standIn(DenseVector.of(0, 0, 0));

    private Vector projected() {
        Vector v = DenseVector.of(20, 5, -3);
        simplex.project(v);
        return v;
    }

    @Test
    void itIsTheRangeUntilQIsReached() {
        simplex.moveTo(DenseVector.of(5, 5, 0), false);
        assertThat(projected().distance(DenseVector.of(20, 5, 0))).isZero();
    }

    @Test
    void theLevelFallsEachTimeThatQIsReachedFromNearIt() {
        simplex.moveTo(DenseVector.of(5, 5, 0), true);
        assertThat(projected().distance(DenseVector.of(9.5, 0, 0))).isLessThan(0.16);
        simplex.moveTo(DenseVector.of(1, 1, 0), false);
        simplex.moveTo(DenseVector.of(50, 50, 0), true);
        assertThat(projected().distance(DenseVector.of(9.5, 0, 0))).isLessThan(0.16);
        simplex.moveTo(DenseVector.of(5, 5, 0), true);
        assertThat(projected().distance(DenseVector.of(0.95 * 9.5, 0, 0))).isLessThan(0.16);
    }
}
