package sfpdeblur.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sfpdeblur.blur.Psf;
import sfpdeblur.chart.Figure;
import sfpdeblur.chart.Plot;
import sfpdeblur.chart.Series;
import sfpdeblur.estimate.PsfSource;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.restore.Boundary;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Settings;
import sfpdeblur.restore.Simulation;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Monitor;

class ComparisonTest {
    private static final Settings BRIEF = Settings.defaults().iterations(8).noise(1);

    @Test
    void givesATableCurvesForEachChannelAndAMontage() {
        Findings findings = compare(job(1), BRIEF, "cq", "kesornprom", "richardson-lucy", "CQ");
        List<Map<String, Object>> rows = rows(findings);
        assertThat(rows)
                .extracting(row -> row.get("Method"))
                .containsExactly("cq", "cq", "kesornprom", "kesornprom", "richardson-lucy", "richardson-lucy");
        assertThat(findings.figures())
                .extracting(Figure::name)
                .containsExactly(
                        "compare-iterations-1",
                        "compare-time-1",
                        "compare-iterations-2",
                        "compare-time-2",
                        "compare-montage");
        Series curve = ((Plot) findings.figures().get(2)).series().get(0);
        assertThat(curve.x()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8);
        assertThat(curve.y()[0]).isCloseTo((double) rows.get(1).get("PSNR in"), within(1e-4));
        assertThat(curve.y()[8])
                .isCloseTo((double) rows.get(1).get("PSNR"), within(1e-4))
                .isGreaterThan(curve.y()[0]);
        assertThat(((Plot) findings.figures().get(3)).series().get(0).x()).isSorted();
    }

    @Test
    void eachMethodTakesItsOwnTuning() {
        List<Map<String, Object>> together =
                rows(compare(job(1), BRIEF.tuning("step=0.2,mu=0.1"), "cq", "dong", "wiener"));
        assertThat(together.get(0).get("PSNR"))
                .isEqualTo(rows(compare(job(1), BRIEF.tuning("step=0.2"), "cq"))
                        .get(0)
                        .get("PSNR"));
        assertThat(together.get(2).get("PSNR"))
                .isNotEqualTo(rows(compare(job(1), BRIEF, "dong")).get(0).get("PSNR"));
        assertThatThrownBy(() -> compare(job(1), BRIEF.tuning("nu=1"), "cq", "dong"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("nu=1");
    }

    @Test
    void eachKindOfMethodIsWarmedUpOnce() {
        assertThat(Lineup.oneOfEachKind(Lineup.of(Comparison.DEFAULT_METHODS, BRIEF)))
                .extracting(Settings::methodName)
                .containsExactly("auto", "kesornprom", "richardson-lucy", "wiener");
    }

    @Test
    void aMethodThatDivergesLosesOnlyItsOwnResult() {
        Findings findings = compare(job(1), BRIEF.iterations(100).tuning("step=1000"), "tseng", "lopez");
        assertThat(rows(findings)).extracting(row -> row.get("Stop")).hasSize(3).containsOnlyOnce("diverged");
    }

    @Test
    void aStackRestoredPlaneByPlaneGetsTheEndsOfItsCurves() {
        Findings findings =
                compare(job(3).region(Region.at(axis -> axis < 2 ? 5 : 0, new Shape(20, 12, 3))), BRIEF, "cq");
        assertThat(((Plot) findings.figures().get(0)).series().get(0).x()).containsExactly(0, 8);
        assertThat(findings.figures().get(4).render().getWidth()).isGreaterThan(600);
    }

    private static Findings compare(Job job, Settings settings, String... methods) {
        return Comparison.run(job, List.of(methods), settings, Monitor.SILENT);
    }

    private static List<Map<String, Object>> rows(Findings findings) {
        return findings.tables().get("compare").rows();
    }

    private static Job job(int depth) {
        Shape shape = new Shape(40, 30, depth);
        Volume first = Volumes.of(shape, (x, y, z) -> (x / 7 + y / 6 + z) % 2 * 150 + 40);
        Volume second = Volumes.of(shape, (x, y, z) -> x / 9 % 2 * 100 + 3 * y);
        MemoryImage sharp = MemoryImage.of("squares", PixelType.FLOAT, first, second);
        MemoryImage blurred = new MemoryImage(sharp.info());
        List<Psf> psf = List.of(Psf.motion(5, 0));
        Simulation.blur(sharp, PsfSource.of(psf), Boundary.OPEN, 1, 1, blurred, Monitor.SILENT);
        return Job.of(blurred, psf).reference(sharp);
    }
}
