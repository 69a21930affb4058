package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sfpdeblur.restore.Shots.method;
import static sfpdeblur.restore.Shots.restore;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.BrightField;
import sfpdeblur.restore.Shots.Result;
import sfpdeblur.restore.Shots.Shot;
import sfpdeblur.restore.run.JobScene;
import sfpdeblur.restore.run.TiledRun;
import sfpdeblur.support.Monitor;

class BackgroundTest {
    private static final String NOTE = "bright field";
    private static final Shape STACK = new Shape(66, 66, 24);
    private static final Shape PLANE = new Shape(170, 150, 1);
    private static final Psf BLOB = Shots.blob(1.5, 2);
    private static final Psf DISK = Psf.disk(2.5);

    /** Returns light that has passed through absorbing spots, by the law of Beer and Lambert. */
    private static Shot transmitted(Shape shape, double photons, double density) {
        Volume scene = Shots.spots(shape, 1);
        scene.map(value -> photons * Math.exp(-density * value / 450));
        return Shots.count(scene, shape.depth > 1 ? BLOB : DISK, 1, 100);
    }

    private static boolean isBright(Shot shot) {
        return BrightField.shows(new JobScene(shot.job(), 0, 1, 0), Double.POSITIVE_INFINITY, Monitor.SILENT);
    }

    @ParameterizedTest
    @CsvSource({"1000, 3", "40000, 0.5"})
    void aStackInTransmittedLightIsRestoredAsItsNegative(double photons, double density) {
        Job job = transmitted(STACK, photons, density).job();
        Result found = restore(job, Settings.defaults());
        Result upright = restore(job, Settings.defaults().background(Background.DARK));
        assertThat(found.messages()).filteredOn(line -> line.contains(NOTE)).hasSize(1);
        assertThat(upright.messages()).noneMatch(line -> line.contains(NOTE));
        assertThat(found.gain()).isGreaterThan(Math.max(0, upright.gain()) + 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 40})
    void fluorescenceIsNeverTakenForItHoweverDense(int layers) {
        for (Shape shape : List.of(STACK, PLANE)) {
            Volume scene = new Volume(shape);
            for (int seed = 0; seed < layers; seed++) {
                scene.add(1, Shots.spots(shape, seed));
            }
            assertThat(isBright(Shots.count(scene, shape.depth > 1 ? BLOB : DISK, 2, 100)))
                    .isFalse();
        }
    }

    @Test
    void anOverexposedSceneIsNoBrightField() {
        Volume scene = new Volume(PLANE);
        for (int seed = 0; seed < 10; seed++) {
            scene.add(1, Shots.spots(PLANE, seed));
        }
        Volume clipped = Shots.count(scene, DISK, 2, 100).blurred();
        clipped.clamp(0, 250);
        assertThat(restore(clipped, DISK, Settings.defaults().iterations(1)).messages())
                .noneMatch(line -> line.contains(NOTE));
    }

    @Test
    void neitherIsNoiseNorAPhotograph() {
        assertThat(isBright(transmitted(STACK, 1000, 0))).isFalse();
        Volume page =
                Shots.shoot(transmitted(PLANE, 140, 4).sharp(), DISK, 2, 1).blurred();
        Job photograph = Job.of(MemoryImage.of("page", PixelType.UINT8, page), List.of(DISK));
        assertThat(restore(photograph, Settings.defaults().iterations(1)).messages())
                .noneMatch(line -> line.contains(NOTE));
    }

    @ParameterizedTest
    @ValueSource(strings = {"richardson-lucy", "wiener", "kesornprom"})
    void otherMethodsInvertOnlyWhenTold(String name) {
        Job job = transmitted(PLANE, 20000, 2).job();
        assertThat(restore(job, method(name).iterations(1)).messages()).noneMatch(line -> line.contains(NOTE));
        Result told = restore(job, method(name).background(Background.BRIGHT));
        assertThat(told.messages()).anyMatch(line -> line.contains(NOTE));
        assertThat(told.gain()).isGreaterThan(1);
    }

    @Test
    void theRangeTheReportAndTheTraceAreThoseOfTheImageAsItCame() {
        List<Double> trace = new ArrayList<>();
        Job job = transmitted(PLANE, 5000, 3).job().traced((channel, iteration, seconds, psnr) -> trace.add(psnr));
        Result result =
                restore(job, Settings.defaults().range(2500, 5000).offset(100).gain(1));
        assertThat(result.messages()).anyMatch(line -> line.contains(NOTE));
        Volume pixels = result.pixels();
        assertThat(LongStream.range(0, pixels.size()).mapToDouble(pixels::get).summaryStatistics())
                .satisfies(values -> assertThat(values.getMin()).isBetween(2500.0, 3000.0))
                .satisfies(values -> assertThat(values.getMax()).isCloseTo(5000, within(0.01)));
        assertThat(result.report().offset()).isEqualTo(100);
        assertThat(result.report().gain()).isEqualTo(1);
        assertThat(trace).allMatch(psnr -> psnr > trace.get(0) - 3);
        // The last iterate is traced before its mean is shifted, which matters in so tight a range.
        assertThat(trace.get(trace.size() - 1)).isCloseTo(result.report().psnr(), within(1.0));
    }

    @Test
    void tilesAndAResumedRunAgreeWithTheWhole() {
        Job job = transmitted(new Shape(330, 260, 1), 5000, 3).job();
        Settings tight = Settings.defaults().memory(4 << 20).threads(1);
        Result tiled = restore(job, tight);
        assertThat(tiled.report().psnr())
                .isCloseTo(restore(job, Settings.defaults()).report().psnr(), within(0.1));
        Store store = new Store(new MemoryImage(job.info()));
        TiledRun first = new Restorer(tight).begin(job, store, Monitor.SILENT);
        assertThat(first.tiles()).isGreaterThan(1);
        first.restore(0, 1);
        new Restorer(tight).run(job, store, Monitor.SILENT);
        assertThat(store.image.read(0, 0).distance(tiled.pixels())).isZero();
    }

    @Test
    void everyPlaneIsReportedInAFewLines() {
        Job job = Job.of(Shots.floats(transmitted(STACK, 1000, 3).blurred()), List.of(DISK));
        assertThat(restore(job, method("wiener").background(Background.BRIGHT)).messages())
                .filteredOn(line -> line.contains(NOTE))
                .hasSize(4)
                .anyMatch(line -> line.startsWith("shot, plane 3: "))
                .last()
                .asString()
                .endsWith("planes 4-12.");
    }
}
