package sfpdeblur.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.observe.NoiseModel;
import sfpdeblur.observe.Synthetic;

class WienerErrorTest {
    private static final Shape CROP = new Shape(32, 32, 1);

    private static WienerError error(double strength, Psf psf, NoiseModel... noises) {
        Psf[] psfs = new Psf[noises.length];
        Arrays.fill(psfs, psf);
        return new WienerError(
                Synthetic.scene(new Volume(CROP), psfs), new Estimate(CROP, noises, List.of(), strength));
    }

    private static Psf row(double... weights) {
        return Psf.of(Volumes.of(new Shape(weights.length, 1, 1), (x, y, z) -> weights[x]));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 6", "3, 1"})
    void withoutBlurItIsThatOfOneGaussianMeasurement(double strength, double inflation) {
        double noise = 4 * strength * inflation;
        assertThat(error(strength, row(1), Synthetic.white(4, 36))
                                .bands(inflation)[0]
                                .largestError()
                        * 4
                        * strength)
                .isCloseTo(36 * noise / (36 + noise), within(1e-5));
    }

    @Test
    void thePrecisionsOfViewsAddUp() {
        WienerError error = error(1, row(1), Synthetic.white(2, 36), Synthetic.white(6, 36));
        assertThat(error.bands(1)[0].largestError() * 4).isCloseTo(1 / (1 / 2.0 + 1 / 6.0 + 1 / 36.0), within(1e-5));
    }

    @Test
    void aBlurLeavesMostUnknownInTheFinestBand() {
        // The mean of two pixels has |H|² = cos²(ω/2).
        double expected = 0;
        for (int f = 0; f < 32; f++) {
            double omega = 2 * Math.PI * f / 32;
            double re = 0;
            double im = 0;
            for (int i = 0; i < 8; i++) {
                re += Math.cos(Math.PI * (i + 0.5) * 7 / 8) / 2 * Math.cos(omega * i);
                im += Math.cos(Math.PI * (i + 0.5) * 7 / 8) / 2 * Math.sin(omega * i);
            }
            expected += (re * re + im * im) / 32 / (Math.pow(Math.cos(omega / 2), 2) + 1 / 50.0);
        }
        assertThat(error(1, row(1, 1), Synthetic.white(1, 50)).bands(1)[0].largestError())
                .isCloseTo(expected, withinPercentage(0.01));
    }
}
