package sfpdeblur.blur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.fft.Fourier;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;

class DepthBlurTest {
    private static final Shape SIZE = new Shape(3, 4, 4);

    /** Those of the planes 0, 4 and 8. */
    private static final List<Psf> SAMPLES =
            IntStream.range(0, 3).mapToObj(i -> Psf.of(Volumes.random(SIZE, i))).toList();

    private static final PsfSeries SERIES = PsfSeries.through(SAMPLES, 9);

    private static Volume psfOf(int plane) {
        double position = Math.max(0, Math.min(8, plane)) / 4.0;
        int before = Math.min(1, (int) position);
        Volume psf = SAMPLES.get(before).weights();
        psf.setSum(
                1 - position + before,
                psf,
                position - before,
                SAMPLES.get(before + 1).weights());
        return psf;
    }

    /** Spreads each point by the PSF of its own plane, around the edges of the domain. */
    private static void assertIsDirectSum(DepthBlur blur, IntUnaryOperator plane) {
        Shape domain = blur.domain();
        Volume x = Volumes.random(domain, 7);
        Volume sum = x.newZero();
        for (int r = 0; r < x.rowCount(); r++) {
            Volume psf = psfOf(plane.applyAsInt(r / domain.height));
            for (int k = 0; k < psf.rowCount(); k++) {
                float[] to = sum.row(
                        Math.floorMod(r % domain.height + k % SIZE.height - SIZE.height / 2, domain.height),
                        Math.floorMod(r / domain.height + k / SIZE.height - SIZE.depth / 2, domain.depth));
                for (int i = 0; i < domain.width; i++) {
                    for (int j = 0; j < SIZE.width; j++) {
                        to[Math.floorMod(i + j - SIZE.width / 2, domain.width)] += x.row(r)[i] * psf.row(k)[j];
                    }
                }
            }
        }
        Volume ax = blur.newOutput();
        blur.apply(x, ax);
        assertThat(ax.distance(sum.crop(blur.frame()))).isLessThan(1e-5 * ax.norm());
        Volume y = Volumes.random(ax.shape(), 8);
        Volume aty = blur.newInput();
        blur.applyAdjoint(y, aty);
        assertThat(x.dot(aty)).isCloseTo(ax.dot(y), within(1e-5 * ax.dot(y)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 5})
    void aTileIsBlurredByThePsfsOfItsOwnPlanes(int first) {
        DepthBlur blur = DepthBlur.open(SERIES.from(first), SIZE, new Shape(9, 8, 4), FftEngine.FAST);
        assertIsDirectSum(blur, z -> first + z - blur.frame().z);
    }

    @Test
    void theMarginOfAGridThatWrapsBelongsToTheNearerEnd() {
        Fourier fourier = new Fourier(new Shape(8, 6, 15), FftEngine.FAST);
        assertIsDirectSum(DepthBlur.circular(SERIES, fourier, 9), z -> z < 12 ? z : 0);
    }

    @Test
    void theNormIsACloseUpperBound() {
        DepthBlur blur = DepthBlur.open(SERIES, SIZE, new Shape(16, 16, 9), FftEngine.FAST);
        Volume x = blur.newInput();
        Volume y = blur.newOutput();
        x.fill(1);
        for (int n = 0; n < 30; n++) {
            x.scale(1 / x.norm());
            blur.apply(x, y);
            blur.applyAdjoint(y, x);
        }
        assertThat(blur.norm()).isBetween(y.norm(), 1.15 * y.norm());
    }

    @Test
    void psfsOnALineTakeTwoComponentsAndEqualOnesOne() {
        List<Psf> line = IntStream.range(0, 5).mapToObj(z -> Psf.of(psfOf(z))).toList();
        assertThat(PsfSeries.through(line, 5).components()).isEqualTo(2);
        assertThat(PsfSeries.through(List.of(line.get(1), line.get(1)), 5).changes())
                .isFalse();
    }

    @Test
    void thePsfOfSomePlanesIsTheirMean() {
        assertThat(SERIES.over(5, 3).weights().distance(psfOf(6))).isLessThan(1e-6);
    }
}
