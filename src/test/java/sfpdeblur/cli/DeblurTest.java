package sfpdeblur.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.plugin.ChannelSplitter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sfpdeblur.commands.DeblurCommand;
import sfpdeblur.commands.task.Runner;
import sfpdeblur.commands.task.Task;
import sfpdeblur.image.ImageSink;
import sfpdeblur.restore.Report;
import sfpdeblur.support.Monitor;

/** Restoring one image from the terminal. */
class DeblurTest {
    private static final String DEBLUR = "deblur ~/blurred.tif --psf motion --length 7 --angle 30 ";

    @TempDir
    Path folder;

    private final ByteArrayOutputStream said = new ByteArrayOutputStream();
    private final PrintStream stream = new PrintStream(said, true, UTF_8);

    @BeforeEach
    void writeInputs() {
        Pictures.sharpAndBlurred(folder);
    }

    @Test
    void restoresAndReportsTheTruePsnr() {
        Run run = run(DEBLUR + "--reference ~/sharp.tif --table ~/t.csv --output ~/o.tif");
        double before = Pictures.psnr(pixels("blurred.tif"), pixels("sharp.tif"));
        double after = Pictures.psnr(pixels("o.tif"), pixels("sharp.tif"));
        assertThat(after).isGreaterThan(before + 2);
        Map<String, Object> row = Pictures.rows(folder.resolve("t.csv")).get(0);
        assertThat(String.join(",", row.keySet()))
                .startsWith("Image,Channel,Frame,Method,Iterations,Stop,Noise,Residual,Seconds,PSNR in,PSNR,SNR,SSIM");
        assertThat((Double) row.get("PSNR in")).isCloseTo(before, within(0.01));
        assertThat((Double) row.get("PSNR")).isCloseTo(after, within(0.01));
        assertThat(run.out()).contains("PSNR", "blurred.tif");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void recordsItsSettingsInTheResult() {
        run(DEBLUR + "--method cq --iterations 3 --threads 1 --output ~/o.tif");
        assertThat(Pictures.open(folder.resolve("o.tif")).getInfoProperty())
                .contains("deblur: psf=motion length=7 angle=30 iterations=3 method=cq")
                .doesNotContain("threads", "output");
    }

    @Test
    void aPsfFileWithACommaInItsNameGivesWhatItsModelGives() {
        run("psf --psf motion --length 7 --angle 30 --output ~/7,+30.tif");
        run(DEBLUR + "--method cq --iterations 5 --type float --output ~/model.tif");
        run("deblur ~/blurred.tif --psf ~/7,+30.tif --method cq --iterations 5 --type float --output ~/file.tif");
        assertThat(pixels("file.tif")).containsExactly(pixels("model.tif"), within(1e-2f));
    }

    @Test
    void eachChannelTakesItsOwnEntryOfAList() {
        Pictures.save(Pictures.blocks(2, 2), folder.resolve("two.tif"));
        Pictures.save(ChannelSplitter.split(Pictures.blocks(2, 2))[1], folder.resolve("second.tif"));
        run("psf --psf disk --radius 1,3 --output ~/psf.tif");
        String how = " --method cq --iterations 3 --type float --range 0,inf";
        run("deblur ~/second.tif --psf disk --radius 3 --output ~/alone.tif" + how);
        for (String psf : List.of("disk --radius 1,3", "gaussian,disk --sigma 1 --radius 3", "~/psf.tif")) {
            run("deblur ~/two.tif --psf " + psf + " --output ~/o.tif --overwrite" + how);
            ImagePlus second = ChannelSplitter.split(Pictures.open(folder.resolve("o.tif")))[1];
            assertThat(Pictures.pixels(second)).as(psf).containsExactly(pixels("alone.tif"), within(1e-2f));
        }
    }

    @Test
    void fusedViewsBeatEitherAlone() {
        for (int angle : new int[] {0, 90}) {
            String blur = " --psf motion --length 9 --angle " + angle;
            run("blur ~/sharp.tif --noise 3 --seed " + angle + " --output ~/" + angle + ".tif" + blur);
            run("deblur ~/" + angle + ".tif --output ~/alone" + angle + ".tif" + blur);
        }
        run("deblur ~/0.tif ~/90.tif --fuse --psf motion --length 9 --angle 0,90 --output ~/fused.tif");
        assertThat(psnr("fused.tif")).isGreaterThan(Math.max(psnr("alone0.tif"), psnr("alone90.tif")));
    }

    @Test
    void aRegionIsCutToTheImage() {
        run(DEBLUR + "--region -4,30,20,500 --output ~/o.tif");
        assertThat(Pictures.open(folder.resolve("o.tif")).getDimensions()).containsExactly(16, 10, 1, 1, 1);
    }

    @Test
    void voxelStandsInForACalibration() {
        Run run = run("deblur ~/blurred.tif --psf widefield --na 1.4 --wavelength 520 --voxel 200,200 --method wiener"
                + " --output ~/o.tif");
        assertThat(run.out()).contains("immersion to be oil");
        assertThat(run.err().lines()).singleElement().asString().contains("warning", "undersampled");
        assertThat(Pictures.open(folder.resolve("o.tif")).getCalibration().scaled())
                .isTrue();
    }

    @Test
    void drawsProgressOnlyOnATerminalAndWipesIt() {
        assertThat(run(new Terminal(stream, stream, true), Runner.LOCAL)).isZero();
        assertThat(said.toString(UTF_8)).contains("\r[", "% blurred.tif", " \rImage");
    }

    @Test
    void aCancelledRunLeavesNothing() throws IOException {
        Terminal terminal = new Terminal(stream, stream, false);
        terminal.cancel();
        assertThat(run(terminal, Runner.LOCAL)).isEqualTo(1);
        assertThat(Pictures.names(folder)).containsExactly("blurred.tif", "sharp.tif");
    }

    @Test
    void runningOutOfMemoryIsOneLineAndLeavesNothing() throws IOException {
        Runner greedy = new Runner() {
            @Override
            public List<Report> restore(Task task, ImageSink sink, Monitor monitor) {
                throw new OutOfMemoryError("Java heap space");
            }
        };
        assertThat(run(new Terminal(stream, stream, false), greedy)).isEqualTo(1);
        assertThat(said.toString(UTF_8).lines())
                .singleElement()
                .asString()
                .contains("-Xmx")
                .doesNotContain("Error");
        assertThat(Pictures.names(folder)).containsExactly("blurred.tif", "sharp.tif");
    }

    @Test
    void aLineCanBeReadWithoutRunningIt() throws IOException {
        DeblurCommand command = Arguments.deblur(
                Run.words(folder, "~/blurred.tif --psf disk --radius 2 --region 0,0,9,8 --output ~/o.tif"));
        try (Task task = command.openTask(Monitor.SILENT)) {
            assertThat(task.check(Monitor.SILENT).shape.size()).isEqualTo(72);
        }
        assertThat(command.output()).isEqualTo(folder.resolve("o.tif").toFile());
        assertThat(Pictures.names(folder)).containsExactly("blurred.tif", "sharp.tif");
    }

    private int run(Terminal terminal, Runner runner) {
        return Main.run(Run.words(folder, DEBLUR + "--table ~/t.csv --output ~/o.tif"), terminal, runner);
    }

    private Run run(String line) {
        return Run.in(folder, line).succeeded();
    }

    private float[] pixels(String name) {
        return Pictures.pixels(folder.resolve(name));
    }

    private double psnr(String name) {
        return Pictures.psnr(pixels(name), pixels("sharp.tif"));
    }
}
