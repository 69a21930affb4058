package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sfpdeblur.restore.Exposures.errorBeside;
import static sfpdeblur.restore.Exposures.expose;
import static sfpdeblur.restore.Exposures.light;
import static sfpdeblur.restore.Exposures.lit;
import static sfpdeblur.restore.Shots.restore;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.restore.Shots.Result;

/** Each scene is held against its twin, which lacks the bright objects. */
class BrightObjectsTest {
    private static final String LAYER = "layer of their own";
    private static final Shape STACK = new Shape(64, 64, 24);
    private static final Psf BLOB = Shots.blob(1.4, 1.8);

    private static Volume cells(Shape shape, double background) {
        Volume scene = Shots.spots(shape, 3);
        scene.map(value -> value + background);
        return scene;
    }

    private static Volume nebula(Shape shape) {
        Volume cat = Shots.cat(1).crop(new Region(100, 20, 0, shape));
        cat.scale(3);
        return cat;
    }

    /** Returns by how many decibels a result is worse than its twin's, beside the objects. */
    private static double cost(Result result, Volume faint, Psf psf, List<Region> places, double radius) {
        Result twin = restore(expose(faint, psf, 1).blurred(), psf, Settings.defaults());
        assertThat(twin.messages()).noneMatch(line -> line.contains(LAYER));
        return errorBeside(result.pixels(), faint, places, radius) - errorBeside(twin.pixels(), faint, places, radius);
    }

    private static void assertSharp(
            Result result, Volume faint, List<Region> places, double radius, double photons, double percent) {
        double[] all = light(result.pixels(), faint, places, radius + 6);
        double[] cores = light(result.pixels(), faint, places, radius + 1.5);
        for (int i = 0; i < all.length; i++) {
            assertThat(all[i]).isCloseTo(photons, withinPercentage(percent));
            assertThat(cores[i]).isGreaterThan(0.85 * all[i]);
        }
    }

    @ParameterizedTest
    @CsvSource({"300000, 1e9, false", "300000, 4095, false", "300000, 1e9, true", "300000, 4095, true"})
    void starsAreSharpAndLeaveTheNebulaAlone(double photons, double saturation, boolean tiled) {
        Psf psf = Psf.gaussian(1.6);
        Volume faint = nebula(tiled ? new Shape(300, 260, 1) : new Shape(160, 150, 1));
        List<Region> stars = Exposures.lattice(faint.shape(), 50, 1);
        Volume seen = expose(lit(faint, stars, 0, photons), psf, 1).blurred();
        seen.clamp(0, saturation);
        Result result =
                restore(seen, psf, tiled ? Settings.defaults().memory(4 << 20).threads(1) : Settings.defaults());
        double cost = cost(result, faint, psf, stars, 10);
        assertSharp(result, faint, stars, 0, photons, saturation < photons ? 15 : 5);
        assertThat(result.messages()).anyMatch(line -> line.contains(LAYER));
        assertThat(result.messages().stream().anyMatch(line -> line.contains("tiles of")))
                .isEqualTo(tiled);
        assertThat(cost).isLessThan(1);
    }

    @Test
    void burntLampsLeaveThePhotographAlone() {
        Psf psf = Psf.motion(11, 30);
        Volume faint = nebula(new Shape(160, 150, 1));
        List<Region> lamps = Exposures.lattice(faint.shape(), 70, 2);
        Volume seen = expose(lit(faint, lamps, 2, 200_000), psf, 1).blurred();
        seen.clamp(0, 1023);
        Result result = restore(seen, psf, Settings.defaults());
        assertThat(cost(result, faint, psf, lamps, 14)).isLessThan(1);
        // The streaks have drawn together: fewer pixels are burnt.
        assertThat(result.pixels().sum(value -> value >= 1023 ? 1 : 0))
                .isLessThan(0.6 * seen.sum(value -> value >= 1023 ? 1 : 0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 1000})
    void aBeadIsSharpAndLeavesTheCellsAlone(double background) {
        Volume faint = cells(STACK, background);
        List<Region> bead = Exposures.lattice(STACK, 60, 1);
        Result result = restore(expose(lit(faint, bead, 1.5, 3e6), BLOB, 1).blurred(), BLOB, Settings.defaults());
        double cost = cost(result, faint, BLOB, bead, 10);
        assertSharp(result, faint, bead, 1.5, 3e6, 5);
        assertThat(result.messages()).anyMatch(line -> line.contains(LAYER));
        assertThat(cost).isLessThan(1);
    }

    @ParameterizedTest
    @CsvSource({"1, 5, 1", "1, 100, 1", "1, 20, 30", "24, 5, 1", "24, 20, 30"})
    void ordinaryCellsGetNoLayer(int depth, double background, double exposure) {
        Shape shape = depth > 1 ? STACK : new Shape(150, 150, 1);
        Psf psf = depth > 1 ? BLOB : Psf.gaussian(1.5);
        Random random = new Random(4);
        Volume scene = cells(shape, background);
        for (Region at : Exposures.lattice(shape, 30, 4)) {
            scene = lit(scene, List.of(at), 5 + 4 * random.nextDouble(), depth > 1 ? 200_000 : 30_000);
        }
        scene.scale(exposure);
        assertThat(restore(
                                expose(scene, psf, 1).blurred(),
                                psf,
                                Settings.defaults().iterations(1))
                        .messages())
                .noneMatch(line -> line.contains(LAYER));
    }

    @Test
    void fillOutliersFlickerAndABeadAreMendedAtOnce() {
        Volume faint = cells(STACK, 200);
        List<Region> bead = Exposures.lattice(STACK, 60, 1);
        Volume clean = expose(lit(faint, bead, 1.5, 3e6), BLOB, 1).blurred();
        double[] lamp = new Random(2).doubles(STACK.depth, 0.94, 1.06).toArray();
        Volume seen = Volumes.of(
                STACK,
                (x, y, z) -> x < z / 3 + 2
                        ? 0
                        : (x * 31 + y * y * 17 + z * 101) % 2003 == 0 ? 9000 : Math.rint(lamp[z] * clean.row(y, z)[x]));
        Result result = restore(seen, BLOB, Settings.defaults());
        // The twin flickers too, since a lamp's slow drift cannot be told from the scene.
        Volume steady = expose(faint, BLOB, 1).blurred();
        Volume twin = restore(
                        Volumes.of(STACK, (x, y, z) -> Math.rint(lamp[z] * steady.row(y, z)[x])),
                        BLOB,
                        Settings.defaults())
                .pixels();
        Region data = new Region(14, 0, 0, new Shape(50, 64, 24));
        List<Region> place = List.of(bead.get(0).within(data));
        double cost = errorBeside(result.pixels().crop(data), faint.crop(data), place, 10)
                - errorBeside(twin.crop(data), faint.crop(data), place, 10);
        assertSharp(result, faint, bead, 1.5, 3e6, 5);
        assertThat(String.join("\n", result.messages())).contains(LAYER, "hot or dead", "fill", "flicker");
        assertThat(cost).isLessThan(1);
    }
}
