package sfpdeblur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.image.PixelType;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.linear.Shape;

/** What may be written where, and what a failed or killed run leaves. */
class OutputsTest {
    private static final ImageInfo GREY = Samples.plane(PixelType.UINT8, false);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"a.tif", "a.png", "a.jpg", "a.zarr"})
    void anAbandonedResultLeavesNothing(String name) throws IOException {
        try (ImageSink sink = ImageFiles.create(folder.resolve(name), GREY, Metadata.NONE, false)) {
            Samples.fill(sink, GREY);
            assertThat(ImageFiles.isFinished(folder.resolve(name))).isFalse();
        }
        assertThat(Samples.names(folder)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.tif", "a.png", "a.zarr"})
    void aResultIsReplacedOnlyWithOverwriteAndOnlyOnCommit(String name) throws IOException {
        Path file = Samples.write(folder.resolve(name), GREY, Metadata.NONE);
        Samples.assertRefused(() -> ImageFiles.checkOutput(file, GREY, false), "overwrite");
        ImageInfo other = GREY.withShape(new Shape(9, 9, 1));
        for (boolean commit : new boolean[] {false, true}) {
            try (ImageSink sink = ImageFiles.create(file, other, Metadata.NONE, true)) {
                Samples.fill(sink, other);
                if (commit) {
                    sink.commit();
                }
            }
            assertThat(Samples.assertPattern(file).shape).isEqualTo(commit ? other.shape : GREY.shape);
            assertThat(Samples.names(folder)).containsExactly(name);
        }
    }

    @Test
    void aFileThatAppearsDuringTheRunIsKept() throws IOException {
        Path file = folder.resolve("a.tif");
        try (ImageSink sink = ImageFiles.create(file, GREY, Metadata.NONE, false)) {
            Files.writeString(file, "someone else's");
            assertThatThrownBy(sink::commit)
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageContaining("exists");
        }
        assertThat(file).hasContent("someone else's");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.tif", "a.zarr"})
    void anInputIsNeverTheOutput(String name) {
        Path file = Samples.write(folder.resolve(name), GREY, Metadata.NONE);
        try (Picture picture = ImageFiles.open(file)) {
            Path alias = folder.resolve(".").resolve(name);
            Samples.assertRefused(() -> ImageFiles.create(alias, GREY, picture.metadata(), true), "the input");
        }
    }

    @Test
    void refusesOutputsThatCannotWork() throws IOException {
        Path png = folder.resolve("a.png");
        Samples.assertRefused(
                () -> ImageFiles.checkOutput(png, Samples.hyperstack(PixelType.UINT8), false), "one grey");
        Samples.assertRefused(() -> ImageFiles.checkOutput(png, GREY.withType(PixelType.FLOAT), false), "floats");
        Samples.assertRefused(
                () -> ImageFiles.checkOutput(folder.resolve("a.jpg"), GREY.withType(PixelType.UINT16), false),
                "uint16");
        Samples.assertRefused(() -> ImageFiles.checkOutput(folder.resolve("a.doc"), GREY, false), ".tif");
        Samples.assertRefused(() -> ImageFiles.checkOutput(folder.resolve("no/a.tif"), GREY, false), "no folder");
        ImageInfo huge = GREY.withShape(new Shape(1 << 20, 1 << 20, 1 << 16));
        Samples.assertRefused(() -> ImageFiles.checkOutput(folder.resolve("a.tif"), huge, false), "the disk has");
        Path taken = Files.createDirectory(folder.resolve("b.tif"));
        Samples.assertRefused(() -> ImageFiles.checkOutput(taken, GREY, true), "a folder");
        assertThat(Samples.names(folder)).containsExactly("b.tif");
    }

    @Test
    void listsImagesAndNamesTheirResults() throws IOException {
        for (String name : List.of("B 1.TIF", "a.jpeg", "c.nd2", "notes.txt", "._a.jpeg", ".sfp-deblur-1.part")) {
            Files.createFile(folder.resolve(name));
        }
        Files.createDirectory(folder.resolve("plain.tif"));
        Samples.write(folder.resolve("d.ome.zarr"), GREY, Metadata.NONE);
        assertThat(ImageFiles.list(folder).stream()
                        .map(file -> ImageFiles.resultName(file, GREY.withType(PixelType.FLOAT))))
                .containsExactlyInAnyOrder("B 1.TIF", "a.tif", "c.tif", "d.ome.zarr");
        Samples.assertRefused(folder.resolve("missing.tif"), "no such file");
        Samples.assertRefused(folder.resolve("a.jpeg"), "empty");
    }

    @Test
    void opensNamesInAnyScript() {
        String name = "Zelle \u00fc \u7d30\u80de.TIFF";
        assumeTrue(
                Charset.forName(System.getProperty("sun.jnu.encoding"))
                        .newEncoder()
                        .canEncode(name),
                "The locale has no such names.");
        assertThat(Samples.assertPattern(Samples.write(folder.resolve(name), GREY, Metadata.NONE)).name)
                .isEqualTo(name);
    }

    @Test
    void anInterruptCancels() throws IOException {
        try (ImageSink sink = ImageFiles.create(folder.resolve("a.tif"), GREY, Metadata.NONE, false)) {
            Thread.currentThread().interrupt();
            assertThatThrownBy(() -> Samples.fill(sink, GREY)).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
        assertThat(Samples.names(folder)).isEmpty();
    }

    @Test
    void aKilledRunsFileGoesWithTheNextRunButALiveOneStays() throws Exception {
        Process killed = begin("killed.tif");
        List<String> abandoned = Samples.names(folder);
        killed.destroyForcibly().waitFor();
        assertThat(Samples.names(folder)).hasSize(1).isEqualTo(abandoned);
        assertThat(ImageFiles.list(folder)).isEmpty();

        Process live = begin("terminated.tif");
        try {
            Samples.write(folder.resolve("next.tif"), GREY, Metadata.NONE);
            assertThat(Samples.names(folder)).hasSize(2).doesNotContainAnyElementsOf(abandoned);
            assumeTrue(live.supportsNormalTermination(), "This system has no SIGTERM.");
        } finally {
            live.toHandle().destroy();
            live.waitFor();
        }
        assertThat(Samples.names(folder)).containsExactly("next.tif");
    }

    private Process begin(String name) throws IOException {
        Process process = Samples.java("64m", Unfinished.class, folder.resolve(name));
        assertThat(process.inputReader().readLine()).isEqualTo("written");
        return process;
    }

    /** Writes a result, and waits without committing it. */
    static final class Unfinished {
        private Unfinished() {}

        public static void main(String[] arguments) throws IOException {
            ImageInfo info = Samples.plane(PixelType.UINT8, false);
            try (ImageSink sink = ImageFiles.create(Path.of(arguments[0]), info, Metadata.NONE, false)) {
                Samples.fill(sink, info);
                System.out.println("written");
                System.in.read();
            }
        }
    }
}
