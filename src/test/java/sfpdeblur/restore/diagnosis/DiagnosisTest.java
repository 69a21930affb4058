package sfpdeblur.restore.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.blur.PsfField;
import sfpdeblur.estimate.PsfSource;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.restore.Background;
import sfpdeblur.restore.Deblur;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Restorer;
import sfpdeblur.restore.Settings;
import sfpdeblur.restore.diagnosis.Sketch.Flaw;
import sfpdeblur.restore.diagnosis.Sketch.Layer;
import sfpdeblur.restore.run.TiledRun;
import sfpdeblur.support.Monitor;

class DiagnosisTest {
    private static final Psf BLOB =
            Psf.of(Volumes.of(new Shape(5, 5, 3), (x, y, z) -> Math.exp(-Math.hypot(Math.hypot(x - 2, y - 2), z - 1))));

    /** Long waves, which go on beyond the frame, with noise of 2. */
    private static Volume waves(Shape shape) {
        Volume pixels = Volumes.of(shape, (x, y, z) -> 300 + 80 * Math.sin(x / 5.0 + z) * Math.cos(y / 6.0));
        Random random = new Random(1);
        for (long i = 0; i < pixels.size(); i++) {
            pixels.set(i, pixels.get(i) + 2 * random.nextGaussian());
        }
        return pixels;
    }

    private static Job job(Volume pixels, Psf psf) {
        MemoryImage image = new MemoryImage(new ImageInfo("in", pixels.shape(), 1, 1, PixelType.FLOAT, false, null));
        image.write(0, 0, Region.whole(pixels.shape()), pixels);
        return Job.of(image, List.of(psf));
    }

    private static Sketch sketch(Job job, Settings settings, Store store, Monitor monitor) {
        Diagnosis diagnosis = new Diagnosis();
        new Restorer(settings).begin(job, store, monitor).diagnosed(diagnosis).finish();
        assertThat(diagnosis.figure().render().getWidth()).isBetween(600, 2400);
        return diagnosis.sketch(0);
    }

    private static Sketch sketch(Job job, Settings settings) {
        return sketch(job, settings, new Store(job), Monitor.SILENT);
    }

    private static DoubleStream values(Projection view) {
        return IntStream.range(0, view.values.length).mapToDouble(i -> view.values[i]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "wiener", "richardson-lucy", "cq"})
    void theResidualOfAFitIsNoiseRightUpToTheEdges(String method) {
        Job job = job(waves(new Shape(64, 48, 1)), Psf.gaussian(1.5));
        Projection residual = sketch(job, Settings.defaults().method(method)).view(Layer.RESIDUAL, 1);
        // The mean of nine pixels has a third of their noise. Cropping before the blur would give tens at the edges.
        assertThat(Math.sqrt(values(residual).map(v -> v * v).average().orElseThrow()))
                .isBetween(0.1, 0.7);
        assertThat(values(residual).map(Math::abs).max().orElseThrow()).isLessThan(3);
    }

    @Test
    void lightThatTheRangeCannotHoldShowsInUnitsOfTheNoise() {
        Volume pixels = waves(new Shape(48, 40, 1));
        Settings capped =
                Settings.defaults().method("cq").noise(2).range(0, 100).iterations(20);
        Projection residual = sketch(job(pixels, Psf.gaussian(1)), capped).view(Layer.RESIDUAL, 1);
        assertThat(values(residual).average().orElseThrow())
                .isCloseTo((pixels.sum(v -> v) / pixels.size() - 100) / 2, within(5.0));
    }

    @Test
    void aBrightFieldIsNoRepairAndKeepsTheResidualsSign() {
        Volume pixels = waves(new Shape(48, 40, 1));
        pixels.row(20)[20] -= 60;
        Settings bright = Settings.defaults().method("wiener").background(Background.BRIGHT);
        Sketch sketch = sketch(job(pixels, Psf.gaussian(2)), bright);
        assertThat(sketch.count(Flaw.CORRECTED)).isZero();
        // The filter is linear, so the negative leaves the same residual as the image itself.
        Sketch plain = sketch(job(pixels, Psf.gaussian(2)), bright.background(Background.DARK));
        assertThat(sketch.view(Layer.RESIDUAL, 1).values[20 * 48 + 20])
                .isNegative()
                .isCloseTo(plain.view(Layer.RESIDUAL, 1).values[20 * 48 + 20], within(0.1f));
    }

    @Test
    void tilesOfOtherProcessesAddUpToTheProjectionsOfTheWhole() {
        Volume pixels = waves(new Shape(500, 70, 5));
        pixels.row(33, 2)[77] = Float.NaN;
        Job job = job(pixels, BLOB);
        Settings settings =
                Settings.defaults().method("cq").iterations(2).threads(1).memory(2 << 20);
        Store store = new Store(job);
        TiledRun worker =
                new Restorer(settings).begin(job, store, Monitor.SILENT).diagnosed(new Diagnosis());
        assertThat(worker.tiles()).isGreaterThan(1);
        IntStream.range(0, worker.tiles()).forEach(tile -> worker.restore(0, tile));

        Sketch sketch = sketch(job, settings, store, Monitor.SILENT);
        assertThat(sketch.count(Flaw.MISSING)).isEqualTo(1);
        for (Layer layer : List.of(Layer.INPUT, Layer.RESULT)) {
            Volume whole = layer == Layer.INPUT ? pixels : store.image.read(0, 0);
            float[] top = new float[250 * 35];
            float[] side = new float[250 * 5];
            for (int r = 0; r < whole.rowCount(); r++) {
                for (int x = 0; x < 500; x++) {
                    float value = Float.isNaN(whole.row(r)[x]) ? 0 : whole.row(r)[x];
                    top[r % 70 / 2 * 250 + x / 2] = Math.max(top[r % 70 / 2 * 250 + x / 2], value);
                    side[r / 70 * 250 + x / 2] = Math.max(side[r / 70 * 250 + x / 2], value);
                }
            }
            assertThat(sketch.view(layer, 1).values).isEqualTo(top);
            assertThat(sketch.view(layer, 2).values).isEqualTo(side);
        }
    }

