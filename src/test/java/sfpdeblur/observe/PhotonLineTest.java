package sfpdeblur.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;

class PhotonLineTest {
    private static PhotonLine fit(Volume counts, double saturation) {
        PhotonLine line = new PhotonLine();
        line.add(counts, saturation);
        line.fit();
        return line;
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 0.1", "2.2, 100, 2.5", "0.5, 400, 1"})
    void itRecoversGainAndOffset(double gain, double offset, double readNoise) {
        PhotonLine line = fit(Synthetic.ramp(gain, offset, readNoise), Double.POSITIVE_INFINITY);
        assertThat(line.slope).isCloseTo(gain, withinPercentage(15));
        // The variance, gain × (mean − offset) + read noise², reaches 0 here.
        assertThat(line.foot()).isCloseTo(offset - readNoise * readNoise / gain, within(1.5));
    }

    @Test
    void saturatedBlocksHaveNoSay() {
        Volume counts = Synthetic.ramp(2, 100, 1);
        counts.clamp(0, 500);
        assertThat(fit(counts, 500).slope).isCloseTo(2, withinPercentage(15));
    }

    @Test
    void noiseThatIgnoresTheLightLeavesItFlat() {
        Random random = new Random(1);
        Volume ramp = Volumes.of(new Shape(192, 192, 1), (x, y, z) -> 20 + x + 3 * random.nextGaussian());
        PhotonLine line = fit(ramp, Double.POSITIVE_INFINITY);
        assertThat(line.slope).isZero();
        assertThat(line.typicalVariance()).isCloseTo(9, withinPercentage(10));
    }
}
