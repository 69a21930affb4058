package sfpdeblur.observe;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;

class TopHatTest {
    @Test
    void aSmallObjectStandsOnItsFloorAndAWideOneIsFloor() {
        Volume pixels = Volumes.of(
                new Shape(120, 50, 1),
                (x, y, z) -> (x < 60 ? 20 : 300) + (Math.hypot(x % 60 - 30, y - 25) < 4 ? 1000 : 0));
        pixels.row(5)[5] = Float.NaN;
        TopHat hat = new TopHat(pixels, Psf.gaussian(1.5));
        assertThat(new float[] {hat.at(30, 25), hat.at(90, 25), hat.at(59, 25), hat.at(60, 25)})
                .containsExactly(1000, 1000, 0, 0);
        assertThat(hat.at(5, 5)).isNaN();
        assertThat(hat.floor.row(5)[6]).isEqualTo(20);
    }
}
