package sfpdeblur.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.fft.PowerSpectrum;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;

class AnalyserTest {
    @ParameterizedTest
    @CsvSource({"16, 12, 1, 0, 2", "15, 10, 6, 0, 2", "20, 1, 1, 0, 2", "13, 11, 3, 3, 1"})
    void aPeriodogramKeepsTheTaperedEnergy(int width, int height, int depth, int padding, int sinePower) {
        Shape crop = new Shape(width, height, depth);
        Shape grid = FftEngine.FAST.fastShape(new Shape(width + padding, height, depth));
        Volume image = Volumes.random(crop, 1);
        Volume window =
                Volumes.of(crop, (x, y, z) -> Math.pow(sine(x, width) * sine(y, height) * sine(z, depth), sinePower));
        Volume tapered = Volumes.of(crop, (x, y, z) -> (image.row(y, z)[x] - 0.25) * window.row(y, z)[x]);
        PowerSpectrum power = new PowerSpectrum(grid);
        new Analyser(crop, sinePower, grid, FftEngine.FAST).addPeriodogram(image, 0.25, power);
        assertThat(Arrays.stream(power.values).sum() / grid.size())
                .isCloseTo(tapered.dot(tapered) / window.dot(window), withinPercentage(0.01));
    }

    private static double sine(int i, int length) {
        return Math.sin(Math.PI * (i + 0.5) / length);
    }

    @Test
    void aCosineShowsAtItsFrequencyAndLeaksToItsNeighboursAlone() {
        Shape shape = new Shape(32, 24, 1);
        Volume wave = Volumes.of(shape, (x, y, z) -> 7 + 3 * Math.cos(2 * Math.PI * (5 * x / 32.0 + 4 * y / 24.0)));
        PowerSpectrum power = new PowerSpectrum(shape);
        assertThat(new Analyser(shape).addPeriodogram(wave, power)).isCloseTo(7, within(1e-4));
        PowerSpectrum lines = new PowerSpectrum(shape);
        lines.values[5 + 32 * 4] = 9.0 / 4 * shape.size();
        lines.values[27 + 32 * 20] = 9.0 / 4 * shape.size();
        assertThat(power.values).containsExactly(lines.leaked().values, within(0.01));
        assertThat(power.values[5 + 32 * 4]).isCloseTo(shape.size(), within(0.01));
    }

    @Test
    void aGaussianHasAGaussianTransfer() {
        double sigma = 1.5;
        Analyser analyser = new Analyser(new Shape(40, 32, 1));
        Psf psf = Psf.gaussian(sigma, 21);
        PowerSpectrum transfer = analyser.transfer(psf);
        PowerSpectrum slope = analyser.slope(psf);
        for (int i = 0; i < transfer.values.length; i++) {
            double fx = Math.IEEEremainder(i % 40, 40) / 40;
            double fy = Math.IEEEremainder(Math.floorDiv(i, 40), 32) / 32;
            double square = 4 * Math.PI * Math.PI * (fx * fx + fy * fy);
            double expected = Math.exp(-sigma * sigma * square);
            assertThat(transfer.values[i]).isCloseTo(expected, within(1e-4));
            assertThat(slope.values[i]).isCloseTo(Math.pow(sigma, 4) * square * expected, within(1e-4));
        }
    }
}
