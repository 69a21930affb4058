package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static sfpdeblur.restore.Exposures.expose;
import static sfpdeblur.restore.Exposures.lit;
import static sfpdeblur.restore.Shots.restore;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.methods.Stop;
import sfpdeblur.restore.Shots.Result;

class VerdictTest {
    private static final String WARNING = "does not fit";

    @ParameterizedTest
    @ValueSource(doubles = {5000, 300_000})
    void aPsfThatIsFarTooWideIsAMisfitAndTheRightOneIsNot(double photons) {
        Shape frame = new Shape(128, 128, 1);
        Volume sky = lit(Volumes.of(frame, (x, y, z) -> 50), Exposures.lattice(frame, 25, 1), 0, photons);
        Volume seen = expose(sky, Psf.gaussian(1.5), 1).blurred();
        Result wrong = restore(seen, Psf.gaussian(4), Settings.defaults());
        Result right = restore(seen, Psf.gaussian(1.5), Settings.defaults());
        assertThat(wrong.report().stop()).isEqualTo(Stop.MISFIT);
        assertThat(wrong.messages()).filteredOn(line -> line.contains(WARNING)).hasSize(1);
        assertThat(wrong.report().fit()).isGreaterThan(1.6);
        assertThat(right.report().stop()).isEqualTo(Stop.CONVERGED);
        assertThat(right.messages()).noneMatch(line -> line.contains(WARNING));
        assertThat(right.report().fit()).isLessThan(1.6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.7, 4})
    void aStackSaysSoIfLightComesBackFromOutsideIt(double deep) {
        Psf psf = Shots.blob(1.2, deep);
        Shape stack = new Shape(48, 48, 12);
        Volume scene = lit(Volumes.of(stack, (x, y, z) -> 2), Exposures.lattice(stack, 16, 1), 2, 100_000);
        Volume seen = expose(scene, psf, 1).blurred();
        Result result = restore(seen, psf, Settings.defaults());
        double rise = result.pixels().sum(value -> value) / seen.sum(value -> value);
        assertThat(rise > 1.05).isEqualTo(deep > 1);
        assertThat(result.messages().stream().anyMatch(line -> line.contains("the mean rises from")))
                .isEqualTo(deep > 1);
    }
}
