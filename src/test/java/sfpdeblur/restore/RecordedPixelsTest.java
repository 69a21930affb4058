package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static sfpdeblur.restore.Shots.method;
import static sfpdeblur.restore.Shots.shoot;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.methods.Relax;

/**
 * Holds every path through the methods to the pixels that it gave when they were recorded. Those of {@code auto} may
 * be recorded anew, with {@code -Dsfpdeblur.record=auto}, when it is meant to change. The others are promised for good.
 */
class RecordedPixelsTest {
    private static final Path FOLDER = Path.of("src/test/resources/sfpdeblur/restore/pixels");
    private static final int KEPT = 600;
    private static final Psf MOTION = Psf.motion(9, 30);
    private static final Psf BLOB = Shots.blob(1.3, 1.2);

    record Case(String name, Job job, Settings settings) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static Volume colour(int channel, Psf psf) {
        return shoot(Shots.cat(channel).crop(new Region(120, 70, 0, new Shape(110, 100, 1))), psf, 2, channel)
                .blurred();
    }

    private static Job job(Psf psf, Volume... channels) {
        return Job.of(Shots.floats(channels), List.of(psf));
    }

    /** Has a hole, a row with no pixel, and overexposed highlights. */
    private static Job flawed() {
        Volume whole = colour(0, MOTION);
        return job(
                MOTION,
                Volumes.of(
                        whole.shape(),
                        (x, y, z) -> y == 40 || (x < 6 && y < 20) || Math.hypot(x - 60, y - 60) < 4
                                ? Double.NaN
                                : Math.min(175, whole.row(y)[x])));
    }

    private static Job counts(int depth) {
        int side = depth > 1 ? 52 : 130;
        Psf psf = depth > 1 ? BLOB : Psf.gaussian(1.6);
        Volume counts = Shots.count(Shots.spots(new Shape(side, side, depth), 2), psf, 2, 100)
                .blurred();
        Random random = new Random(1);
        Volume pattern = Volumes.of(new Shape(side, side, 1), (x, y, z) -> depth > 1 ? 2 * random.nextGaussian() : 0);
        counts.add(1, Volumes.of(counts.shape(), (x, y, z) -> pattern.row(y)[x]));
        return job(psf, counts);
    }

    private static Job fused() {
        Psf across = Psf.gaussian(1.2, 9);
        Psf down = Psf.gaussian(2, 9);
        return Job.fused(
                List.of(Shots.floats(colour(1, across)), Shots.floats(colour(1, down))),
                List.of(List.of(across), List.of(down)));
    }

    static Stream<Case> cases() {
        Job photograph = job(MOTION, colour(1, MOTION));
        Job rgb = job(MOTION, colour(0, MOTION), colour(1, MOTION), colour(2, MOTION));
        Job bytes = Job.of(MemoryImage.of("bytes", PixelType.UINT8, colour(1, MOTION)), List.of(MOTION));
        Job large = job(MOTION, shoot(Shots.cat(1), MOTION, 2, 1).blurred());
        Stream<Case> everyPath = Stream.of("auto", "kesornprom", "richardson-lucy", "wiener")
                .flatMap(name -> Stream.of(
                        new Case(name + "-photograph", photograph, method(name)),
                        new Case(name + "-flawed", flawed(), method(name)),
                        new Case(name + "-stack", counts(22), method(name)),
                        new Case(name + "-periodic", photograph, method(name).boundary(Boundary.PERIODIC)),
                        new Case(
                                name + "-tiles",
                                large,
                                method(name).memory(3 << 20).threads(1)),
                        new Case(
                                name + "-given",
                                counts(1),
                                method(name).noise(9).offset(90).strength(2).iterations(9))));
        Stream<Case> some = Stream.of(
                new Case("auto-counts", counts(1), method("auto")),
                new Case("auto-joint", rgb, method("auto").colour(Colour.JOINT)),
                new Case("auto-wrong-psf", job(Psf.disk(3.4), colour(1, Psf.disk(3))), method("auto")),
                new Case("auto-bytes", bytes, method("auto").start(Start.ZERO)),
                new Case("auto-fused", fused(), method("auto")),
                new Case("taddele-fused", fused(), method("taddele").iterations(8)),
                new Case("richardson-lucy-fused", fused(), method("richardson-lucy")),
                new Case("three-step-relaxed", bytes, method("three-step").relax(Relax.HALF_SPACE)),
                new Case("wang-exact", photograph, method("wang").noise(0).iterations(8)),
                new Case("cq-region", large.region(new Region(90, 80, 0, new Shape(40, 30, 1))), method("cq")));
        return Stream.concat(everyPath, some);
    }

    /** Returns pixels from all over the last channel. */
    private static float[] sample(MemoryImage image) {
        Volume pixels = image.read(image.info().channels - 1, 0);
        Random random = new Random(0);
        float[] sample = new float[KEPT];
        IntStream.range(0, KEPT).forEach(i -> sample[i] = (float) pixels.get(random.nextInt((int) pixels.size())));
        return sample;
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesTheRecordedPixels(Case run) throws IOException {
        float[] now = sample(
                Shots.restore(run.job, run.settings.type(ResultType.FLOAT)).image());
        Path file = FOLDER.resolve(run.name + ".f32");
        if (run.name.startsWith(System.getProperty("sfpdeblur.record", "none"))) {
            ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * KEPT);
            bytes.asFloatBuffer().put(now);
            Files.write(file, bytes.array());
        }
        FloatBuffer recorded = ByteBuffer.wrap(Files.readAllBytes(file)).asFloatBuffer();
        double error = 0;
        double norm = 0;
        for (int i = 0; i < KEPT; i++) {
            error += Math.pow(now[i] - recorded.get(i), 2);
            norm += Math.pow(recorded.get(i), 2);
        }
        assertThat(Math.sqrt(error / norm)).isLessThan(2e-5);
    }
}
