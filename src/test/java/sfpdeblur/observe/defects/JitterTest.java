package sfpdeblur.observe.defects;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.observe.Synthetic;

class JitterTest {
    private static final double[] SPOTS = Specimen.normal(3 * 50, 1, 7);

    /** Returns the light of Gaussian spots, each as wide as its distance from the plane makes it, at any position. */
    private static double spots(double x, double y, int z, boolean widefield) {
        double sum = 50;
        for (int i = 0; i < SPOTS.length; i += 3) {
            double height = Math.pow(z - 12 - 8 * SPOTS[i + 2], 2);
            double variance = widefield ? 3 + 0.35 * height : 3;
            double exponent =
                    (Math.pow(x - 32 - 18 * SPOTS[i], 2) + Math.pow(y - 28 - 16 * SPOTS[i + 1], 2)) / (2 * variance)
                            + (widefield ? 0 : height / 8);
            sum += exponent < 12 ? 6000 * Math.exp(-exponent) / variance : 0;
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({"true, 0.2", "true, 1", "true, 3", "false, 0.3", "false, 3"})
    void alignsThePlanes(boolean widefield, double strength) {
        Specimen specimen = Specimen.stack(widefield, 1);
        double[] shifts = Specimen.normal(48, strength, 2);
        Volume shaken = specimen.record((x, y, z) -> spots(x - shifts[2 * z], y - shifts[2 * z + 1], z, widefield));
        double[] found = specimen.find(new Jitter(), shaken);

        assertThat(found).hasSize(48);
        double[] missed = new double[46];
        Arrays.setAll(missed, i -> found[i + 2] - found[i] - (shifts[i + 2] - shifts[i]));
        assertThat(Profiles.rms(missed)).isLessThan(0.1 + 0.15 * strength);
    }

    @Test
    void movesAPlaneBackAndLeavesOutWhatLayBeyondTheFrame() {
        Shape shape = new Shape(64, 56, 1);
        Volume shaken = Volumes.of(shape, (x, y, z) -> spots(x - 2.3, y + 0.6, 12, true));
        Volume moved = new ShiftedPlanes(Synthetic.scene(shaken, Specimen.WIDEFIELD), new double[] {2.3, -0.6})
                .read(0, 0, Region.whole(shape));

        Volume still = Volumes.of(shape, (x, y, z) -> spots(x, y, 12, true));
        assertThat(Specimen.gap(moved, still)).isLessThan(0.02 * Specimen.gap(shaken, still));
        assertThat(moved.sum(value -> Double.isNaN(value) ? 0 : 1)).isEqualTo(62 * 55);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void leavesDriftAndATiltedObject(boolean widefield) {
        Specimen specimen = Specimen.stack(widefield, 1);
        specimen.repaired(specimen.record((x, y, z) -> spots(x - 0.4 * z, y + 0.01 * z * z, z, widefield)));
        Specimen rod = new Specimen(
                Specimen.STACK, specimen.psf, (x, y, z) -> Math.hypot(x - 15 - 1.4 * z, y - 28) < 2 ? 9000 : 0);
        rod.repaired(rod.record());
        assertThat(specimen.notes).isEmpty();
        assertThat(rod.notes).isEmpty();
    }

    @Test
    void findsEachFlawAmongTheOthers() {
        Specimen specimen = Specimen.stack(true, 1);
        double[] shifts = Specimen.normal(48, 0.7, 2);
        double[] gains = Specimen.normal(24, 0.04, 3);
        double[] rows = Specimen.normal(24 * 56, 15, 4);
        Volume light = specimen.record((x, y, z) ->
                z == 7 ? 0 : (1 + gains[z]) * spots(x - shifts[2 * z], y - shifts[2 * z + 1], z, true));
        specimen.repaired(Volumes.of(Specimen.STACK, (x, y, z) -> light.row(y, z)[x] + rows[56 * z + y]));

        assertThat(specimen.notes).hasSize(4);
        assertThat(String.join(" ", specimen.notes)).contains("repeated: 8.", "56 rows", "flicker", "jitter");
    }
}
