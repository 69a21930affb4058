package sfpdeblur.observe.defects;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Volumes;

class FlickerTest {
    @ParameterizedTest
    @CsvSource({"true, 0.015", "true, 0.03", "true, 0.1", "false, 0.02", "false, 0.1"})
    void evensOutTheGains(boolean widefield, double strength) {
        Specimen specimen = Specimen.stack(widefield, 1);
        double[] gains = Specimen.normal(24, strength, 2);
        double[] found =
                specimen.find(new Flicker(), specimen.record((x, y, z) -> (1 + gains[z]) * specimen.light(x, y, z)));

        // What is left must be smooth, as a scene could have made it.
        double[] left = new double[24];
        Arrays.setAll(left, z -> (1 + gains[z]) / found[1 + z] - 1);
        assertThat(roughness(left)).isLessThan(0.3 * roughness(gains));
        assertThat(Profiles.rms(left)).isLessThan(Profiles.rms(gains));
        assertThat(specimen.notes).singleElement().asString().contains("flicker", "24 planes");
    }

    @Test
    void findsASlightFlickerInAFieldThatIsEvenlyFilled() {
        Specimen specimen =
                new Specimen(Specimen.STACK, Specimen.WIDEFIELD, (x, y, z) -> 2000 + 900 * Math.sin(x + y * z));
        double[] gains = Specimen.normal(24, 0.003, 2);
        double[] found =
                specimen.find(new Flicker(), specimen.record((x, y, z) -> (1 + gains[z]) * specimen.light(x, y, z)));

        double[] left = new double[24];
        Arrays.setAll(left, z -> (1 + gains[z]) / found[1 + z] - 1);
        assertThat(roughness(left)).isLessThan(0.3 * roughness(gains));
    }

    private static double roughness(double[] series) {
        double[] bends = new double[series.length - 2];
        Arrays.setAll(bends, z -> series[z] - 2 * series[z + 1] + series[z + 2]);
        return Profiles.rms(bends);
    }

    @Test
    void findsOneDimPlaneOfAWidefieldStackAndTheOffset() {
        Specimen specimen = Specimen.stack(true, 2);
        double[] found = specimen.find(
                new Flicker(), specimen.record((x, y, z) -> (z == 9 ? 0.8 : 1) * specimen.light(x, y, z)));
        assertThat(found[0]).isBetween(80.0, 120.0);
        assertThat(2 * found[10] / (found[9] + found[11])).isBetween(0.78, 0.82);
    }

    @Test
    void leavesBleaching() {
        Specimen specimen = Specimen.stack(true, 3);
        specimen.repaired(specimen.record((x, y, z) -> Math.exp(-0.04 * z) * specimen.light(x, y, z)));
        assertThat(specimen.notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 0.9, 1.6})
    void leavesThinSheetsAndTheEndOfASample(double axial) {
        Psf psf = Specimen.gaussian(1.3, axial);
        Volumes.Field balls = Specimen.balls(Specimen.STACK, 4);
        for (Volumes.Field scene : new Volumes.Field[] {
            (x, y, z) -> z == 11 ? 3000 : 0,
            (x, y, z) -> z == 8 || z == 14 ? 1000 + balls.at(x, y, 8) : 0,
            (x, y, z) -> z > 4 && z < 15 ? balls.at(x, y, z) : 0
        }) {
            Specimen specimen = new Specimen(Specimen.STACK, psf, scene);
            specimen.repaired(specimen.record());
            assertThat(specimen.notes).isEmpty();
        }
    }
}
