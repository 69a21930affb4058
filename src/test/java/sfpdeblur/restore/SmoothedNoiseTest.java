package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sfpdeblur.restore.Shots.method;
import static sfpdeblur.restore.Shots.restore;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.restore.Shots.Result;
import sfpdeblur.restore.Shots.Shot;

class SmoothedNoiseTest {
    private static final String NOTE = "noise was smoothed";
    private static final Psf DISK = Psf.disk(4);
    private static final DoubleUnaryOperator TENT = t -> Math.max(0, 1 - Math.abs(t));
    private static final DoubleUnaryOperator LANCZOS = t -> t == 0
            ? 1
            : Math.abs(t) >= 3 ? 0 : 3 * Math.sin(Math.PI * t) * Math.sin(Math.PI * t / 3) / Math.pow(Math.PI * t, 2);

    private static Shot shot(int channel, double noise) {
        Volume scene = Shots.cat(channel).crop(new Region(110, 40, 0, new Shape(200, 200, 1)));
        return Shots.shoot(scene, DISK, noise, channel);
    }

    /** Keeps every few pixels on both axes, fills the rest in, and rounds. */
    private static Shot interpolated(Shot shot, int step, DoubleUnaryOperator kernel) {
        Shape size = shot.blurred().shape();
        Volume filled = Volumes.of(size, (x, y, z) -> {
            double sum = 0;
            double total = 0;
            for (int j = Math.max(0, y / step - 3) * step; j < Math.min(size.height, y + 3 * step); j += step) {
                double down = kernel.applyAsDouble((double) (j - y) / step);
                for (int i = Math.max(0, x / step - 3) * step; i < Math.min(size.width, x + 3 * step); i += step) {
                    double weight = down * kernel.applyAsDouble((double) (i - x) / step);
                    sum += weight * shot.blurred().row(j)[i];
                    total += weight;
                }
            }
            return Math.rint(sum / total);
        });
        return new Shot(shot.sharp(), filled, DISK);
    }

    /** Enlarging by m packs the variance into 1/m² of the frequencies, where it is as strong as white noise of mσ. */
    @ParameterizedTest
    @CsvSource({"2, false, 3", "2, true, 3", "2, true, 6"})
    void anInterpolatedImageIsRestoredForTheNoiseThatWentIn(int step, boolean abrupt, double noise) {
        Job job = interpolated(shot(1, noise), step, abrupt ? LANCZOS : TENT).job();
        Result found = restore(job, Settings.defaults());
        assertThat(found.messages()).filteredOn(line -> line.contains(NOTE)).hasSize(1);
        assertThat(found.report().noise()).isCloseTo(step * noise, within(0.35 * step * noise));
        Result told = restore(job, Settings.defaults().noise(step * noise));
        assertThat(told.messages()).noneMatch(line -> line.contains(NOTE));
        assertThat(found.gain()).isGreaterThan(Math.max(0.5, told.gain() - 0.2));
    }

    @Test
    void jointColoursGainMore() {
        Volume[] sharp = new Volume[3];
        Volume[] blurred = new Volume[3];
        for (int c = 0; c < 3; c++) {
            Shot shot = interpolated(shot(c, 3), 2, TENT);
            sharp[c] = shot.sharp();
            blurred[c] = shot.blurred();
        }
        Job job = Job.of(Shots.floats(blurred), List.of(DISK)).reference(Shots.floats(sharp));
        assertThat(restore(job, Settings.defaults().colour(Colour.JOINT)).gain())
                .isGreaterThan(Math.max(1, restore(job, Settings.defaults()).gain()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 5})
    void whiteNoiseIsNotTakenForIt(double noise) {
        assertThat(restore(shot(1, noise).job(), Settings.defaults().iterations(1))
                        .messages())
                .noneMatch(line -> line.contains(NOTE));
    }

    @Test
    void otherMethodsKeepTheirEstimate() {
        assertThat(restore(interpolated(shot(1, 3), 2, TENT).job(), method("wiener"))
                        .messages())
                .noneMatch(line -> line.contains(NOTE));
    }

    @Test
    void sideLobesDoNotHideIt() {
        Result found = restore(interpolated(shot(1, 2), 3, TENT).job(), Settings.defaults());
        assertThat(found.messages()).anyMatch(line -> line.contains(NOTE));
        assertThat(found.report().noise()).isBetween(2.0, 8.0);
    }
}
