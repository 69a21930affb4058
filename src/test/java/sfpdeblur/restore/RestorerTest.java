package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static sfpdeblur.restore.Shots.floats;
import static sfpdeblur.restore.Shots.method;
import static sfpdeblur.restore.Shots.restore;
import static sfpdeblur.restore.Shots.shoot;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.restore.Shots.Result;
import sfpdeblur.restore.Shots.Shot;
import sfpdeblur.restore.quality.Quality;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Monitor;

class RestorerTest {
    private static final Psf MOTION = Psf.motion(11, 30);
    private static final Shot SHOT = shoot(Shots.face(), MOTION, 1.5, 1);

    @ParameterizedTest
    @ValueSource(strings = {"auto", "kesornprom", "richardson-lucy", "wiener"})
    void improvesAPhotographOutToItsEdges(String name) {
        Result result = restore(SHOT.job(), method(name));
        assertThat(result.gain()).isGreaterThan(1.5);
        assertThat(result.report().noise()).isCloseTo(1.5, within(0.2));
        assertThat(errorAtTheEdges(result.pixels())).isLessThan(errorAtTheEdges(SHOT.blurred()));
    }

    private static double errorAtTheEdges(Volume image) {
        Region inner =
                Region.between(axis -> axis < 2 ? 6 : 0, axis -> image.shape().length(axis) - (axis < 2 ? 6 : 0));
        return Quality.squaredError(image, SHOT.sharp())
                - Quality.squaredError(image.crop(inner), SHOT.sharp().crop(inner));
    }

    @Test
    void restoresEachChannelAndFrameAsIfAlone() {
        Psf[] psfs = {MOTION, Psf.disk(2)};
        Shape size = new Shape(60, 50, 1);
        MemoryImage stack = new MemoryImage(new ImageInfo("stack", size, 2, 2, PixelType.FLOAT, false, null));
        for (int i = 0; i < 4; i++) {
            Volume blurred = shoot(Shots.face(), psfs[i % 2], 1 + i, i).blurred();
            stack.write(i % 2, i / 2, Region.whole(size), blurred.crop(new Region(20 * i, 30, 0, size)));
        }
        Result all = restore(Job.of(stack, List.of(psfs)), Settings.defaults());
        for (int i = 0; i < 4; i++) {
            Volume alone = restore(stack.read(i % 2, i / 2), psfs[i % 2], Settings.defaults())
                    .pixels();
            assertThat(all.image().read(i % 2, i / 2).distance(alone)).isZero();
            assertThat(all.reports().get(i).row())
                    .containsEntry("Channel", i % 2 + 1)
                    .containsEntry("Frame", i / 2 + 1);
        }
    }

