package sfpdeblur.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.blur.CircularBlur;
import sfpdeblur.blur.ForwardModel;
import sfpdeblur.blur.Psf;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.fft.Fourier;
import sfpdeblur.fft.PowerSpectrum;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;

class FourierInversionTest {
    private static final Shape GRID = new Shape(6, 8, 3);
    private static final double DATA_PENALTY = 3;
    private static final double IMAGE_PENALTY = 0.6;

    private static CircularBlur blur(int views) {
        return new CircularBlur(
                new Fourier(GRID, FftEngine.FAST),
                IntStream.range(0, views)
                        .mapToObj(v -> Psf.of(Volumes.random(new Shape(3, 4, 2), v)))
                        .toList());
    }

    /** Returns x and Ax for seeded targets. */
    private static Volume[] solve(Inversion inversion) {
        Volume[] both = targets(inversion.model());
        inversion.solve(both[0], both[1], DATA_PENALTY, IMAGE_PENALTY);
        return both;
    }

    private static Volume[] targets(ForwardModel model) {
        return new Volume[] {
            Volumes.random(GRID, 7), Volumes.random(model.newOutput().shape(), 8)
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void itAgreesWithADenseSolveAndWithConjugateGradients(int views) {
        CircularBlur blur = blur(views);
        Volume[] targets = targets(blur);
        Volume exact = Dense.tikhonov(blur, targets[1], IMAGE_PENALTY / DATA_PENALTY, targets[0]);
        Volume blurred = blur.newOutput();
        blur.apply(exact, blurred);
        Volume[] fourier = solve(new FourierInversion(blur, new PowerSpectrum[views]));
        assertThat(Volumes.error(fourier[0], exact)).isLessThan(1e-5);
        assertThat(Volumes.error(fourier[1], blurred)).isLessThan(1e-5);
        Volume[] gradients = solve(new ConjugateGradients(blur));
        assertThat(Volumes.error(gradients[0], fourier[0])).isLessThan(2e-3);
        assertThat(Volumes.error(gradients[1], fourier[1])).isLessThan(2e-3);
    }

    @Test
    void aWhiteExcessAddsToTheVarianceOfTheTarget() {
        CircularBlur blur = blur(1);
        PowerSpectrum excess = new PowerSpectrum(GRID);
        Arrays.fill(excess.values, 0.5);
        double trust = 1 / (1 / DATA_PENALTY + 0.5);
        Volume[] targets = targets(blur);
        Volume exact = Dense.tikhonov(blur, targets[1], IMAGE_PENALTY / trust, targets[0]);
        Volume withError = blur.newOutput();
        blur.apply(exact, withError);
        withError.setSum(1 - 0.5 * trust, withError, 0.5 * trust, targets[1]);
        Volume[] found = solve(new FourierInversion(blur, new PowerSpectrum[] {excess}));
        assertThat(Volumes.error(found[0], exact)).isLessThan(1e-5);
        assertThat(Volumes.error(found[1], withError)).isLessThan(1e-5);
    }
}
