package sfpdeblur.optics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.image.Voxel;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.optics.Aberrations.Term;
import sfpdeblur.support.Monitor;

class AberratedSamplerTest {
    private static final Voxel VOXEL = new Voxel(90, 90, 250);
    private static final Shape SIZE = new Shape(41, 37, 25);
    private static final Microscope OIL = Microscope.widefield(1.3, 520, 1.515);

    private static Volume psf(Microscope microscope) {
        return microscope.psfOfSize(VOXEL, SIZE, Monitor.SILENT).weights();
    }

    /** The radial model is an integral of Bessel functions, and shares no arithmetic with the sum of plane waves. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void agreesWithTheRadialModel(int which) {
        Microscope plain = which == 2 ? Microscope.confocal(1.3, 520, 1.515) : OIL;
        Microscope radial = which == 0 ? plain : plain.sampleIndex(1.38).depth(6);
        Volume expected = psf(radial);
        assertThat(psf(plain.aberrated(radial.sample())).distance(expected)).isLessThan(0.04 * expected.norm());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void aSmallAberrationLowersThePeakAsMarechalSays(int term) {
        Voxel fine = new Voxel(20, 20, Double.NaN);
        Shape plane = new Shape(1, 1, 1);
        Pupil pupil = new Pupil(0.5, 520, 1.515, 1.515, 0);
        double perfect = new AberratedSampler(pupil, null, 0, Aberrations.NONE)
                .sample(fine, plane, 1)
                .get(0);
        Aberrations small = Aberrations.NONE.with(Term.values()[term], 0.3);
        assertThat(new AberratedSampler(pupil, null, 0, small)
                                .sample(fine, plane, 1)
                                .get(0)
                        / perfect)
                .isCloseTo(Math.exp(-0.09), within(0.012));
    }

    @Test
    void aNegativeDepthMirrorsThePsf() {
        Aberrations deep = Aberrations.NONE.with(Term.INDEX, 1.38).with(Term.DEPTH, 6);
        Volume forwards = psf(OIL.aberrated(deep));
        Volume backwards = psf(OIL.aberrated(deep.with(Term.DEPTH, -6)));
        Volume mirrored = Volumes.of(SIZE, (x, y, z) -> backwards.row(y, SIZE.depth - 1 - z)[x]);
        assertThat(mirrored.distance(forwards)).isLessThan(0.04 * forwards.norm());
        assertThat(backwards.distance(forwards)).isGreaterThan(0.2 * forwards.norm());
    }
}
