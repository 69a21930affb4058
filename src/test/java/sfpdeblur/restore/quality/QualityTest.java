package sfpdeblur.restore.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;

class QualityTest {
    private static final Shape SIZE = new Shape(30, 20, 2);

    @Test
    void aConstantErrorGivesTheClosedForms() {
        Volume sharp = Volumes.of(SIZE, (x, y, z) -> 100);
        Volume image = Volumes.of(SIZE, (x, y, z) -> x == 3 && y == 0 ? Double.NaN : 110);
        assertThat(Quality.psnr(image, sharp, 1000)).isCloseTo(40, within(1e-9));
        assertThat(Quality.ssim(image, sharp, 1000)).isCloseTo((22000 + 100) / (22100 + 100.0), within(1e-9));
        image.map(value -> 110);
        assertThat(Quality.snr(image, sharp)).isCloseTo(20, within(1e-9));
    }

    @Test
    void aChequerboardAndItsInverseAreAnticorrelated() {
        Volume board = Volumes.of(SIZE, (x, y, z) -> (x + y) % 2 == 0 ? 150 : 50);
        Volume inverse = Volumes.of(SIZE, (x, y, z) -> (x + y) % 2 == 0 ? 50 : 150);
        double c2 = Math.pow(0.03 * 255, 2);
        assertThat(Quality.ssim(board, inverse, 255)).isCloseTo((c2 - 5000) / (c2 + 5000), within(1e-6));
        assertThat(Quality.psnr(board, board, 255)).isInfinite();
    }
}
