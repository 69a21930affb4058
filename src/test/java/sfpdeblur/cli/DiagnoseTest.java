package sfpdeblur.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sfpdeblur.io.ImageFiles;
import sfpdeblur.io.format.Picture;

class DiagnoseTest {
    private static final String PSF = " --psf motion --length 7 --angle 30 --method wiener ";

    @TempDir
    Path folder;

    @BeforeEach
    void write() {
        Pictures.sharpAndBlurred(folder);
    }

    private Run deblur(String input, String rest) {
        return Run.in(folder, "deblur ~/" + input + PSF + rest);
    }

    @Test
    void itWritesAPictureAndChangesNeitherPixelsNorRecord() throws IOException {
        deblur("blurred.tif", "--output ~/plain.tif").succeeded();
        deblur("blurred.tif", "--output ~/out.tif --diagnose ~/run.png").succeeded();
        assertThat(ImageIO.read(folder.resolve("run.png").toFile()).getWidth()).isGreaterThan(600);
        assertThat(Pictures.pixels(folder.resolve("out.tif"))).isEqualTo(Pictures.pixels(folder.resolve("plain.tif")));
        try (Picture result = ImageFiles.open(folder.resolve("out.tif"))) {
            assertThat(result.metadata().settings()).contains("wiener").doesNotContain("diagnose");
        }
    }

    @Test
    void aBadPlaceIsRefusedBeforeTheWork() throws IOException {
        Files.writeString(folder.resolve("mine.png"), "mine");
        deblur("blurred.tif", "--output ~/out.tif --diagnose ~/mine.png").refused("overwrite");
        deblur("blurred.tif", "--output ~/out.tif --diagnose ~/blurred.tif --overwrite")
                .refused("input");
        deblur("blurred.tif", "--output ~/out.png --diagnose ~/out.png").refused("two outputs");
        deblur("blurred.tif", "--output ~/out.tif --diagnose ~/run.jpg").refused(".png");
        deblur("blurred.tif", "--output ~/out.tif --diagnose true").refused("PNG file");
        assertThat(folder.resolve("out.tif")).doesNotExist();
        assertThat(folder.resolve("mine.png")).hasContent("mine");
    }

    @Test
    void aFolderGetsAPictureForEachImage() throws IOException {
        Path in = Files.createDirectory(folder.resolve("in"));
        Files.copy(folder.resolve("blurred.tif"), in.resolve("a.tif"));
        Files.copy(folder.resolve("blurred.tif"), in.resolve("b.tif"));
        deblur("in", "--output ~/out --diagnose ~/in").refused("folder of its own");
        deblur("in", "--output ~/out --diagnose ~/out").refused("folder of its own");
        deblur("in", "--output ~/out --diagnose ~/run.png").refused("give diagnose a folder");
        deblur("in", "--output ~/out --diagnose ~/seen").succeeded();
        assertThat(Pictures.names(folder.resolve("seen")))
                .containsExactly("a.tif-diagnosis.png", "b.tif-diagnosis.png");
    }
}