    @Test
    void planesThatWereFinishedWithoutItStayBlankWithAWarning() {
        Job job = job(waves(new Shape(30, 20, 3)), Psf.gaussian(1));
        Settings settings = Settings.defaults().method("wiener");
        Store store = new Store(job);
        new Restorer(settings).begin(job, store, Monitor.SILENT).restore(0, 0);
        List<String> warnings = new ArrayList<>();
        Sketch sketch = sketch(job, settings, store, new Monitor() {
            @Override
            public void warn(String message) {
                warnings.add(message);
            }
        });
        assertThat(warnings).anyMatch(line -> line.contains("without diagnose"));
        assertThat(values(sketch.view(Layer.RESULT, 2)).filter(Double::isNaN).count())
                .isEqualTo(30);
        assertThat(sketch.view(Layer.INPUT, 1).values[0])
                .isEqualTo(job.input().read(0, 0).row(0, 1)[0]);
    }

    @Test
    void aFittedPsfStandsBesideTheGivenOne() {
        Psf leaning = Psf.of(Volumes.of(new Shape(7, 7, 5), (x, y, z) -> Math.exp(-Math.hypot(x - z - 1, y - 3))));
        PsfSource source = new PsfSource() {
            @Override
            public Psf nominal() {
                return BLOB;
            }

            @Override
            public boolean estimates() {
                return true;
            }

            @Override
            public PsfField given(double[] found) {
                return place -> found.length == 0 ? BLOB : leaning;
            }
        };
        Job job = Job.from(job(waves(new Shape(20, 20, 6)), BLOB).views, List.of(List.of(source)));
        assertThat(PsfViews.columns(job, 0, 1)).hasSize(1);
        assertThat(PsfViews.columns(job.given(0, 0, new double[] {1}), 0, 1)).hasSize(2);
    }

    @Test
    void eachFlawIsToldFromTheOthers() {
        assertThat(SolvedTile.flaw(5, 5, 9)).isZero();
        assertThat(SolvedTile.flaw(5, 6, 9)).isEqualTo(Flaw.CORRECTED.bit);
        assertThat(SolvedTile.flaw(9, 9, 9)).isEqualTo(Flaw.SATURATED.bit);
        assertThat(SolvedTile.flaw(9, Float.NaN, 9)).isEqualTo(Flaw.REJECTED.bit);
        assertThat(SolvedTile.flaw(Float.NaN, Float.NaN, 9)).isEqualTo(Flaw.MISSING.bit);
    }

    @Test
    void awkwardShapesAndARegionGiveAPicture() {
        Settings settings = Settings.defaults().method("cq").iterations(2);
        for (Shape shape : List.of(new Shape(1, 1, 1), new Shape(1, 600, 1), new Shape(3, 2, 500))) {
            assertThat(values(sketch(job(new Volume(shape), BLOB), settings).view(Layer.RESULT, 1)))
                    .containsOnly(0.0);
        }
        Volume pixels = waves(new Shape(40, 40, 1));
        Job part = job(pixels, BLOB).region(new Region(9, 12, 0, new Shape(10, 8, 1)));
        assertThat(sketch(part, settings).view(Layer.INPUT, 1).values)
                .hasSize(80)
                .startsWith(pixels.row(12)[9]);
    }

    @Test
    void javaGetsThePictureOnlyIfItAsks() {
        Img<FloatType> image = ArrayImgs.floats(24, 20);
        Deblur deblur =
                Deblur.with(Psf.gaussian(1)).settings(Settings.defaults().method("wiener"));
        assertThat(deblur.diagnose(true).reference(image).run(image).diagnosis().getHeight())
                .isGreaterThan(200);
        assertThat(deblur.reference(image)
                        .diagnose(true)
                        .run(image)
                        .reports()
                        .get(0)
                        .row())
                .containsKey("PSNR");
        assertThatIllegalStateException().isThrownBy(deblur.run(image)::diagnosis);
    }

    /** A sink that several runs share. */
    private static final class Store implements ImageSink {
        final MemoryImage image;
        final Map<String, String> memory = new HashMap<>();

        Store(Job job) {
            image = new MemoryImage(job.info().withShape(job.region.shape));
        }

        @Override
        public void write(int channel, int frame, Region region, Volume pixels) {
            image.write(channel, frame, region, pixels);
        }

        @Override
        public void remember(String key, String text) {
            memory.put(key, text);
        }

        @Override
        public @Nullable String recall(String key) {
            return memory.get(key);
        }

        @Override
        public void commit() {}
    }
}
