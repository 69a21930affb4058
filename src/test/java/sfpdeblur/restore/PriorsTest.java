package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sfpdeblur.restore.Shots.floats;
import static sfpdeblur.restore.Shots.method;
import static sfpdeblur.restore.Shots.restore;
import static sfpdeblur.restore.Shots.shoot;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.methods.Relax;
import sfpdeblur.methods.Solver;
import sfpdeblur.methods.Stop;
import sfpdeblur.restore.Shots.Result;
import sfpdeblur.restore.Shots.Shot;

class PriorsTest {
    private static final Psf DISK = Psf.disk(2);
    private static final Volume BLOCKS =
            Volumes.of(new Shape(52, 52, 1), (x, y, z) -> 40 + 80 * ((x / 13 + y / 17) % 3));
    private static final Shot SMALL = shoot(BLOCKS, DISK, 4, 1);

    private static double psnr(Job job, Settings settings) {
        return restore(job, settings.fft(FftEngine.FAST)).report().psnr();
    }

    @ParameterizedTest
    @CsvSource({"kesornprom, tv", "three-step, tv", "kesornprom, patches", "three-step, patches"})
    void aPriorBeatsRichardsonLucyOnAPhotograph(String name, String prior) {
        Job job = shoot(Shots.face(), Psf.motion(11, 30), 2, 1).job();
        assertThat(psnr(job, method(name).prior(prior))).isGreaterThan(psnr(job, method("richardson-lucy")) + 0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tv", "patches"})
    void everyMethodGainsByAPrior(String prior) {
        for (String name : Solver.names()) {
            Settings settings = method(name).iterations(600);
            assertThat(psnr(SMALL.job(), settings.prior(prior))).as(name).isGreaterThan(psnr(SMALL.job(), settings));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tv", "patches"})
    void itHelpsOnStacksViewsHolesAndClippedPixels(String prior) {
        Volume flawed = SMALL.blurred().copy();
        flawed.clamp(0, 195);
        for (long i = 0; i < flawed.size(); i += 37) {
            flawed.set(i, Double.NaN);
        }
        Shot second = shoot(BLOCKS, Psf.gaussian(1.2, DISK.shape().width), 6, 2);
        for (Job job : List.of(
                shoot(Shots.spots(new Shape(36, 36, 20), 1), Shots.blob(1.2, 1.2), 4, 1)
                        .job(),
                new Shot(SMALL.sharp(), flawed, DISK).job(),
                Job.fused(
                                List.of(floats(SMALL.blurred()), floats(second.blurred())),
                                List.of(List.of(DISK), List.of(second.psf())))
                        .reference(floats(SMALL.sharp())))) {
            Settings plain = method("three-step").iterations(80);
            assertThat(psnr(job, plain.prior(prior))).isGreaterThan(psnr(job, plain) + 0.5);
        }
        Settings relaxed = method("kesornprom").relax(Relax.TWO_HALF_SPACES);
        assertThat(psnr(SMALL.job(), relaxed.prior(prior))).isGreaterThan(psnr(SMALL.job(), relaxed) + 0.5);
    }

    @Test
    void weighingPhotonCountsByTheirNoiseHelpsAPrior() {
        Volume photons = Shots.spots(new Shape(140, 140, 1), 1);
        photons.map(value -> value + 2);
        Job job = Shots.count(photons, Psf.gaussian(2, 13), 2, 100).job();
        Settings tv = method("kesornprom").prior("tv");
        assertThat(psnr(job, tv)).isGreaterThan(psnr(job, tv.gain(0)) + 0.5);
    }

    @Test
    void aFixedStepReachesThePriorInFewIterations() {
        Settings few = method("cq").iterations(30);
        assertThat(restore(SMALL.job(), few.prior("tv")).messages()).noneMatch(message -> message.contains("prior"));
        assertThat(psnr(SMALL.job(), few.prior("tv"))).isGreaterThan(psnr(SMALL.job(), few));
    }

    @Test
    void theRunSaysWhyItEndedAndWhenThePriorNeverActed() {
        Result full = restore(SMALL.job(), method("three-step").prior("tv").iterations(40));
        assertThat(full.report().stop()).isEqualTo(Stop.ITERATIONS);
        assertThat(full.report().iterations()).isEqualTo(40);
        assertThat(full.messages()).noneMatch(message -> message.contains("prior"));
        assertThat(restore(SMALL.job(), method("cq").prior("tv").iterations(1)).messages())
                .anyMatch(message -> message.contains("prior had no effect"));
    }

    @ParameterizedTest
    @CsvSource({"tv, 0", "tv, 9", "patches, 0", "patches, 9"})
    void aBlankImageStaysBlank(String prior, float level) {
        Volume blank = Volumes.of(new Shape(20, 20, 1), (x, y, z) -> level);
        Result result = restore(blank, DISK, method("kesornprom").prior(prior));
        assertThat(result.pixels().distance(blank)).isLessThan(0.01);
    }

    @Test
    void whatCannotUseAPriorSaysSo() {
        for (String name : List.of("auto", "richardson-lucy", "wiener")) {
            assertThat(restore(SMALL.job(), method(name).prior("tv")).messages())
                    .contains("prior has no effect with method " + name + ".");
        }
        assertThatThrownBy(() -> restore(SMALL.job(), method("cq").prior("tv").noise(0)))
                .hasMessageContaining("prior none");
        assertThatThrownBy(() -> method("cq").prior("wavelets")).hasMessageContaining("none, tv, patches");
        assertThat(Settings.defaults().prior(" None").describe()).doesNotContainKey("prior");
    }
}
