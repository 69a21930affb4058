package sfpdeblur.observe;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;

class ObservationTest {
    /** Two measured pixels, a missing one, and two at the saturation level. */
    private final Observation seen = new Observation(row(3, 5, Double.NaN, 10, 10), 10);

    private static Volume row(double... values) {
        return Volumes.of(new Shape(values.length, 1, 1), (x, y, z) -> values[x]);
    }

    @Test
    void aMissingPixelHasNoResidualAndASaturatedOneOnlyFromBelow() {
        float[] residual = new float[5];
        seen.residual(0, new float[] {0, 6, 50, 7, 20}, 1, residual);
        assertThat(residual).containsExactly(2, -2, 0, 2, 0);
    }

    @Test
    void meansAreOverTheMeasuredPixels() {
        assertThat(seen.measured()).isEqualTo(2);
        assertThat(seen.meanResidual(row(0, 1, 50, 7, 20), gap -> gap * gap)).isEqualTo(12.5);
    }

    @Test
    void theProjectionOntoQScalesTheResidualToTheRadius() {
        // The residual is (2, −3, 0, 6, 0), whose norm is 7.
        Volume predicted = row(1, 8, 50, 4, 20);
        seen.within(3.5).project(predicted);
        assertThat(predicted.distance(row(2, 6.5, 50, 7, 20))).isLessThan(1e-5);
        seen.within(4).project(predicted);
        assertThat(predicted.distance(row(2, 6.5, 50, 7, 20))).isLessThan(1e-5);
    }

    @Test
    void withEveryPixelMeasuredQIsABall() {
        Volume predicted = row(7, 10);
        new Observation(row(1, 2), Double.POSITIVE_INFINITY).within(5).project(predicted);
        assertThat(predicted.distance(row(4, 6))).isLessThan(1e-5);
    }

    @Test
    void theVarianceFollowsItsLineDownToTheLeast() {
        float[] variances = new float[3];
        Observation.Variance.line(1, 2, 0.5f).of(0, new float[] {-4, 0, 3}, variances);
        assertThat(variances).containsExactly(0.5f, 1, 7);
    }
}
