package sfpdeblur.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sfpdeblur.blur.Psf;
import sfpdeblur.image.PixelType;
import sfpdeblur.support.Monitor;

class NoiseModelTest {
    private static final Survey SURVEY = Survey.of(
            Synthetic.scene(Synthetic.ramp(2, 100, 2), Psf.gaussian(2)), 0, 0, PixelType.FLOAT, Monitor.SILENT);

    @Test
    void itKnowsTheCamerasVariance() {
        assertThat(SURVEY.model.variance(500)).isCloseTo(2 * 400 + 4, withinPercentage(15));
        assertThat(SURVEY.model.offset()).isBetween(94.0, 100.0);
    }

    @Test
    void itComesBackWholeFromASurveysNumbers() {
        assertThat(Survey.fromNumbers(SURVEY.toNumbers()))
                .usingRecursiveComparison()
                .isEqualTo(SURVEY);
    }

    @Test
    void everyStoredNumberKeepsItsPlace() {
        double[] numbers = IntStream.range(0, SURVEY.toNumbers().length)
                .mapToDouble(i -> i == 6 ? 1 : 2 + i)
                .toArray();
        Survey read = Survey.fromNumbers(numbers);
        assertThat(read.toNumbers()).containsExactly(numbers);
        assertThat(read.model.isOverexposed()).isTrue();
        assertThat(read.model.gain()).isEqualTo(numbers[7]);
        assertThat(read.model.offset()).isEqualTo(numbers[8]);
    }

    @Test
    void aGivenDeviationScalesTheWholeLine() {
        NoiseModel given = SURVEY.model.withDeviation(3, 300);
        assertThat(given.deviation(300)).isCloseTo(3, within(1e-9));
        assertThat(given.variance(700) / 9)
                .isCloseTo(SURVEY.model.variance(700) / SURVEY.model.variance(300), within(1e-9));
    }
}
