package sfpdeblur.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import sfpdeblur.linear.DenseVector;
import sfpdeblur.linear.Matrix;
import sfpdeblur.sets.Box;
import sfpdeblur.sets.Point;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Monitor;

class TuningTest {
    /** L = 4, and 5 for a split equality method. */
    private static final SplitProblem PROBLEM =
            new SplitProblem(new Box(0, 1), Matrix.of(new double[] {2}), new Point(DenseVector.of(1)));

    private final List<String> warnings = new ArrayList<>();
    private final Monitor monitor = new Monitor() {
        @Override
        public void warn(String message) {
            warnings.add(message);
        }
    };

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cq | step=0.5 | (0, 2/L) = (0, 0.5)",
                "tseng | step=1/L | (0, 1/L) = (0, 0.25)",
                "kesornprom | mu=0.6 | (0, 0.5)",
                "dong | gamma=2 | (0, 2)",
                "zhao | beta=1.5 | (0, 1)",
                "alternated-inertial | mu=0.5,theta=0.4 | [0, 0.3333)",
                "dang | theta=1 | [0, 1)",
                "lopez | rho=4 | (0, 4)",
                "yu-wang | rho=3 | (0, 2)",
                "lopez-halpern | alpha=0.1 | tend to 0",
                "taddele | sigma=1/n^2 | infinite sum",
                "wang | nu=1 | (0, 1)",
                "wang | lambda=0.15 | (0, 0.1414)",
                "wang-halpern | gamma=0.15 | (0, 0.14)",
                "acqa | step=0.3 | (0, 0.25)",
                "reich | step=0.6 | (0, 0.5)",
                "reich-viscosity | contraction=1 | [0, 1)",
                "lopez | alpha=0.1 | no effect"
            })
    void warnsWithTheTheoremsRange(String method, String tuning, String range) {
        solve(method, tuning);
        assertThat(warnings).singleElement().asString().contains(range, method);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "kesornprom | sigma=0.1, rho=0.3, mu=0.01, gamma=0.3",
                "cq | STEP = 1.8/L",
                "taddele | rho=t/(2t+1),sigma=1/10t,beta=0.3",
                "three-step-halpern | alpha=1/(100n+1)^0.5",
                "wang | nu=0.1,lambda=0.09-2^-(n+4),gamma=0.01"
            })
    void acceptsWhatTheTheoremCovers(String method, String tuning) {
        solve(method, tuning);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(Problems.METHODS)
    void defaultsNeverWarn(String method) {
        solve(method, "");
        // A default is checked only when it is typed out. Those that are described in words cannot be.
        String typed = Solver.of(method).defaults().entrySet().stream()
                .filter(entry -> entry.getValue().matches("[-+*/^().\\deLn ]+"))
                .map(Object::toString)
                .collect(Collectors.joining(","));
        assertThat(typed.isEmpty()).isEqualTo(method.matches("acqa|reich"));
        solve(method, typed);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cq | step=0 | above 0",
                "cq | step=-1/L | above 0",
                "cq | step=NaN | Cannot read",
                "cq | step=1/0 | no meaning",
                "cq | step=1/(n-3)^2 | at n = 3",
                "cq | step=(1 | Cannot read",
                "cq | step=0,5 | Cannot read '5'",
                "cq | step= | Cannot read",
                "cq | step=1,step=2 | twice",
                "cq | sigma=1 | use step",
                "gibali | rho=1 | in (0, 1)",
                "lopez-halpern | alpha=2 | in [0, 1]",
                "dang | theta=-0.1 | 0 or more"
            })
    void refusesWhatHasNoMeaning(String method, String tuning, String message) {
        assertThatThrownBy(() -> solve(method, tuning))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void checksWhatItCanWithNoProblemAtHand() {
        Solver.of("kesornprom").tuning("mu=0.7,sigma=9/L").check(monitor);
        Solver.of("cq").tuning("step=100").check(monitor);
        assertThat(warnings).singleElement().asString().contains("mu=0.7");
        assertThatThrownBy(() -> Solver.of("nosuch")).hasMessageContaining("kesornprom");
    }

    @ParameterizedTest
    @CsvSource({
        "1/10n, 0.05",
        "1/10*n, 0.2",
        "-n^2, -4",
        "2^-n, 0.25",
        "2^n^3, 256",
        "3(n+1)L, 45",
        "1-2-3, -4",
        "1e-1k, 0.2"
    })
    void readsFormulasAsMathematiciansDo(String text, double atTwo) {
        assertThat(Formula.parse("x", text, () -> 5).applyAsDouble(2)).isCloseTo(atTwo, within(1e-15));
    }

    @Test
    void randomTextIsAcceptedOrRefused() {
        Random random = new Random(1);
        String alphabet = "0123456789.e+-*/^()nL ,=";
        int accepted = 0;
        for (int run = 0; run < 2000; run++) {
            StringBuilder text = new StringBuilder("step=");
            random.ints(1 + random.nextInt(6), 0, alphabet.length()).forEach(i -> text.append(alphabet.charAt(i)));
            try {
                assertThat(solve("cq", text.toString()).x().get(0)).isFinite();
                accepted++;
            } catch (BadInputException e) {
                assertThat(e.getMessage()).containsIgnoringCase("tuning");
            }
        }
        assertThat(accepted).isStrictlyBetween(0, 2000);
    }

    private Solution solve(String method, String tuning) {
        return Solver.of(method).tuning(tuning).iterations(3).monitor(monitor).solve(PROBLEM, DenseVector.of(0));
    }
}
