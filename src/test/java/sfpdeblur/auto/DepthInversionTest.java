package sfpdeblur.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.blur.ForwardModel;
import sfpdeblur.blur.Psf;
import sfpdeblur.blur.PsfSeries;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.fft.Fourier;
import sfpdeblur.fft.PowerSpectrum;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;

class DepthInversionTest {
    private static Psf random(int seed) {
        return Psf.of(Volumes.random(new Shape(3, 3, 3), seed));
    }

    /** At the minimum β Aᵀ(t − Ax) = γ(x − s). */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void repeatedStepsReachTheMinimum(int views) {
        Shape grid = new Shape(8, 6, 12);
        List<PsfSeries> psfs = IntStream.range(0, views)
                .mapToObj(v -> PsfSeries.through(List.of(random(v), random(5 + v), random(9 + v)), 8))
                .toList();
        Inversion inversion = GridBlur.inversion(
                new Fourier(grid, FftEngine.FAST), psfs, new Shape(8, 6, 8), new PowerSpectrum[views]);
        ForwardModel model = inversion.model();
        Volume s = Volumes.random(grid, 20);
        Volume t = Volumes.random(model.newOutput().shape(), 21);
        Volume x = s.copy();
        Volume blurred = t.copy();
        for (int n = 0; n < 100; n++) {
            x.set(s);
            blurred.set(t);
            inversion.solve(x, blurred, 2, n < 5 ? 1 : 0.5);
        }
        Volume ax = model.newOutput();
        model.apply(x, ax);
        assertThat(blurred.distance(ax)).isLessThan(1e-4 * ax.norm());
        t.add(-1, ax);
        Volume pull = model.newInput();
        model.applyAdjoint(t, pull);
        s.add(2 / 0.5, pull);
        assertThat(s.distance(x)).isLessThan(1e-3 * x.norm());
    }
}
