package sfpdeblur.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.PixelType;
import sfpdeblur.io.format.Format;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.metadata.Metadata;

/** What every registered format must do. */
class FormatsTest {
    static List<Format> formats() {
        return Formats.all();
    }

    @ParameterizedTest
    @MethodSource("formats")
    void aResultIsKnownByItsContentsAndReadsBack(Format format, @TempDir Path folder) throws IOException {
        ImageInfo info = Samples.plane(PixelType.UINT8, false);
        for (String ending : format.offeredEndings()) {
            Path file = folder.resolve("a." + ending);
            assertThat(Formats.ofName(file)).isSameAs(format);
            assertThat(ImageFiles.isFinished(file)).isFalse();
            Samples.write(file, info, Metadata.NONE.withSettings("a=1"));
            assertThat(ImageFiles.isFinished(file)).isTrue();

            Path nameless = Files.move(file, folder.resolve("nameless"), StandardCopyOption.REPLACE_EXISTING);
            assertThat(Formats.ofContents(nameless)).isSameAs(format);
            try (Picture picture = ImageFiles.open(nameless)) {
                assertThat(picture.info().shape).isEqualTo(info.shape);
                assertThat(picture.metadata().settings()).isEqualTo("a=1");
                if (!format.isLossy()) {
                    Samples.assertPattern(picture);
                }
            }
        }
    }

    @Test
    void noEndingIsClaimedTwice() {
        assertThat(Formats.all()).flatMap(Format::endings).doesNotHaveDuplicates();
    }

    @Test
    void theListsHoldWhatUsersType() {
        assertThat(Formats.lossless()).contains("tif", "png", "zarr").doesNotContain("jpg");
        assertThat(Formats.endings()).contains(".tif, .ome.tif, .png, .jpg", ".zarr");
    }
}
