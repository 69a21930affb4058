package sfpdeblur.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.linear.DenseVector;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Vector;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.support.BadInputException;

class TotalVariationTest {
    /** Returns 3 pixels of one level and 5 of another along an axis. */
    private static Volume edge(int axis, double first, double second) {
        return Volumes.of(
                Shape.of(a -> a == axis ? 8 : 4), (x, y, z) -> new int[] {x, y, z}[axis] < 3 ? first : second);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void eachSideOfAnEdgeMovesBySigmaOverItsWidth(int axis) {
        Volume noisy = edge(axis, 10, 50);
        Volume regular = noisy.newZero();
        Priors.of("tv").shrink(new Vector[] {noisy}, 36, 0, new Vector[] {regular});
        assertThat(regular.distance(edge(axis, 10 + 6.0 / 3, 50 - 6.0 / 5)) / Math.sqrt(128))
                .isLessThan(0.02);
    }

    @Test
    void coloursShareTheMoveAlongTheirEdge() {
        Vector[] noisy = {edge(0, 0, 30), edge(0, 0, 40), edge(0, 7, 7)};
        Vector[] regular = {noisy[0].newZero(), noisy[0].newZero(), noisy[0].newZero()};
        Priors.of("tv").shrink(noisy, 25, 0, regular);
        assertThat(regular[0].get(0)).isCloseTo(3.0 / 3, within(0.03));
        assertThat(regular[1].get(0)).isCloseTo(4.0 / 3, within(0.03));
        assertThat(regular[2].get(0)).isEqualTo(7);
    }

    @Test
    void theRoundedVariationIsItsSumAndHasItsGradient() {
        Shape shape = new Shape(70, 50, 21);
        Volume v = Volumes.random(shape, 1);
        double sum = 0;
        for (int z = 0; z < 21; z++) {
            for (int y = 0; y < 50; y++) {
                for (int x = 0; x < 70; x++) {
                    double here = v.row(y, z)[x];
                    double squares = Math.pow(v.row(y, z)[Math.min(69, x + 1)] - here, 2)
                            + Math.pow(v.row(Math.min(49, y + 1), z)[x] - here, 2)
                            + Math.pow(v.row(y, Math.min(20, z + 1))[x] - here, 2);
                    sum += Math.sqrt(squares + 0.25) - 0.5;
                }
            }
        }
        Volume gradient = v.newZero();
        assertThat(TotalVariation.rounded(v, 0.5, gradient)).isCloseTo(sum, within(1e-5 * sum));
        Volume way = Volumes.random(shape, 2);
        Volume moved = v.newZero();
        moved.setSum(v, 0.005, way);
        double rise = TotalVariation.rounded(moved, 0.5, v.newZero());
        moved.setSum(v, -0.005, way);
        rise -= TotalVariation.rounded(moved, 0.5, v.newZero());
        assertThat(gradient.dot(way)).isCloseTo(rise / 0.01, within(0.2));
    }

    @Test
    void everyPriorRefusesWhatItCannotShrinkAndCopiesAtNoVariance() {
        Vector[] image = {edge(0, 1, 2)};
        Vector[] other = {image[0].newZero()};
        for (String name : Priors.names()) {
            Prior prior = Priors.of(name);
            assertThatThrownBy(() -> prior.shrink(image, 1, 0, image)).isInstanceOf(BadInputException.class);
            assertThatThrownBy(() -> prior.shrink(image, -1, 0, other)).isInstanceOf(BadInputException.class);
            assertThatThrownBy(() -> prior.shrink(new Vector[] {DenseVector.of(1)}, 1, 0, other))
                    .hasMessageContaining("BlurOperator");
            prior.shrink(image, 0, 0, other);
            assertThat(other[0].distance(image[0])).isZero();
        }
        assertThatThrownBy(() -> Priors.of("wavelets")).hasMessageContaining("tv, patches");
    }
}
