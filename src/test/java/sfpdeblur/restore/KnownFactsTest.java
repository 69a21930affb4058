package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static sfpdeblur.restore.Shots.floats;
import static sfpdeblur.restore.Shots.method;
import static sfpdeblur.restore.Shots.restore;

import java.util.List;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.logic.BitType;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.restore.Shots.Result;
import sfpdeblur.restore.Shots.Shot;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Monitor;

/** The options by which a user says what would otherwise be estimated: mask, saturation and gain. */
class KnownFactsTest {
    private static final Psf DISK = Psf.disk(2.5);

    private static boolean holds(int x, int y) {
        return (x + 2 * y) % 97 > 5;
    }

    private static Volume spoilt(Volume image, double value) {
        return Volumes.of(image.shape(), (x, y, z) -> holds(x, y) ? image.row(y, z)[x] : value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "richardson-lucy", "wiener", "kesornprom"})
    void maskedPixelsAreMissingInTilesAndOnResuming(String name) {
        Volume image = Shots.shoot(Shots.cat(0), DISK, 1, 1).blurred();
        Volume mask = Volumes.of(image.shape(), (x, y, z) -> holds(x, y) ? 255 : 0);
        Job job = Job.of(floats(spoilt(image, 5000)), List.of(DISK)).mask(floats(mask));
        Settings settings = method(name).memory(3 << 20).threads(1).iterations(3);
        Store store = new Store(new MemoryImage(job.info()));
        new Restorer(settings).begin(job, store, Monitor.SILENT).restore(0, 1);
        new Restorer(settings).run(job, store, Monitor.SILENT);
        assertThat(store.image
                        .read(0, 0)
                        .distance(restore(spoilt(image, Double.NaN), DISK, settings)
                                .pixels()))
                .isZero();
    }

    @Test
    void aPreviewLeavesOutMaskedPixels() {
        Volume image = Shots.shoot(Shots.face(), DISK, 1, 1).blurred();
        Volume mask = Volumes.of(image.shape(), (x, y, z) -> holds(x, y) ? 1 : 0);
        Job job = Job.of(floats(spoilt(image, 5000)), List.of(DISK)).mask(floats(mask));
        Region part = new Region(70, 5, 0, new Shape(30, 30, 1));
        Volume seen = new Restorer(method("wiener"))
                .preview(job, 0, 0, part, Monitor.SILENT)
                .read(0, 0);
        assertThat(seen.sum(value -> value < 300 ? 0 : 1)).isZero();
    }

    @Test
    void onePlaneOfAMaskServesEveryPlaneAndChannel() {
        Img<FloatType> image = ArrayImgs.floats(20, 16, 2, 3);
        image.forEach(pixel -> pixel.set(50));
        Img<BitType> mask = ArrayImgs.bits(20, 16);
        mask.forEach(BitType::setOne);
        mask.getAt(7, 5).setZero();
        for (int i = 0; i < 6; i++) {
            image.getAt(7, 5, i % 2, i / 2).set(9000);
        }
        Deblur deblur = Deblur.with(DISK).axes("XYCZ").settings(method("richardson-lucy"));
        assertThat(deblur.mask(mask).run(image).image())
                .allSatisfy(pixel -> assertThat(pixel.get()).isCloseTo(50, within(0.5f)));
        assertThatThrownBy(() -> deblur.mask(ArrayImgs.bits(20, 16, 1, 2)).run(image))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("mask", "20 x 16 x 2", "20 x 16 x 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "richardson-lucy"})
    void aGivenSaturationMakesLowerBoundsOfPixelsThatDoNotPileUp(String name) {
        Shot shot = Shots.shoot(Shots.spots(new Shape(120, 100, 1), 1), DISK, 0.5, 1);
        // A correction of the flat field spreads the clipped level.
        Volume clipped = Volumes.of(
                shot.blurred().shape(), (x, y, z) -> Math.min(shot.blurred().row(y)[x], 150 + 0.01 * x + 0.007 * y));
        Job job = new Shot(shot.sharp(), clipped, DISK).job();
        Result told = restore(job, method(name).saturation(150));
        Result untold = restore(job, method(name).saturation(1000));
        assertThat(told.messages()).anyMatch(line -> line.contains("150 count as saturated"));
        assertThat(untold.messages()).noneMatch(line -> line.contains("saturated"));
        assertThat(told.gain()).isGreaterThan(untold.gain() + 1);
    }

    @Test
    void aGivenGainServesWhereNoneShowsAndKeepsTheNoise() {
        Volume scene = Shots.spots(new Shape(140, 120, 1), 1);
        scene.map(value -> value + 400);
        Job job = Shots.count(scene, DISK, 3, 200).job();
        Result none = restore(job, Settings.defaults());
        Result told = restore(job, Settings.defaults().gain(3));
        assertThat(none.report().gain()).isZero();
        assertThat(told.report().gain()).isEqualTo(3);
        assertThat(told.report().noise()).isCloseTo(3 * Math.sqrt(415), within(4.0));
        assertThat(told.report().offset()).isBetween(0.0, 200.0);
        assertThat(told.gain()).isGreaterThan(none.gain());
        assertThat(restore(job, Settings.defaults().gain(3).noise(70).iterations(1))
                        .report()
                        .gain())
                .isEqualTo(3);
    }

    @Test
    void aGainOfZeroTurnsCountingOff() {
        Job job = Shots.count(Shots.spots(new Shape(140, 120, 1), 1), DISK, 3, 200)
                .job();
        assertThat(restore(job, Settings.defaults().iterations(1)).report().gain())
                .isPositive();
        Result off = restore(job, Settings.defaults().gain(0));
        assertThat(off.report().gain()).isZero();
        assertThat(off.gain()).isPositive();
    }
}
