package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.blur.PsfField;
import sfpdeblur.estimate.PsfSource;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.image.ImageSource;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.image.PixelType;
import sfpdeblur.image.Voxel;
import sfpdeblur.io.ImageFiles;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.optics.Microscope;
import sfpdeblur.restore.run.PsfEstimation;
import sfpdeblur.restore.run.TiledRun;
import sfpdeblur.support.Entries;
import sfpdeblur.support.Monitor;

class PsfEstimationTest {
    private static final Settings WIENER = Shots.method("wiener");
    private static final Psf TRUE = Psf.gaussian(2, 13);

    private final Volume blurred = Shots.shoot(Shots.face(), TRUE, 1, 1).blurred();

    /** Finds a Gaussian's width, whatever the image shows, and keeps the pixels that it was shown. */
    private static final class Finder implements PsfSource {
        final List<Volume> shown = new ArrayList<>();
        private final double sigma;

        Finder(double sigma) {
            this.sigma = sigma;
        }

        @Override
        public Psf nominal() {
            return Psf.gaussian(1, 13);
        }

        @Override
        public boolean estimates() {
            return true;
        }

        @Override
        public double[] examine(Scene view, Survey survey, Monitor monitor) {
            shown.add(view.read(0, 0, Region.whole(view.shape())));
            monitor.note("found it.");
            monitor.progress(0.5);
            return new double[] {sigma};
        }

        @Override
        public PsfField given(double[] found) {
            return place -> found.length == 0 ? nominal() : Psf.gaussian(found[0], 13);
        }
    }

    private record Resumable(MemoryImage image, Map<String, String> notes) implements ImageSink {
        @Override
        public void write(int channel, int frame, Region region, Volume pixels) {
            image.write(channel, frame, region, pixels);
        }

        @Override
        public void remember(String key, String text) {
            notes.put(key, text);
        }

        @Override
        public @Nullable String recall(String key) {
            return notes.get(key);
        }

        @Override
        public void commit() {}
    }

    private static Job job(ImageSource image, PsfSource source) {
        return Job.from(List.of(image), List.of(List.of(source)));
    }

    @Test
    void aTimeLapseIsExaminedOnceAndEveryFrameGetsTheFinding() {
        MemoryImage lapse =
                new MemoryImage(new ImageInfo("lapse", blurred.shape(), 1, 2, PixelType.FLOAT, false, null));
        lapse.write(0, 0, Region.whole(blurred.shape()), blurred);
        lapse.write(
                0,
                1,
                Region.whole(blurred.shape()),
                Shots.shoot(Shots.face(), TRUE, 2, 2).blurred());
        Finder finder = new Finder(2);
        MemoryImage found = Shots.restore(job(lapse, finder), WIENER).image();
        MemoryImage known = Shots.restore(Job.of(lapse, List.of(TRUE)), WIENER).image();
        assertThat(finder.shown).hasSize(1);
        assertThat(finder.shown.get(0).distance(blurred)).isZero();
        for (int frame = 0; frame < 2; frame++) {
            assertThat(Volumes.error(found.read(0, frame), known.read(0, frame)))
                    .isLessThan(1e-5);
        }
    }

    @Test
    void aResumedRunRecallsTheFinding() {
        ImageSource image = Shots.floats(blurred);
        Resumable store = new Resumable(new MemoryImage(image.info()), new HashMap<>());
        new Restorer(WIENER).begin(job(image, new Finder(2)), store, Monitor.SILENT);
        Finder other = new Finder(3);
        new Restorer(WIENER).run(job(image, other), store, Monitor.SILENT);
        assertThat(other.shown).isEmpty();
        assertThat(Volumes.error(
                        store.image.read(0, 0),
                        Shots.restore(blurred, TRUE, WIENER).pixels()))
                .isLessThan(1e-5);
    }

    @Test
    void aStoreThatHasOnlyTheFindingResumesAndItsWorkersRecallIt(@TempDir Path folder) {
        ImageSource image = Shots.floats(blurred);
        Path input = folder.resolve("in.tif");
        try (ImageSink sink = ImageFiles.create(input, image.info(), Metadata.NONE, false)) {
            sink.write(0, 0, Region.whole(blurred.shape()), blurred);
            sink.commit();
        }
        Metadata record = Metadata.NONE.withSettings("deblur").withInputs(List.of(input));
        Path store = folder.resolve("out.zarr");
        // It is never closed, as after a kill.
        ImageSink killed = ImageFiles.create(store, image.info(), record, false);
        PsfEstimation.settle(job(image, new Finder(2)), WIENER, killed, Monitor.SILENT);
        Finder other = new Finder(3);
        try (ImageSink resumed = ImageFiles.create(store, image.info(), record, false)) {
            TiledRun driver = new Restorer(WIENER).begin(job(image, other), resumed, Monitor.SILENT);
            TiledRun worker = new Restorer(WIENER).begin(job(image, other), ImageFiles.attach(store), Monitor.SILENT);
            assertThat(driver.job().psfs()).containsExactly(TRUE);
            assertThat(worker.job().psfs()).containsExactly(TRUE);
        }
        assertThat(other.shown).isEmpty();
    }

    @Test
    void aFoundPsfLosesItsEmptyBorderAsAGivenOneDoes() {
        Psf narrow = Psf.gaussian(0.6, 13);
        ImageSource image = Shots.floats(blurred);
        Job found = job(image, new Finder(0.6)).given(0, 0, new double[] {0.6});
        assertThat(found.psfs()).isEqualTo(Job.of(image, List.of(narrow)).psfs());
        assertThat(found.psf(0, 0).shape().width).isLessThan(13);
    }

