package sfpdeblur.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;

class MorphologyTest {
    private static Volume direct(Volume image, int reachX, int reachY, DoubleBinaryOperator extreme) {
        Shape size = image.shape();
        return Volumes.of(size, (x, y, z) -> {
            double value = image.row(y, z)[x];
            for (int j = Math.max(0, y - reachY); j <= Math.min(size.height - 1, y + reachY); j++) {
                for (int i = Math.max(0, x - reachX); i <= Math.min(size.width - 1, x + reachX); i++) {
                    value = extreme.applyAsDouble(value, image.row(j, z)[i]);
                }
            }
            return value;
        });
    }

    @ParameterizedTest
    @CsvSource({"23, 19, 3", "1, 9, 1", "9, 1, 2", "2, 3, 1"})
    void everyBoxGivesTheDirectExtremes(int width, int height, int depth) {
        Volume image = Volumes.random(new Shape(width, height, depth), 1);
        image.map(value -> value - 0.7);
        for (int reachX : new int[] {0, 1, 2, 5, 8, 40}) {
            for (int reachY : new int[] {0, 1, 3, 4, 7, 40}) {
                Volume dilated = image.copy();
                Morphology.dilate(dilated, reachX, reachY);
                assertThat(dilated.distance(direct(image, reachX, reachY, Math::max)))
                        .isZero();
                Volume opened = image.copy();
                Morphology.open(opened, reachX, reachY);
                Volume eroded = direct(image, reachX, reachY, Math::min);
                assertThat(opened.distance(direct(eroded, reachX, reachY, Math::max)))
                        .isZero();
            }
        }
    }
}
