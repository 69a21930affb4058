package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.estimate.DepthSource;
import sfpdeblur.estimate.PsfSource;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.image.Voxel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.optics.Microscope;
import sfpdeblur.restore.algorithms.Algorithm;
import sfpdeblur.restore.algorithms.Algorithms;
import sfpdeblur.restore.run.JobScene;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Monitor;

/** A PSF that changes with depth. */
class DepthTest {
    private static final Microscope LENS = Microscope.widefield(1.3, 520, 1.515).sampleIndex(1.33);
    private static final Voxel VOXEL = new Voxel(100, 100, 300);
    private static final Shape STACK = new Shape(28, 28, 41);
    private static final Shape SIZE = new Shape(11, 11, 9);
    private static final PsfSource DOWN = source(0, 12, SIZE);
    private static final Volume SPOTS = spots();
    private static final Volume BLURRED = blur(SPOTS, DOWN, 1);

    private final List<String> warnings = new ArrayList<>();
    private final Monitor heard = new Monitor() {
        @Override
        public void warn(String message) {
            warnings.add(message);
        }
    };

    private static PsfSource source(double depth, double through, Shape size) {
        return DepthSource.of(LENS, depth, through, VOXEL, STACK, size, Monitor.SILENT);
    }

    private static Volume spots() {
        Volume scene = new Volume(STACK);
        Random random = new Random(1);
        for (int i = 0; i < 60; i++) {
            int x = 3 + random.nextInt(20);
            int y = 3 + random.nextInt(20);
            int z = 3 + random.nextInt(34);
            for (int j = 0; j < 18; j++) {
                scene.row(y + j % 3, z + j / 9)[x + j / 3 % 3] = 1000;
            }
        }
        return scene;
    }

    private static Volume blur(Volume scene, PsfSource psfs, double noise) {
        MemoryImage result = new MemoryImage(Shots.floats(scene).info());
        Simulation.blur(Shots.floats(scene), List.of(psfs), Boundary.OPEN, noise, 1, result, Monitor.SILENT);
        return result.read(0, 0);
    }

    private static Job job(PsfSource psfs) {
        return Job.from(List.of(Shots.floats(BLURRED)), List.of(List.of(psfs)));
    }

    private static Volume restore(Job job, Settings settings) {
        return Shots.restore(job, settings).image().read(0, 0);
    }

    private static Volume reversed(Volume stack) {
        Volume reversed = stack.newZero();
        for (int z = 0; z < STACK.depth; z++) {
            reversed.planes(z, 1).set(stack.planes(STACK.depth - 1 - z, 1));
        }
        return reversed;
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 18, 35})
    void aPointIsSpreadByThePsfOfItsDepth(int plane) {
        Volume point = new Volume(STACK);
        point.row(14, plane)[14] = 1;
        Volume spread = blur(point, DOWN, 0).crop(new Region(9, 9, plane - 4, SIZE));
        Psf own = LENS.depth(0.3 * plane).psfOfSize(VOXEL, SIZE, Monitor.SILENT);
        assertThat(Volumes.error(spread, own.weights())).isLessThan(0.04);
    }

    @Test
    void aStackRecordedTowardsTheCoverslipIsTheSameStackReversed() {
        Volume upwards = blur(reversed(SPOTS), source(12, 0, SIZE), 0);
        assertThat(Volumes.error(reversed(upwards), blur(SPOTS, DOWN, 0))).isLessThan(1e-4);
    }

    @Test
    void aMirroredPsfOfEvenDepthKeepsItsFocusAtTheOrigin() {
        Volume even = source(12, 0, new Shape(11, 11, 8)).nominal().weights();
        Psf odd = Psf.of(source(12, 0, SIZE).nominal().weights().planes(0, 8));
        assertThat(Volumes.error(even, odd.weights())).isLessThan(1e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "richardson-lucy", "kesornprom"})
    void everyPlanesOwnPsfRestoresBetterThanTheMiddleOne(String method) {
        Settings settings = Settings.defaults().method(method);
        settings = method.equals("auto") ? settings : settings.iterations(300).noise(0);
        double changing = Volumes.error(restore(job(DOWN), settings), SPOTS);
        double single = Volumes.error(restore(job(PsfSource.of(DOWN.nominal())), settings), SPOTS);
        assertThat(changing).isLessThan(0.95 * single);
    }

    @Test
    void aWindowCutAlongZKeepsTheDepthsOfItsPlanes() {
        Settings settings =
                Settings.defaults().method("richardson-lucy").iterations(8).offset(0);
        Region deep = new Region(0, 0, 33, new Shape(28, 28, 6));
        Volume part = restore(job(DOWN).region(deep), settings);
        assertThat(Volumes.error(part, restore(job(DOWN), settings).crop(deep))).isLessThan(0.01);
    }

    @Test
    void theMemoryCountsTheComponents() {
        for (String method : List.of("auto", "richardson-lucy", "kesornprom")) {
            Algorithm algorithm = Algorithms.of(Settings.defaults().method(method));
            long single = algorithm.bytes(STACK, new JobScene(job(PsfSource.of(DOWN.nominal())), 0, 1, 0));
            assertThat(algorithm.bytes(STACK, new JobScene(job(DOWN), 0, 1, 0)))
                    .isGreaterThan(single + 3 * Float.BYTES * STACK.size());
        }
    }

    @Test
    void whatMakesNoSenseIsRefused() {
        assertThatThrownBy(() -> source(0, -1, SIZE)).hasMessageContaining("through must be from 0");
        assertThatThrownBy(() -> source(-1, 3, SIZE)).hasMessageContaining("depth must be from 0");
        assertThatThrownBy(() -> source(0, 3, new Shape(9, 9, 1))).hasMessageContaining("size is one plane");
        assertThatThrownBy(() -> DepthSource.of(LENS, 0, 3, VOXEL, null, SIZE, heard))
                .hasMessageContaining("a PSF image holds one");
        assertThatThrownBy(() -> Deblur.with(LENS, VOXEL, 0, 3).run(ArrayImgs.floats(20, 20)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("image has one plane");
        assertThatThrownBy(() -> restore(job(DOWN), Settings.defaults().method("wiener")))
                .hasMessageContaining("wiener takes one PSF");
        assertThatThrownBy(() -> restore(job(DOWN), Settings.defaults().boundary(Boundary.PERIODIC)))
                .hasMessageContaining("does not repeat");
    }

    @Test
    void aMatchedSampleIsWarnedOfAndKeepsOnePsf() {
        PsfSource matched = DepthSource.of(Microscope.confocal(1.2, 520, 1.33), 0, 12, VOXEL, STACK, SIZE, heard);
        assertThat(matched.changesWithDepth()).isFalse();
        assertThat(warnings).anyMatch(warning -> warning.contains("the sample's index is the immersion's"));
    }

    @Test
    void depthsThatContradictTheStacksThicknessAreWarnedOf() {
        DepthSource.of(LENS, 0, 11, VOXEL, STACK, SIZE, heard);
        assertThat(warnings).noneMatch(warning -> warning.contains("planes span"));
        DepthSource.of(LENS, 0, 40, VOXEL, STACK, SIZE, heard);
        assertThat(warnings).anyMatch(warning -> warning.contains("planes span 12"));
    }
}
