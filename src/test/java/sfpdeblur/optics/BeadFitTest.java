package sfpdeblur.optics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sfpdeblur.image.Voxel;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.optics.Aberrations.Term;
import sfpdeblur.support.Monitor;

class BeadFitTest {
    private static final Voxel VOXEL = new Voxel(75, 75, 200);
    private static final Shape SIZE = new Shape(17, 17, 17);
    private static final Microscope WIDEFIELD = Microscope.widefield(1.2, 520, 1.33);
    private static final int DIAMETER = 200;

    /** Sums the PSF over the points of a ball that lies off the voxels' centres, and adds a level and noise. */
    private static Volume bead(Microscope lens) {
        Volume fine = lens.psfOfSize(new Voxel(25, 25, 25), new Shape(63, 63, 145), Monitor.SILENT)
                .weights();
        Volume image = new Volume(SIZE);
        Voxels.forEach(new Volume(new Shape(9, 9, 9)), (i, j, k, unused) -> {
            if (25 * Math.hypot(Math.hypot(i - 4, j - 4), k - 4) <= DIAMETER / 2.0) {
                Voxels.forEach(image, (x, y, z, sum) -> {
                    for (int p = 0; p < 9; p++) {
                        image.row(y, z)[x] +=
                                Voxels.at(fine, 3 * x + p % 3 + i + 3, 3 * y + p / 3 + j + 2, 8 * z + k + 2);
                    }
                });
            }
        });
        double peak = Voxels.max(image);
        Random random = new Random(1);
        Voxels.forEach(
                image,
                (x, y, z, value) -> image.row(y, z)[x] = (float) (value / peak + 0.01 + 0.002 * random.nextGaussian()));
        return image;
    }

    @ParameterizedTest
    @CsvSource({"false, 0, 0, 0, 0, 0", "false, 0.6, 0.2, -0.1, 0, 0.25", "true, -0.4, 0, 0.2, -0.2, 0"})
    void itFindsTheAberrationsOfASimulatedBead(
            boolean confocal, double spherical, double comaX, double comaY, double straight, double oblique) {
        Microscope lens = confocal ? Microscope.confocal(1.2, 520, 1.33).pinhole(0.5) : WIDEFIELD;
        Aberrations truth = Aberrations.of(spherical, comaX, comaY, straight, oblique);
        BeadFit fit = new BeadFit(bead(lens.aberrated(truth)), lens, VOXEL, DIAMETER, Monitor.SILENT);
        for (Term term : Term.values()) {
            assertThat(fit.aberrations().get(term)).as(term.name()).isCloseTo(truth.get(term), within(0.05));
        }
        assertThat(fit.residual()).isLessThan(0.06);
    }

    @Test
    void aBeadTakenForAPointFitsWorse() {
        Volume bead = bead(WIDEFIELD);
        assertThat(new BeadFit(bead, WIDEFIELD, VOXEL, 0, Monitor.SILENT).residual())
                .isGreaterThan(1.5 * new BeadFit(bead, WIDEFIELD, VOXEL, DIAMETER, Monitor.SILENT).residual());
    }

    @Test
    void itCanBeCancelled() {
        Monitor cancelled = new Monitor() {
            @Override
            public boolean isCancelled() {
                return true;
            }
        };
        Volume point = WIDEFIELD.psfOfSize(VOXEL, SIZE, Monitor.SILENT).weights();
        assertThatThrownBy(() -> new BeadFit(point, WIDEFIELD, VOXEL, 0, cancelled))
                .isInstanceOf(CancellationException.class);
    }
}