    @Test
    void notesNameTheChannelAndProgressNeverGoesBack() {
        MemoryImage two = new MemoryImage(new ImageInfo("two", blurred.shape(), 2, 1, PixelType.FLOAT, false, null));
        two.write(0, 0, Region.whole(blurred.shape()), blurred);
        two.write(1, 0, Region.whole(blurred.shape()), blurred);
        List<String> notes = new ArrayList<>();
        List<Double> shares = new ArrayList<>();
        Monitor monitor = new Monitor() {
            @Override
            public void note(String message) {
                notes.add(message);
            }

            @Override
            public void progress(double fraction) {
                shares.add(fraction);
            }
        };
        TiledRun run = new Restorer(WIENER).begin(job(two, new Finder(2)), new MemoryImage(two.info()), monitor);
        assertThat(notes).containsExactly("two, channel 1: found it.", "two, channel 2: found it.");
        assertThat(shares).hasSize(4).allMatch(share -> share > 0 && share < 1);
        run.finish();
        assertThat(shares).isSorted().endsWith(1.0);
    }

    @Test
    void theTimeOfEstimatingCountsInTheFirstTimePoint() {
        ImageSource image = Shots.floats(blurred);
        Entries stored = new Entries();
        stored.put("found", 2);
        stored.put("seconds", 1e6);
        Resumable store = new Resumable(new MemoryImage(image.info()), new HashMap<>(Map.of("psf-0", stored.toLine())));
        List<Report> reports = new Restorer(WIENER).run(job(image, new Finder(2)), store, Monitor.SILENT);
        assertThat(reports.get(0).seconds()).isGreaterThanOrEqualTo(1e6);
    }

    @ParameterizedTest
    @CsvSource({"auto, AUTO, false", "auto, ALWAYS, true", "auto, NONE,", "wiener, AUTO,", "wiener, ALWAYS, true"})
    void refineSaysWhetherASourceIsRefinedAndInsists(String method, Refine when, @Nullable Boolean expected) {
        List<Boolean> asked = new ArrayList<>();
        Finder finder = new Finder(2);
        PsfSource source = new PsfSource() {
            @Override
            public Psf nominal() {
                return finder.nominal();
            }

            @Override
            public PsfSource refined(boolean insist) {
                asked.add(insist);
                return finder;
            }
        };
        ImageSource image = Shots.floats(blurred);
        Restorer restorer = new Restorer(Settings.defaults().method(method).refine(when));
        restorer.preview(job(image, source), 0, 0, Region.whole(new Shape(16, 16, 1)), Monitor.SILENT);
        assertThat(asked).isEmpty();
        TiledRun run = restorer.begin(job(image, source), new MemoryImage(image.info()), Monitor.SILENT);
        assertThat(asked).isEqualTo(expected == null ? List.of() : List.of(expected));
        assertThat(run.job().psfs())
                .containsExactly(expected == null ? finder.nominal().trimmed() : TRUE);
    }

    @Test
    void javaTakesAMicroscopeForEachChannelAndReturnsThePsfs() {
        Voxel voxel = new Voxel(90, 90, Double.NaN);
        List<Microscope> lenses = List.of(Microscope.widefield(1.2, 450, 1.33), Microscope.widefield(1.2, 650, 1.33));
        Random random = new Random(1);
        Img<FloatType> image = ArrayImgs.floats(48, 48, 2);
        image.forEach(pixel -> pixel.set(100 + random.nextInt(20)));
        Restoration<FloatType> result =
                Deblur.with(lenses, voxel).axes("XYC").settings(WIENER).run(image);
        assertThat(result.psfs()).hasSize(2);
        for (int c = 0; c < 2; c++) {
            Psf again = Deblur.psf(Deblur.weights(result.psfs().get(c)));
            assertThat(Volumes.error(again.weights(), lenses.get(c).psf(voxel).weights()))
                    .isLessThan(1e-5);
        }
    }

    @Test
    void eachTileGetsThePsfOfItsPlace() {
        Psf left = Psf.gaussian(1, 13);
        PsfSource halves = new PsfSource() {
            @Override
            public Psf nominal() {
                return TRUE;
            }

            @Override
            public PsfField given(double[] found) {
                return place -> place.start(0) + place.end(0) < blurred.shape().width ? left : TRUE;
            }
        };
        ImageSource image = Shots.floats(blurred);
        Volume varying = inHalves(job(image, halves));
        Volume[] even = {inHalves(Job.of(image, List.of(left))), inHalves(Job.of(image, List.of(TRUE)))};
        for (int side = 0; side < 2; side++) {
            Region tile = new Region(side * half().width, 0, 0, half());
            assertThat(Volumes.error(varying.crop(tile), even[side].crop(tile))).isLessThan(1e-5);
            assertThat(Volumes.error(varying.crop(tile), even[1 - side].crop(tile)))
                    .isGreaterThan(1e-3);
        }
    }

    private Shape half() {
        return new Shape(blurred.shape().width / 2, blurred.shape().height, 1);
    }

    private Volume inHalves(Job job) {
        MemoryImage result = new MemoryImage(job.info());
        ImageSink sink = new ImageSink() {
            @Override
            public Shape adoptTiles(Shape tile) {
                return half();
            }

            @Override
            public void write(int channel, int frame, Region region, Volume pixels) {
                result.write(channel, frame, region, pixels);
            }

            @Override
            public void commit() {}
        };
        new Restorer(Shots.method("richardson-lucy").iterations(5)).run(job, sink, Monitor.SILENT);
        return result.read(0, 0);
    }
}
