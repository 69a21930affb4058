package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/** What a run tells of the camera and its noise. */
class ReportTest {
    private static final Psf PSF = Psf.gaussian(2);

    private static Job photograph() {
        return Shots.shoot(Shots.face(), PSF, 4, 1).job();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "richardson-lucy"})
    void itHasTheCamerasGainAndOffset(String method) {
        Job job = Shots.count(Shots.spots(new Shape(200, 200, 1), 1), PSF, 2.5, 100)
                .job();
        Settings settings = Shots.method(method).iterations(1);
        Report report = Shots.restore(job, settings).report();
        assertThat(report.gain()).isCloseTo(2.5, withinPercentage(15));
        assertThat(report.offset()).isCloseTo(100, within(3.0));
        assertThat(Shots.restore(job, settings.offset(90)).report().offset()).isEqualTo(90);
    }

    @Test
    void evenNoiseHasNeither() {
        Report report =
                Shots.restore(photograph(), Settings.defaults().iterations(1)).report();
        assertThat(report.gain()).isZero();
        assertThat(report.offset()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"auto, 1, 1", "kesornprom, 1, 1", "auto, 3.6, 0", "kesornprom, 4, 0", "auto, 12, 0", "auto, 0, 0"})
    void onlyANoiseWellBelowTheEstimateDrawsAWarning(String method, double noise, int warnings) {
        assertThat(Shots.restore(
                                photograph(), Shots.method(method).iterations(1).noise(noise))
                        .messages())
                .filteredOn(message -> message.contains("the image's seems to be"))
                .hasSize(warnings);
    }

    @Test
    void theSaturationLevelIsSpeltExactly() {
        Volume bright = Shots.shoot(Shots.face(), PSF, 1, 1).blurred();
        bright.scale(450);
        Job job = Job.of(MemoryImage.of("bright", PixelType.UINT16, bright), List.of(PSF));
        assertThat(Shots.restore(job, Settings.defaults().iterations(1)).messages())
                .anyMatch(message -> message.contains("pixels at 65535 count as saturated"));
    }
}
