package sfpdeblur.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sfpdeblur.blur.DirectSum;
import sfpdeblur.blur.Psf;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.fft.Fourier;
import sfpdeblur.fft.PowerSpectrum;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;

class WhittleTest {
    private static final Shape GRID = new Shape(96, 96, 1);
    private static final Psf PSF = Psf.gaussian(1.5, 15);

    /** Fits the mean of 16 periodograms of a model, each of whose entries is exponentially distributed. */
    private static SpectrumModel fit(SpectrumModel truth) {
        Analyser analyser = new Analyser(GRID);
        PowerSpectrum scene = truth.scene(GRID);
        double[] signal = analyser.transfer(PSF).times(scene).leaked().values;
        double[] excess = truth.excess(scene, analyser.slope(PSF)).values;
        Random random = new Random(1);
        PowerSpectrum seen = new PowerSpectrum(GRID);
        Arrays.setAll(
                seen.values,
                i -> (signal[i] + truth.white() + excess[i])
                        * random.doubles(16).map(u -> -Math.log(u) / 16).sum());
        return new Whittle(seen, analyser.transfer(PSF), analyser.slope(PSF), 1e-6).fit(true);
    }

    @ParameterizedTest
    @CsvSource({"300, -1.3, 4", "2000, -1.0, 0.25", "50, -1.6, 9"})
    void itRecoversAPowerLawAndWhiteNoise(double level, double exponent, double variance) {
        SpectrumModel found = fit(Synthetic.powerLaw(level, exponent, variance));
        assertThat(found.white()).isCloseTo(variance, withinPercentage(3));
        assertThat(found.level()).isCloseTo(level, withinPercentage(20));
        assertThat(found.parameters[1]).isCloseTo(exponent, within(0.2));
        assertThat(found.hasExcess()).isFalse();
    }

    @Test
    void itFindsNoiseThatIsCorrelated() {
        SpectrumModel truth = Synthetic.powerLaw(300, -1.3, 1)
                .with(SpectrumModel.CORRELATED, Math.log(40))
                .with(SpectrumModel.GRAIN, Math.log(0.6));
        assertThat(fit(truth).correlatedVariance()).isCloseTo(truth.correlatedVariance(), withinPercentage(20));
    }

    @ParameterizedTest
    @CsvSource({"100, 2", "2500, 0.5"})
    void itFindsTheLevelOfASceneWhosePowerFallsAsTheRoughness(double level, double noise) {
        Fourier fourier = new Fourier(GRID, FftEngine.FAST);
        Random random = new Random(2);
        Volume[] scene = {Volumes.of(GRID, (x, y, z) -> random.nextGaussian())};
        Volume amplitude = fourier.table(
                (fx, fy, fz) -> fx == 0 && fy == 0 ? 0 : Math.sqrt(level / PowerSpectrum.roughness(fx, fy, fz)));
        fourier.filter(scene, 1, 1, (row, re, im) -> {
            Rows.setProduct(re[0], re[0], amplitude.row(row));
            Rows.setProduct(im[0], im[0], amplitude.row(row));
        });
        Shape crop = new Shape(91, 85, 1);
        Volume seen = DirectSum.blur(scene[0], PSF, Region.whole(crop));
        seen.add(noise, Volumes.of(crop, (x, y, z) -> random.nextGaussian()));
        assertThat(Whittle.sceneLevel(List.of(Synthetic.scene(seen, PSF)), 0, noise, FftEngine.FAST))
                .isCloseTo(level, withinPercentage(20));
    }
}
