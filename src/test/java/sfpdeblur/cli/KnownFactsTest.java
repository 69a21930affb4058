package sfpdeblur.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sfpdeblur.commands.DeblurCommand;
import sfpdeblur.commands.task.Task;
import sfpdeblur.image.ImageSink;
import sfpdeblur.io.ImageFiles;
import sfpdeblur.support.Monitor;

/** The options mask, saturation, gain, background and repair in a terminal. */
class KnownFactsTest {
    private static final String BLUR = " --psf motion --length 7 --angle 30";
    private static final String DEBLUR = "deblur ~/blurred.tif" + BLUR + " --output ~/out.tif --overwrite";

    @TempDir
    Path folder;

    @BeforeEach
    void writeImages() {
        Pictures.sharpAndBlurred(folder);
        saveMask(Pictures.WIDTH, 20);
    }

    /** Writes a mask with a hole of 3 x 3 pixels. */
    private void saveMask(int width, int left) {
        ByteProcessor mask = new ByteProcessor(width, Pictures.HEIGHT);
        mask.set(255);
        mask.setValue(0);
        mask.fillRect(left, 20, 3, 3);
        Pictures.save(new ImagePlus("mask", mask), folder.resolve("mask.tif"));
    }

    private String said(String options) {
        Run run = Run.in(folder, DEBLUR + options).succeeded();
        return run.out() + run.err();
    }

    @Test
    void whatLiesUnderAMaskDoesNotMatterInAFolder() throws IOException {
        Files.createDirectory(folder.resolve("in"));
        ImagePlus image = Pictures.open(folder.resolve("blurred.tif"));
        Pictures.save(image, folder.resolve("in/clean.tif"));
        image.getProcessor().setValue(250);
        image.getProcessor().fillRect(20, 20, 3, 3);
        Pictures.save(image, folder.resolve("in/spoilt.tif"));
        Run.in(folder, "deblur ~/in --mask ~/mask.tif --output ~/out" + BLUR).succeeded();
        assertThat(Pictures.pixels(folder.resolve("out/spoilt.tif")))
                .isEqualTo(Pictures.pixels(folder.resolve("out/clean.tif")));
    }

    @Test
    void aMaskMustExistAndFitAndIsNeverOverwritten() {
        String masked = "deblur ~/blurred.tif --mask ~/mask.tif --overwrite" + BLUR;
        Run.in(folder, masked + " --output ~/mask.tif").refused("would change the input");
        Run.in(folder, masked + " --output ~/out.tif --table ~/mask.tif").refused("would change the input");
        Run.in(folder, DEBLUR + " --mask ~/absent.tif").refused("absent.tif");
        saveMask(30, 20);
        Run.in(folder, DEBLUR + " --mask ~/mask.tif").refused("The mask mask.tif", "30 x 40", "48 x 40");
    }

    @Test
    void aRunResumesOnlyWithTheSameMask() {
        String line = "~/blurred.tif --mask ~/mask.tif --output ~/out.zarr" + BLUR;
        DeblurCommand command = Arguments.deblur(Run.words(folder, line));
        try (Task task = command.openTask(Monitor.SILENT);
                ImageSink sink = ImageFiles.create(
                        folder.resolve("out.zarr"), task.check(Monitor.SILENT), task.metadata(), false)) {
            task.restorer().begin(task.job(), sink, Monitor.SILENT).restore(0, 0);
        }
        saveMask(Pictures.WIDTH, 10);
        Run.in(folder, "deblur " + line).refused("overwrite");
        saveMask(Pictures.WIDTH, 20);
        Run run = Run.in(folder, "deblur " + line).succeeded();
        assertThat(run.out() + run.err()).contains("Resuming: 1 of 1");
    }

    @Test
    void saturationIsFoundGivenOrNone() {
        ImagePlus image = Pictures.open(folder.resolve("blurred.tif"));
        image.getProcessor().multiply(1.6);
        Pictures.save(image, folder.resolve("blurred.tif"));
        assertThat(said("")).contains("255 count as saturated");
        assertThat(said(" --saturation 240")).contains("240 count as saturated");
        assertThat(said(" --saturation inf")).doesNotContain("saturated");
        assertThat(said(" --saturation 256")).doesNotContain("saturated");
    }

    @Test
    void gainAndBackgroundAreReported() {
        assertThat(said(" --gain 0.02")).contains("gain 0.02");
        assertThat(said(" --gain 2 --method wiener")).contains("gain has no effect");
        assertThat(said(" --background bright")).contains("bright field");
    }

    @Test
    void valuesThatMakeNoSenseAreRefused() {
        Run.in(folder, DEBLUR + " --gain -1").refused("gain", "0 or more");
        Run.in(folder, DEBLUR + " --saturation 0").refused("saturation", "inf for none");
        Run.in(folder, DEBLUR + " --saturation high").refused("saturation", "high");
        Run.in(folder, DEBLUR + " --background grey").refused("background", "dark, bright");
        Run.in(folder, DEBLUR + " --repair yes").refused("repair", "always, none");
    }

    @Test
    void blurAndDeblurWorkInLinearLightWithAGamma() {
        ByteProcessor stripes = new ByteProcessor(32, 32);
        for (int i = 0; i < 32 * 32; i++) {
            stripes.set(i, i % 2 * 255);
        }
        Pictures.save(new ImagePlus("stripes", stripes), folder.resolve("stripes.tif"));
        Run.in(folder, "blur ~/stripes.tif --psf gaussian --sigma 2 --gamma srgb --output ~/grey.tif")
                .succeeded();
        // Half the light of white is 187.5 in sRGB.
        assertThat(Pictures.open(folder.resolve("grey.tif")).getProcessor().get(16, 16))
                .isBetween(187, 188);
        assertThat(said(" --gamma 2.2")).containsOnlyOnce("a gamma of 2.2 undone");
        assertThat(said("")).doesNotContain("linear light");
        Run.in(folder, DEBLUR + " --gamma linear").refused("gamma", "srgb or a number");
    }
}
