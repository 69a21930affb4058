package sfpdeblur.observe.defects;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.observe.Survey;
import sfpdeblur.observe.Synthetic;
import sfpdeblur.support.Monitor;

class DroppedPlanesTest {
    @ParameterizedTest
    @CsvSource({"true, 10", "false, 10", "true, 0", "false, 23", "true, 1 22", "true, 5 6 7 15", "false, 4 17 18"})
    void findsDarkPlanes(boolean widefield, String places) {
        double[] dark = Arrays.stream(places.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Specimen specimen = Specimen.stack(widefield, 1);
        Volume pixels = specimen.record((x, y, z) -> Arrays.binarySearch(dark, z) >= 0 ? 0 : specimen.light(x, y, z));
        assertThat(specimen.find(new DroppedPlanes(), pixels)).containsExactly(dark);
    }

    @Test
    void leavesOutZerosAndCopiesBesideAPlaneThatIsMissing() {
        Specimen specimen = Specimen.stack(true, 2);
        Volume pixels = specimen.record();
        pixels.planes(3, 1).fill(0);
        pixels.planes(4, 1).fill(Double.NaN);
        pixels.planes(13, 1).set(pixels.planes(12, 1));
        Volume repaired = specimen.repaired(pixels);

        assertThat(specimen.notes).containsExactly("Left out 2 dropped planes, dark or repeated: 4, 14.");
        assertThat(repaired.sum(value -> Double.isNaN(value) ? 1 : 0)).isEqualTo(3 * 64 * 56);
        assertThat(Specimen.gap(repaired, pixels)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"10, 1, 56", "9, 3, 56", "0, 2, 56", "10, 1, 30"})
    void missingPlanesDoNotPassForNoiseOrAWrongPsf(int first, int count, int rows) {
        Specimen specimen = Specimen.stack(true, 1);
        Volume whole = specimen.record();
        Volume holed = Volumes.of(
                Specimen.STACK,
                (x, y, z) -> z >= first && z < first + count && y < rows ? Double.NaN : whole.row(y, z)[x]);
        assertThat(survey(holed).noise / survey(whole).noise).isBetween(0.85, 1.15);
    }

    private static Survey survey(Volume pixels) {
        return Survey.of(Synthetic.scene(pixels, Specimen.WIDEFIELD), 0, 0, PixelType.FLOAT, Monitor.SILENT);
    }

    @Test
    void leavesAStackWhoseEveryPlaneIsDoubled() {
        Specimen specimen = Specimen.stack(true, 3);
        Volume once = specimen.record();
        assertThat(specimen.find(new DroppedPlanes(), Volumes.of(Specimen.STACK, (x, y, z) -> once.row(y, z / 2)[x])))
                .isEmpty();
    }
}
