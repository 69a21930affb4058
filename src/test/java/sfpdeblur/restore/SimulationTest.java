package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import sfpdeblur.blur.DirectSum;
import sfpdeblur.blur.Psf;
import sfpdeblur.estimate.PsfSource;
import sfpdeblur.image.ImageSource;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.observe.Levels;
import sfpdeblur.support.Monitor;

class SimulationTest {
    private static final Psf PSF = Psf.of(Volumes.random(new Shape(6, 5, 3), 1));
    private static final Volume SHARP = Volumes.random(new Shape(41, 37, 7), 2);

    private static Volume blur(Boundary boundary, double noise, long seed) {
        ImageSource sharp = Shots.floats(SHARP);
        MemoryImage result = new MemoryImage(sharp.info());
        Simulation.blur(sharp, List.of(PsfSource.of(PSF)), boundary, noise, seed, result, Monitor.SILENT);
        return result.read(0, 0);
    }

    @Test
    void aPeriodicBlurIsTheDirectSum() {
        Volume expected = DirectSum.blur(SHARP, PSF, Region.whole(SHARP.shape()));
        assertThat(Volumes.error(blur(Boundary.PERIODIC, 0, 0), expected)).isLessThan(1e-5);
    }

    @Test
    void anOpenBlurSeesTheImageMirrored() {
        Volume mirrored = Volumes.of(
                new Shape(82, 74, 14),
                (x, y, z) -> SHARP.row(Math.min(y, 73 - y), Math.min(z, 13 - z))[Math.min(x, 81 - x)]);
        Volume expected = DirectSum.blur(mirrored, PSF, Region.whole(SHARP.shape()));
        assertThat(Volumes.error(blur(Boundary.OPEN, 0, 0), expected)).isLessThan(1e-5);
    }

    @Test
    void noiseIsSeededWhiteAndOfTheGivenSize() {
        Volume clean = blur(Boundary.OPEN, 0, 0);
        Volume noisy = blur(Boundary.OPEN, 3, 5);
        double root = Math.sqrt((double) clean.size());
        assertThat(noisy.distance(blur(Boundary.OPEN, 3, 5))).isZero();
        assertThat(noisy.distance(clean) / root).isCloseTo(3, within(0.1));
        assertThat(noisy.distance(blur(Boundary.OPEN, 3, 6)) / root).isCloseTo(3 * Math.sqrt(2), within(0.15));
        Levels levels = new Levels();
        levels.add(noisy, 0, noisy.rowCount());
        assertThat(levels.noise()).isCloseTo(3, within(0.15));
    }
}
