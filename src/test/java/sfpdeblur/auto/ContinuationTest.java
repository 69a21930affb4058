package sfpdeblur.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.observe.NoiseModel;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Synthetic;

class ContinuationTest {
    private static final Regime REGIME = new Regime(Regime.Kind.PHOTOGRAPH);
    private static final int STEPS = (int) REGIME.get(Constant.STEPS);

    /** Returns the schedule for an unblurred scene, whose Wiener error is snr / (1 + snr). */
    private static Continuation schedule(double snr, int limit) {
        Shape crop = new Shape(16, 16, 1);
        Estimate estimate = new Estimate(crop, new NoiseModel[] {Synthetic.white(1, snr)}, List.of(), 1);
        Scene scene = Synthetic.scene(new Volume(crop), Psf.of(Volumes.of(new Shape(1, 1, 1), (x, y, z) -> 1)));
        return new Continuation(REGIME, estimate, new WienerError(scene, estimate), limit);
    }

    private static void assertEnds(IntToDoubleFunction values, double unit, Constant first, Constant last) {
        assertThat(values.applyAsDouble(1)).isCloseTo(unit * REGIME.get(first), withinPercentage(0.01));
        assertThat(values.applyAsDouble(STEPS)).isCloseTo(unit * REGIME.get(last), withinPercentage(0.01));
    }

    @Test
    void itRunsFromTheFirstValuesToTheLast() {
        Continuation schedule = schedule(4, 0);
        assertThat(schedule.steps()).isEqualTo(STEPS);
        assertEnds(schedule::threshold, 0.8, Constant.FIRST_THRESHOLD, Constant.LAST_THRESHOLD);
        assertEnds(schedule::imagePenalty, 1 / 0.8, Constant.FIRST_IMAGE_PENALTY, Constant.LAST_IMAGE_PENALTY);
        assertEnds(schedule::dataPenalty, 1, Constant.FIRST_DATA_PENALTY, Constant.LAST_DATA_PENALTY);
        assertThat(schedule.share(1)).isEqualTo(1);
    }

    @Test
    void theThresholdFallsAndThePenaltiesRise() {
        Continuation schedule = schedule(4, 0);
        for (int n = 2; n <= STEPS; n++) {
            assertThat(schedule.threshold(n)).isLessThan(schedule.threshold(n - 1));
            assertThat(schedule.imagePenalty(n)).isGreaterThan(schedule.imagePenalty(n - 1));
            assertThat(schedule.dataPenalty(n)).isGreaterThan(schedule.dataPenalty(n - 1));
            assertThat(schedule.garrote(n)).isZero();
        }
    }

    @Test
    void cleanDataAreApproachedInStagesOfFallingNoise() {
        Continuation schedule = schedule(1e5, 0);
        assertThat(1e5 / schedule.inflation(1)).isCloseTo(REGIME.get(Constant.HIGHEST_SNR), within(1e-6));
        for (int n = 2; n <= schedule.steps(); n++) {
            assertThat(schedule.inflation(n - 1) / schedule.inflation(n))
                    .isBetween(1.0, REGIME.get(Constant.STAGE_RATIO));
        }
        assertThat(IntStream.rangeClosed(1, schedule.steps()).filter(n -> schedule.inflation(n) == 1))
                .hasSize(STEPS);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 1000})
    void aLimitedRunEndsWhereAWholeOneDoes(int limit) {
        Continuation whole = schedule(1e5, 0);
        Continuation limited = schedule(1e5, limit);
        assertThat(limited.steps()).isEqualTo(Math.min(limit, whole.steps()));
        assertThat(limited.isCutShort()).isEqualTo(limit < 1000);
        assertThat(limited.inflation(limited.steps())).isEqualTo(1);
        assertThat(limited.threshold(limited.steps())).isEqualTo(whole.threshold(whole.steps()));
    }
}
