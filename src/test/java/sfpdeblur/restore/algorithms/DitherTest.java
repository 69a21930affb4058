package sfpdeblur.restore.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;

class DitherTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.05, 0.4, 0.5, 1, 3.7, 9.99})
    void anEvenLevelKeepsItsMeanInTheTwoNearestWholeNumbers(double level) {
        Volume image = Volumes.of(new Shape(16, 8, 2), (x, y, z) -> level);
        Dither.round(image);
        assertThat(image.sum(value -> value) / image.size()).isCloseTo(level, within(1 / 128.0));
        assertThat(image.sum(value -> value == Math.floor(level) || value == Math.ceil(level) ? 0 : 1))
                .isZero();
    }

    @Test
    void brightValuesAreLeftToPlainRounding() {
        Volume image = Volumes.of(new Shape(8, 8, 1), (x, y, z) -> Dither.BELOW + 0.3 * x);
        Volume before = image.copy();
        Dither.round(image);
        assertThat(image.distance(before)).isZero();
    }

    @Test
    void aTileAgreesWithTheWhole() {
        Volume whole = Volumes.random(new Shape(40, 35, 3), 1);
        Region place = new Region(16, 8, 1, new Shape(21, 19, 2));
        Volume tile = whole.crop(place);
        Dither.round(whole);
        Dither.round(tile);
        assertThat(tile.distance(whole.crop(place))).isZero();
    }
}
