package sfpdeblur.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.blur.Convolution;
import sfpdeblur.blur.Psf;
import sfpdeblur.chart.Figure;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.DenseVector;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Vector;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Monitor;
import sfpdeblur.support.Table;

class ExperimentsTest {
    private static final Map<String, Findings> RUNS = new HashMap<>();

    static Set<String> names() {
        return Experiments.list().keySet();
    }

    @ParameterizedTest
    @MethodSource("names")
    void aQuickRunShowsThePublishedFigureBesideOurs(String name) {
        assertThat(table(name).columns()).anyMatch(column -> column.startsWith("Published"));
        assertThat(table(name).rows()).isNotEmpty().flatExtracting(Map::values).doesNotContain(Double.NaN);
        assertThat(Experiments.claims(name, quick(name)).rows())
                .isNotEmpty()
                .allMatch(row -> !row.get("This run").toString().matches(".*(NaN|Infinity|no finite).*"));
        assertThat(quick(name).figures())
                .isNotEmpty()
                .extracting(Figure::name)
                .doesNotHaveDuplicates()
                .allMatch(figure -> figure.matches(name + "-[a-z0-9-]+"));
        assertThat(names()).filteredOn(other -> other.startsWith(name)).hasSize(1);
    }

    @Test
    void acqaTakesTheIterationsOfItsClosedForm() {
        // With no constraint active, each half step shrinks x − y by 1 − 1/280. So 10⁻⁹ takes 140·ln(5·10⁶‖x − y‖).
        double acqa = figure("split-equality-balls", "Iterations", "ACQA");
        assertThat(acqa).isBetween(140 * Math.log(5e6 * 0.05), 140 * Math.log(5e6 * 1.5));
        assertThat(figure("split-equality-balls", "Iterations", "RACQA")).isEqualTo(acqa);
    }

    @Test
    void theMainPapersGainsAreFoundAgain() {
        String name = "projection-contraction-deblur";
        assertThat(figure(name, "Published cat", "Algorithm 5")).isEqualTo(28.4803);
        assertThat(figure(name, "Gain", "Algorithm 3")).isCloseTo(1.1, within(0.5));
        assertThat(figure(name, "Gain", "Algorithm 5")).isCloseTo(13.2, within(3.0));
    }

    @Test
    void productsAreTheMethodsOwn() {
        // Both errors here take a product to measure.
        assertThat(figure("alternated-inertia-signal", "Products", "[50]")).isEqualTo(2 * 1000);
        assertThat(figure("three-step-l2", "Products", "Algorithm 2"))
                .isEqualTo(6 * figure("three-step-l2", "Iterations", "Algorithm 2"));
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 30, 45, 60})
    void rowMotionIsTheMotionModelInDoubles(int length) {
        Shape shape = new Shape(37, 3, 1);
        Volume image = Volumes.of(shape, (x, y, z) -> (x * x + 31 * y) % 256);
        Convolution model = Convolution.periodic(Psf.motion(length, 180), shape, FftEngine.FAST);
        Volume expected = model.newOutput();
        model.apply(image, expected);
        RowMotion motion = new RowMotion(length, shape);
        Vector x = DenseVector.of(DenseVector.entriesOf(image));
        Vector blurred = motion.newOutput();
        motion.apply(x, blurred);
        assertThat(DenseVector.entriesOf(blurred)).containsExactly(DenseVector.entriesOf(expected), within(1e-3));

        Vector brighter = motion.newOutput();
        x.map(value -> value + 1e-9);
        motion.apply(x, brighter);
        assertThat(brighter.get(40) - blurred.get(40)).isCloseTo(1e-9, within(1e-11));
    }

    @Test
    void theQuadratureIntegrates() {
        assertThat(UnitInterval.sample(t -> t).dot(UnitInterval.sample(Math::exp)))
                .isCloseTo(1, within(1e-13));
    }

    @Test
    void takesTheUsersImageOfAnyDepthAndSize() {
        Volume stack = Volumes.of(new Shape(11, 7, 3), (x, y, z) -> 1000 * (x / 3 + y + z));
        MemoryImage image = MemoryImage.of("steps", PixelType.UINT16, stack);
        Findings findings = Experiments.run("projection-contraction-deblur", true, image, Monitor.SILENT);
        assertThat(findings.notes()).anyMatch(note -> note.contains("11 x 7 pixels from the middle of steps"));
        assertThat(findings.tables().get("projection-contraction-deblur").rows())
                .hasSize(3);

        MemoryImage blank = MemoryImage.of("blank", PixelType.UINT8, stack.newZero());
        assertThatThrownBy(() -> Experiments.run("split-equality-deblur", true, blank, Monitor.SILENT))
                .isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> Experiments.run("nosuch", true, null, Monitor.SILENT))
                .hasMessageContaining("three-step-l2");
    }

    private static Findings quick(String name) {
        return RUNS.computeIfAbsent(name, unused -> Experiments.run(name, true, null, Monitor.SILENT));
    }

    private static Table table(String name) {
        return quick(name).tables().get(name);
    }

    private static double figure(String name, String column, String entrant) {
        return table(name).rows().stream()
                .filter(row -> row.get("In the paper").equals(entrant))
                .mapToDouble(row -> ((Number) row.get(column)).doubleValue())
                .findFirst()
                .orElseThrow();
    }
}
