package sfpdeblur.observe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;

class BurntRimsTest {
    private static final int SIDE = 60;

    @ParameterizedTest
    @CsvSource({"2, 260, false", "4, 300, false", "2, 20000, true", "4, 20000, true"})
    void aBlurredEdgeIsARimOnlyIfItEndsFarBeyondTheRange(double sigma, double height, boolean burnt) {
        BurntRims rims = new BurntRims(Psf.gaussian(sigma), 255);
        for (int side = 0; side < 4; side++) {
            boolean alongX = side < 2;
            int sign = side % 2 * 2 - 1;
            Volume edge = Volumes.of(new Shape(SIDE, SIDE, 1), (x, y, z) -> {
                // It is slanted, so as to cross the pixels at every phase.
                double distance = sign * ((alongX ? x + 0.02 * y : y + 0.02 * x) - 30) / sigma;
                return Math.min(255, height / 2 * Erf.erfc(distance / Math.sqrt(2)));
            });
            assertThat(IntStream.range(0, SIDE * SIDE).anyMatch(i -> rims.at(edge, i % SIDE, i / SIDE, 10)))
                    .isEqualTo(burnt);
        }
    }
}
