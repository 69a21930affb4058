package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import sfpdeblur.blur.Psf;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.observe.Survey;
import sfpdeblur.restore.run.JobScene;
import sfpdeblur.support.Monitor;

class SurveyTest {
    private static Survey survey(Volume image, PixelType type) {
        Job job = Job.of(Shots.floats(image), List.of(Psf.disk(1)));
        return Survey.of(new JobScene(job, 0, 1, 0), 0, 0, type, Monitor.SILENT);
    }

    private static Volume noisyRamp(Shape shape, double slope) {
        Random random = new Random(1);
        return Volumes.of(shape, (x, y, z) -> Math.rint(slope * (x + y) + 7 * random.nextGaussian()));
    }

    @Test
    void findsTheNoiseOnARampOfAnyShape() {
        for (Shape shape :
                List.of(new Shape(1500, 900, 1), new Shape(1, 9000, 1), new Shape(9000, 2, 1), new Shape(30, 30, 30))) {
            assertThat(survey(noisyRamp(shape, 3), PixelType.FLOAT).noise).isCloseTo(7, withinPercentage(3));
        }
    }

    @Test
    void tellsClippingFromABrightestPixel() {
        Volume image = noisyRamp(new Shape(200, 200, 1), 11);
        assertThat(survey(image, PixelType.UINT16).saturation).isInfinite();
        image.clamp(0, 4095);
        assertThat(survey(image, PixelType.UINT16).saturation).isEqualTo(4095);
    }

    @Test
    void tellsNoiseAroundZeroFromANegativeRegion() {
        Shape shape = new Shape(200, 200, 1);
        assertThat(survey(noisyRamp(shape, 0), PixelType.FLOAT).floor).isZero();
        assertThat(survey(noisyRamp(shape, -0.05), PixelType.FLOAT).floor).isLessThan(-20);
    }

    @Test
    void saturatedPixelsMeanAtLeast() {
        Volume stars = Volumes.of(new Shape(90, 90, 1), (x, y, z) -> x % 30 < 3 && y % 30 < 3 && x * y > 0 ? 1500 : 20);
        Shots.Shot shot = Shots.shoot(stars, Psf.gaussian(1.5), 1, 1);
        shot.blurred().clamp(0, 400);
        Volume restored = Shots.restore(shot.job(), Shots.method("kesornprom")).pixels();
        double lost = shot.sharp().sum(value -> value) - shot.blurred().sum(value -> value);
        assertThat(restored.sum(value -> value) - shot.blurred().sum(value -> value))
                .isGreaterThan(0.5 * lost);
    }
}
