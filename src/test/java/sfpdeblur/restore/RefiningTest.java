package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static sfpdeblur.restore.Shots.restore;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.blur.Convolution;
import sfpdeblur.blur.Psf;
import sfpdeblur.estimate.MicroscopeSource;
import sfpdeblur.estimate.PsfSource;
import sfpdeblur.image.PixelType;
import sfpdeblur.image.Voxel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.optics.Aberrations;
import sfpdeblur.optics.Microscope;
import sfpdeblur.restore.Shots.Result;
import sfpdeblur.restore.Shots.Shot;
import sfpdeblur.restore.run.JobScene;
import sfpdeblur.support.Monitor;

/** What the default method makes of a widefield stack whose PSF is not the nominal one. */
class RefiningTest {
    private static final Microscope NOMINAL = Microscope.widefield(1.2, 520, 1.515);
    private static final Voxel VOXEL = new Voxel(110, 110, 330);
    private static final Shape SIZE = new Shape(35, 35, 19);
    private static final Settings AUTO = Settings.defaults();

    private static Shot shot(Psf psf, int planes) {
        Shape frame = new Shape(48, 48, planes);
        Volume scene = new Volume(Convolution.openDomain(psf.shape(), frame));
        Volume spots = Shots.spots(frame, 3);
        spots.scale(60);
        Shape margin = psf.shape();
        scene.copy(spots, Region.whole(frame), margin.width / 2, margin.height / 2, margin.depth / 2);
        return Shots.count(scene, psf, 1, 100);
    }

    private static Psf psf(Microscope microscope) {
        return microscope.psfOfSize(VOXEL, SIZE, Monitor.SILENT);
    }

    private static Result run(Shot shot, @Nullable Shape size, Settings settings) {
        PsfSource source = MicroscopeSource.of(NOMINAL, VOXEL, shot.blurred().shape(), size, Monitor.SILENT);
        Job job = Job.from(List.of(Shots.floats(shot.blurred())), List.of(List.of(source)));
        return restore(job.reference(Shots.floats(shot.sharp())), settings);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-10, 10})
    void getsBackMostOfWhatAMismatchCostsInEitherDirection(double depth) {
        Shot shot = shot(psf(NOMINAL.aberrated(Aberrations.of(0, 0, 0, 0, 0, 1.38, depth))), 20);
        Result refined = run(shot, SIZE, AUTO);
        Result nominal = run(shot, SIZE, AUTO.refine(Refine.NONE));
        assertThat(refined.messages()).anyMatch(message -> message.contains("refined the PSF"));
        assertThat(refined.report().psnr()).isGreaterThan(nominal.report().psnr() + 2);
        assertThat(nominal.messages()).anyMatch(message -> message.contains("haze unexplained"));
        assertThat(nominal.gain()).isGreaterThan(2);
    }

    @Test
    void anExactPsfStaysAndPassesTheCheckOfItsHaze() {
        Shot shot = shot(psf(NOMINAL), 20);
        Result result = run(shot, SIZE, AUTO);
        assertThat(result.messages())
                .anyMatch(message -> message.contains("nominal PSF stays"))
                .noneMatch(message -> message.contains("unexplained"));
        assertThat(result.pixels().distance(restore(shot.job(), AUTO).pixels())).isZero();
    }

    @Test
    void aThinStackKeepsTheNominalPsf() {
        assertThat(run(shot(psf(NOMINAL), 5), SIZE, AUTO).messages()).anyMatch(message -> message.contains("too thin"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theHazeGoesAsDeepAsTheStackShows(boolean deep) {
        Voxel coarse = new Voxel(200, 200, 900);
        Shape frame = new Shape(48, 48, 30);
        Psf natural = NOMINAL.psf(coarse, frame, Monitor.SILENT);
        Psf truth =
                deep ? NOMINAL.psfOfSize(coarse, NOMINAL.deepened(natural.shape(), frame), Monitor.SILENT) : natural;
        Job job = Job.of(Shots.floats(shot(truth, 30).blurred()), List.of(natural));
        Scene view = new JobScene(job, 0, 1, 0);
        PsfSource source = MicroscopeSource.of(NOMINAL, coarse, frame, null, Monitor.SILENT)
                .deepened();
        double[] found = source.examine(view, Survey.of(view, 0, 0, PixelType.FLOAT, Monitor.SILENT), Monitor.SILENT);
        assertThat(source.given(found).at(Region.whole(frame)).shape()).isEqualTo(truth.shape());
    }
}
