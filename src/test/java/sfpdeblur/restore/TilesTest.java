package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static sfpdeblur.restore.Shots.method;
import static sfpdeblur.restore.Shots.restore;
import static sfpdeblur.restore.Shots.shoot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sfpdeblur.blur.DirectSum;
import sfpdeblur.blur.Psf;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.linear.Grid;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.restore.Shots.Result;
import sfpdeblur.restore.Shots.Shot;
import sfpdeblur.restore.quality.Quality;
import sfpdeblur.restore.run.TiledRun;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Monitor;
import sfpdeblur.tiling.Tiling;

class TilesTest {
    private static final Psf DISK = Psf.disk(2.5);
    private static final long TIGHT = 5 << 20;

    /** The photograph under light that falls off tenfold from right to left. */
    private static Volume unevenlyLit() {
        Volume cat = Shots.cat(0);
        return Volumes.of(cat.shape(), (x, y, z) -> cat.row(y)[x] * (0.1 + 0.002 * x));
    }

    @ParameterizedTest
    @CsvSource({"auto, OPEN", "kesornprom, OPEN", "richardson-lucy, OPEN", "wiener, OPEN", "kesornprom, PERIODIC"})
    void tilesMatchTheWholeAndShowNoSeam(String name, Boundary boundary) {
        Shot shot = shoot(unevenlyLit(), DISK, 1, 1);
        if (boundary == Boundary.PERIODIC) {
            Volume blurred =
                    DirectSum.blur(shot.sharp(), DISK, Region.whole(shot.sharp().shape()));
            blurred.add(3, Volumes.random(blurred.shape(), 1));
            shot = new Shot(shot.sharp(), blurred, DISK);
        }
        Settings settings = method(name).boundary(boundary).threads(2);
        Result whole = restore(shot.job(), settings);
        Result tiled = restore(shot.job(), settings.memory(TIGHT));
        assertThat(tiled.messages()).anyMatch(message -> message.contains("tiles of"));
        assertThat(tiled.report().psnr()).isGreaterThan(whole.report().psnr() - 0.1);
        assertThat(tiled.report().psnrIn()).isCloseTo(whole.report().psnrIn(), within(1e-6));
        assertThat(tiled.report().ssim())
                .isCloseTo(Quality.ssim(tiled.pixels(), shot.sharp(), peak(shot.sharp())), within(1e-4));
        Volume difference = tiled.pixels();
        difference.add(-1, whole.pixels());
        // The steps of the papers' methods follow from norms over all they see, so each tile takes its own path.
        assertThat(strongestSeam(difference)).isLessThan(name.equals("kesornprom") ? 6 : 2);
    }

    @ParameterizedTest
    @CsvSource({"kesornprom, tv", "three-step, patches"})
    void tilesWithAPriorMatchTheWholeAndShowNoSeam(String name, String prior) {
        Shot shot = shoot(unevenlyLit(), DISK, 1, 1);
        Settings settings = method(name).prior(prior).iterations(80).threads(2);
        Result whole = restore(shot.job(), settings);
        Result tiled = restore(shot.job(), settings.memory(TIGHT));
        assertThat(tiled.messages()).anyMatch(message -> message.contains("tiles of"));
        assertThat(tiled.report().psnr()).isGreaterThan(whole.report().psnr() - 0.2);
        Volume difference = tiled.pixels();
        difference.add(-1, whole.pixels());
        assertThat(strongestSeam(difference)).isLessThan(3);
    }

    private static double peak(Volume sharp) {
        DoubleSummaryStatistics values =
                LongStream.range(0, sharp.size()).mapToDouble(sharp::get).summaryStatistics();
        return values.getMax() - values.getMin();
    }

    /** Returns the greatest ratio of a step between columns to those a little to either side, or to a fifth of the noise. */
    private static double strongestSeam(Volume image) {
        Shape column = new Shape(1, image.shape().height, 1);
        double[] steps = new double[image.shape().width - 1];
        Arrays.setAll(
                steps,
                x -> image.crop(new Region(x, 0, 0, column)).distance(image.crop(new Region(x + 1, 0, 0, column)))
                        / Math.sqrt(column.height));
        return IntStream.range(4, steps.length - 4)
                .mapToDouble(x -> steps[x] / Math.max(0.2, Math.max(steps[x - 4], steps[x + 4])))
                .max()
                .orElseThrow();
    }

    @Test
    void saysHowMuchMemoryTheSmallestTileNeeds() {
        Job job = shoot(Shots.cat(0), Psf.disk(12), 1, 1).job();
        assertThatThrownBy(() -> new Restorer(Settings.defaults().memory(100_000)).check(job, Monitor.SILENT))
                .isInstanceOf(BadInputException.class)
                .satisfies(refusal -> {
                    long asked = Long.parseLong(refusal.getMessage().replaceAll(".*memory to (\\d+)m.*", "$1"));
                    assertThat(new Restorer(Settings.defaults().memory(asked << 20)).check(job, Monitor.SILENT))
                            .isNotNull();
                });
    }

    @Test
    void cutsAVolumeOfOverTwoBillionVoxelsIntoTilesThatCoverItOnce() {
        Shape huge = new Shape(20_000, 9_000, 3_000);
        Tiling tiling = new Tiling(huge, huge, new int[] {31, 31, 15}, false, window -> 48 * window.size());
        Grid grid = new Grid(Region.whole(huge), tiling.choose(200 << 20));
        long covered = 0;
        for (int i = 0; i < grid.size(); i++) {
            covered += grid.cell(i).shape.size();
        }
        assertThat(covered).isEqualTo(huge.size());
        assertThat(48 * tiling.window(grid.cell(grid.size() / 2 + 7)).shape.size())
                .isLessThanOrEqualTo(200 << 20);
    }

    @Test
    void aSecondRunDoesOnlyWhatTheFirstLeft() {
        Job job = shoot(Shots.cat(0), DISK, 1, 1).job();
        Settings settings = method("kesornprom").memory(TIGHT).threads(2);
        Store store = new Store(new MemoryImage(new Restorer(settings).check(job, Monitor.SILENT)));
        TiledRun first = new Restorer(settings).begin(job, store, Monitor.SILENT);
        first.restore(0, 1);
        List<Report> reports = new Restorer(settings.memory(1 << 30)).run(job, store, Monitor.SILENT);

        Result unbroken = restore(job, settings);
        assertThat(store.writes).isEqualTo(first.tiles());
        assertThat(store.image.read(0, 0).distance(unbroken.pixels())).isZero();
        assertThat(reports.get(0).psnr()).isEqualTo(unbroken.report().psnr());
    }
}
