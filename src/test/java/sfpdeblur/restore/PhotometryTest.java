package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sfpdeblur.restore.Exposures.expose;
import static sfpdeblur.restore.Exposures.light;
import static sfpdeblur.restore.Exposures.lit;
import static sfpdeblur.restore.Exposures.meanBeside;
import static sfpdeblur.restore.Shots.restore;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.restore.Shots.Result;

/** People measure the result, so it must hold the light that the scene had. */
class PhotometryTest {
    private static final Shape FRAME = new Shape(160, 160, 1);

    private static Volume even(double level) {
        return Volumes.of(FRAME, (x, y, z) -> level);
    }

    /** The mean light of 49 spots as a person measures it, above the image's own background. */
    private record Measured(double seen, double restored) {}

    private static Measured measure(double sigma, double photons, double background, long seed) {
        Psf psf = Psf.gaussian(sigma);
        List<Region> spots = Exposures.lattice(FRAME, 22, seed);
        assertThat(spots).hasSize(49);
        Volume seen =
                expose(lit(even(background), spots, 0, photons), psf, seed).blurred();
        Volume result = restore(seen, psf, Settings.defaults()).pixels();
        double radius = 2 + 2.5 * sigma;
        assertThat(meanBeside(result, spots, radius)).isCloseTo(background, withinPercentage(5));
        return new Measured(meanLight(seen, spots, radius), meanLight(result, spots, radius));
    }

    private static double meanLight(Volume image, List<Region> spots, double radius) {
        return Arrays.stream(light(image, even(meanBeside(image, spots, radius)), spots, radius))
                        .sum()
                / spots.size();
    }

    @ParameterizedTest
    @CsvSource({"0.55, 3000", "1, 3000", "2, 3000", "0.55, 400000", "1, 400000", "2, 400000"})
    void brightSpotsKeepTheirLightAtAnySampling(double sigma, double photons) {
        assertThat(measure(sigma, photons, 50, 1).restored).isCloseTo(photons, withinPercentage(5));
    }

    /** Even over 294 spots, chance moves the count by 3%. So the result is held to the photons that arrived. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1.5})
    void faintSpotsKeepTheirLightOnAverage(double sigma) {
        double seen = 0;
        double restored = 0;
        for (int seed = 0; seed < 6; seed++) {
            Measured light = measure(sigma, 60, 10, seed);
            seen += light.seen / 6;
            restored += light.restored / 6;
        }
        assertThat(seen).isCloseTo(60, withinPercentage(5));
        assertThat(restored).isCloseTo(seen, withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDimPlaneOfBytesKeepsItsSum(boolean smooth) {
        Psf psf = Psf.gaussian(1.5);
        Volume scene = smooth ? Shots.face() : Shots.spots(FRAME, 1);
        scene.scale(0.4 * scene.size() / scene.sum(value -> value));
        Volume seen = expose(scene, psf, 1).blurred();
        Result result =
                restore(Job.of(MemoryImage.of("dim", PixelType.UINT8, seen), List.of(psf)), Settings.defaults());
        assertThat(result.pixels().sum(value -> value)).isCloseTo(seen.sum(value -> value), withinPercentage(5));
    }
}
