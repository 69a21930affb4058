package sfpdeblur.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sfpdeblur.cli.Pictures;
import sfpdeblur.cli.Run;

/** The dialogs in real ImageJ: their preview, the recorder, and Esc. */
class DialogIT {
    @TempDir
    Path folder;

    @Test
    void aDialogAndItsRecordingGiveTheTerminalsPixels() throws Exception {
        InstalledImageJ imageJ = new InstalledImageJ(folder);
        Pictures.sharpAndBlurred(folder);
        Run run = imageJ.drive(DialogUser.class);
        assertThat(run.out())
                .as(run.err())
                .contains(
                        "first choice: auto",
                        "at first: [psf, strength, method]",
                        "blind: true",
                        "for motion: [psf, length, angle, strength, method]",
                        "remembered: 30",
                        "diagnosis shown: true",
                        "ticked: true",
                        "images after Esc: +0",
                        "macro stopped: true",
                        "SFP Deblur Folder waits. Fill in: Input folder, Output folder",
                        "SFP Reproduce Paper is ready. Kesornprom",
                        "recorded 3: run(\"SFP Deblur...\", \"psf=motion length=7 angle=30\");")
                .contains(DialogUser.OTHER_COMMANDS)
                .doesNotContain("Exception");
        Run.in(folder, "deblur ~/blurred.tif --psf motion --length 7 --angle 30 --output ~/terminal.tif")
                .succeeded();
        assertThat(pixels("dialog.tif")).isEqualTo(pixels("terminal.tif")).isEqualTo(pixels("replay0.tif"));
        assertThat(pixels("titled.tif")).isEqualTo(pixels("replay1.tif")).isNotEqualTo(pixels("dialog.tif"));
        assertThat(pixels("blind.tif")).isEqualTo(pixels("replay2.tif")).isNotEqualTo(pixels("titled.tif"));
    }

    private float[] pixels(String name) {
        return Pictures.pixels(folder.resolve(name));
    }
}
