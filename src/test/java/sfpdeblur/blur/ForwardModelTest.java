package sfpdeblur.blur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.fft.Fourier;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;

/** What every forward model must do. A new one is a line in {@link #models}. */
class ForwardModelTest {
    private static final Shape FRAME = new Shape(12, 10, 4);
    private static final Psf ODD = Psf.of(Volumes.random(new Shape(5, 3, 3), 1));
    private static final Psf EVEN = Psf.of(Volumes.random(new Shape(4, 2, 2), 2));

    /** It is flat, so that no plane gains light from another. */
    private static final PsfSeries WIDENING =
            PsfSeries.through(List.of(Psf.gaussian(0.5, 4), Psf.gaussian(1, 4), Psf.gaussian(3, 4)), FRAME.depth);

    static Stream<ForwardModel> models() {
        return Stream.of(
                Convolution.open(ODD, FRAME, FftEngine.FAST),
                Convolution.open(EVEN, FRAME, FftEngine.JTRANSFORMS),
                Convolution.open(Psf.of(Volumes.random(new Shape(11, 9, 3), 3)), FRAME, FftEngine.FAST),
                Convolution.periodic(EVEN, FRAME, FftEngine.FAST),
                MultiView.of(List.of(
                        Convolution.open(ODD, ODD.shape(), FRAME, FftEngine.FAST),
                        Convolution.open(EVEN, ODD.shape(), FRAME, FftEngine.FAST))),
                DepthBlur.open(WIDENING, new Shape(5, 4, 3), FRAME, FftEngine.FAST),
                DepthBlur.circular(WIDENING.from(1), new Fourier(FRAME, FftEngine.FAST), 2),
                new CircularBlur(new Fourier(FRAME, FftEngine.FAST), List.of(EVEN)),
                new CircularBlur(new Fourier(FRAME, FftEngine.FAST), List.of(ODD, EVEN)));
    }

    private static Volume signed(Volume like, long seed) {
        Volume volume = Volumes.random(like.shape(), seed);
        volume.map(value -> value - 0.5);
        return volume;
    }

    @ParameterizedTest
    @MethodSource("models")
    void theAdjointIsTheTranspose(ForwardModel model) {
        Volume x = signed(model.newInput(), 4);
        Volume y = signed(model.newOutput(), 5);
        // The results start dirty, since a model must overwrite them.
        Volume ax = signed(y, 6);
        Volume aty = signed(x, 7);
        model.apply(x, ax);
        model.applyAdjoint(y, aty);
        assertThat(ax.dot(y)).isCloseTo(x.dot(aty), within(1e-5 * ax.norm() * y.norm()));
        assertThat(x.distance(signed(x, 4))).isZero();
        assertThat(y.distance(signed(y, 5))).isZero();
    }

    @ParameterizedTest
    @MethodSource("models")
    void anEvenSceneStaysEvenWithinTheNorm(ForwardModel model) {
        Volume x = model.newInput();
        x.fill(1);
        Volume ax = model.newOutput();
        model.apply(x, ax);
        assertThat(ax.sum(value -> Math.abs(value - 1)) / ax.size()).isLessThan(1e-5);
        assertThat(ax.norm()).isLessThan(1.001 * model.norm() * x.norm());
    }
}
