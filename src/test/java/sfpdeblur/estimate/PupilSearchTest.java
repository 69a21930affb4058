package sfpdeblur.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import sfpdeblur.optics.Aberrations;
import sfpdeblur.optics.Aberrations.Term;
import sfpdeblur.optics.Microscope;
import sfpdeblur.support.Monitor;

class PupilSearchTest {
    private static final Microscope OIL = Microscope.widefield(1.3, 520, 1.515);

    private static Aberrations least(Aberrations truth, double curvature) {
        ToDoubleFunction<Aberrations> bowl = tried -> 1
                + curvature
                        * Arrays.stream(Term.values())
                                .mapToDouble(term -> Math.pow(tried.get(term) - truth.get(term), 2))
                                .sum();
        return new PupilSearch(bowl, OIL, 0.015, Monitor.SILENT).find();
    }

    @Test
    void findsTheBottomOfABowl() {
        Aberrations truth = Aberrations.of(-1.1, 0.3, 0, -0.25);
        assertThat(least(truth, 2).toNumbers()).containsExactly(truth.toNumbers(), within(0.02));
    }

    @Test
    void keepsNothingThatEarnsTooLittle() {
        assertThat(least(Aberrations.of(0.3, 0.2), 0.05).isNone()).isTrue();
    }
}