    @Test
    void aFlatPsfRestoresEachPlaneAndSaysSo() {
        Volume stack =
                Volumes.of(new Shape(70, 60, 3), (x, y, z) -> SHOT.blurred().row(y + 20 * z, 0)[x] * (z + 1));
        Result all = restore(stack, MOTION, method("kesornprom"));
        Region last = new Region(0, 0, 2, new Shape(70, 60, 1));
        assertThat(all.pixels()
                        .crop(last)
                        .distance(restore(stack.crop(last), MOTION, method("kesornprom"))
                                .pixels()))
                .isZero();
        assertThat(all.reports()).hasSize(1);
        assertThat(all.messages()).anyMatch(message -> message.contains("each plane"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "kesornprom"})
    void aSelectionUsesWhatLiesAroundIt(String name) {
        Region part = new Region(50, 40, 0, new Shape(30, 24, 1));
        Volume whole = restore(SHOT.job(), method(name)).pixels().crop(part);
        Volume selected = restore(SHOT.job().region(part), method(name)).pixels();
        assertThat(selected.distance(whole))
                .isLessThan(0.25 * whole.distance(SHOT.blurred().crop(part)));
    }

    @Test
    void thePreviewOfAStackIsMuchLikeItsResult() {
        Shot shot = Shots.shoot(Shots.spots(new Shape(72, 72, 36), 1), Shots.blob(1.5, 2), 1, 1);
        Region plane = new Region(14, 16, 10, new Shape(32, 32, 1));
        Volume whole = restore(shot.job(), Settings.defaults()).pixels().crop(plane);
        Volume preview = new Restorer(Settings.defaults())
                .preview(shot.job(), 0, 0, plane, Monitor.SILENT)
                .read(0, 0);
        assertThat(preview.distance(whole))
                .isLessThan(0.25 * whole.distance(shot.blurred().crop(plane)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "taddele", "richardson-lucy"})
    void crossedBlursRestoreBetterTogether(String name) {
        Volume scene = Shots.face();
        Shot across = shoot(scene, Psf.motion(15, 45), 2, 1);
        Shot down = shoot(scene, Psf.motion(15, 135), 2, 2);
        Job both = Job.fused(
                List.of(floats(across.blurred()), floats(down.blurred())),
                List.of(List.of(across.psf()), List.of(down.psf())));
        double better = Math.max(
                restore(across.job(), method(name)).report().psnr(),
                restore(down.job(), method(name)).report().psnr());
        assertThat(restore(both.reference(floats(across.sharp())), method(name))
                        .report()
                        .psnr())
                .isGreaterThan(better + 0.5);
    }

    @ParameterizedTest
    @CsvSource({
        "UINT8, 1, , UINT8",
        "UINT8, 2, , FLOAT",
        "UINT16, 1, , FLOAT",
        "UINT16, 2, 4095, UINT16",
        "UINT8, 1, 300, FLOAT"
    })
    void keepsTheTypeIfItHoldsTheRange(PixelType input, int depth, Double high, PixelType expected) {
        Job job = Job.of(MemoryImage.of("a", input, new Volume(new Shape(8, 8, depth))), List.of(MOTION));
        Settings settings =
                high == null ? Settings.defaults() : Settings.defaults().range(0, high);
        assertThat(new Restorer(settings).check(job, Monitor.SILENT).type).isEqualTo(expected);
    }

    @Test
    void tracesFromTheInputToTheResult() {
        List<Double> curve = new ArrayList<>();
        Result result =
                restore(SHOT.job().traced((channel, n, seconds, psnr) -> curve.add(psnr)), method("kesornprom"));
        assertThat(curve).hasSize(result.report().iterations() + 1);
        assertThat(curve.get(0)).isCloseTo(result.report().psnrIn(), within(1e-6));
        assertThat(curve.get(curve.size() - 1)).isCloseTo(result.report().psnr(), within(1e-6));
    }

    @Test
    void cancels() {
        Monitor impatient = new Monitor() {
            private boolean moved;

            @Override
            public void progress(double fraction) {
                moved = true;
            }

            @Override
            public boolean isCancelled() {
                return moved;
            }
        };
        Restorer restorer = new Restorer(Settings.defaults());
        MemoryImage result = new MemoryImage(restorer.check(SHOT.job(), impatient));
        assertThatThrownBy(() -> restorer.run(SHOT.job(), result, impatient)).isInstanceOf(CancellationException.class);
        assertThat(result.read(0, 0).norm()).isZero();
    }

    @Test
    void refusesWhatDoesNotFitTogether() {
        Job job = SHOT.job();
        assertThatThrownBy(() -> job.reference(floats(Shots.face())))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("170 x 140");
        assertThatThrownBy(() -> Job.of(job.input(), List.of(MOTION, MOTION))).hasMessageContaining("2 PSFs");
        assertThatThrownBy(() -> restore(job, Settings.defaults().colour(Colour.JOINT)))
                .hasMessageContaining("three channels");
        assertThatThrownBy(() -> restore(job, method("wiener").tuning("mu=1"))).hasMessageContaining("no tuning");
        assertThatThrownBy(() -> method("sharpen")).hasMessageContaining("kesornprom");
        assertThatThrownBy(() -> Settings.defaults().noise(Double.NaN)).hasMessageContaining("noise");
    }

    @Test
    void warnsOnceOfWhatAMethodIgnores() {
        Job job = Job.of(floats(SHOT.blurred(), SHOT.blurred()), List.of(MOTION));
        assertThat(restore(job, method("kesornprom").strength(2).tuning("mu=0.7"))
                        .messages())
                .filteredOn(message -> message.contains("strength") || message.contains("mu"))
                .hasSize(2);
    }
}
