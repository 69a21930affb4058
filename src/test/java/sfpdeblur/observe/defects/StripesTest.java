package sfpdeblur.observe.defects;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;

class StripesTest {
    private static final Shape PLANE = new Shape(160, 144, 1);

    @ParameterizedTest
    @CsvSource({"1, 3, 1", "1, 40, 1", "0, 10, 1", "1, 10, 6", "0, 10, 6"})
    void takesOutTheOffsets(int axis, double strength, int depth) {
        Shape shape = new Shape(160, 144, depth);
        Specimen specimen =
                new Specimen(shape, depth > 1 ? Specimen.CONFOCAL : Psf.gaussian(1.6), Specimen.balls(shape, 1));
        double[] offsets = Specimen.normal(160 * depth, strength, 2);
        Volume clean = specimen.record();
        Volume striped = Volumes.of(shape, (x, y, z) -> clean.row(y, z)[x] + offsets[160 * z + (axis == 0 ? x : y)]);
        striped.row(7)[9] = Float.NaN;

        assertThat(Specimen.gap(specimen.repaired(striped), clean)).isLessThan(0.5 * strength + 0.5);
        assertThat(specimen.notes).singleElement().asString().contains(axis == 0 ? "160 columns" : "144 rows");
    }

    @Test
    void leavesHorizontalStructure() {
        double[] bars = Specimen.normal(300, 100, 3);
        Volumes.Field balls = Specimen.balls(PLANE, 4);
        for (Psf psf :
                new Psf[] {Psf.gaussian(0.7), Psf.gaussian(2), Psf.disk(3), Psf.motion(9, 0), Psf.motion(9, 90)}) {
            for (Volumes.Field scene : new Volumes.Field[] {
                (x, y, z) -> 500 + bars[y + 50],
                (x, y, z) -> y % 12 < 2 ? 900 : 100,
                (x, y, z) -> y < 70 ? 0 : balls.at(x, y, z)
            }) {
                Specimen specimen = new Specimen(PLANE, psf, scene);
                specimen.repaired(specimen.record());
                assertThat(specimen.notes).as("%s", psf.shape()).isEmpty();
            }
        }
    }
}
