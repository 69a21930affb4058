package sfpdeblur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.image.ImageSource;
import sfpdeblur.image.PixelType;
import sfpdeblur.image.Voxel;
import sfpdeblur.io.files.FileNames;
import sfpdeblur.io.files.Folders;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.BadInputException;

/** Images whose every sample is known from its position, and the ways to write and check them. */
public final class Samples {
    public static final Voxel VOXEL = new Voxel(100, 110, 300);

    private Samples() {}

    /** Fits every sample type, and changes along every axis. peer.py has the same formula. */
    public static int value(int x, int y, int z, int channel, int frame) {
        return (x + 3 * y + 17 * z + 29 * channel + 43 * frame) % 113;
    }

    public static Volume volume(int channel, int frame, Region region) {
        Volume volume = new Volume(region.shape);
        for (int z = 0; z < region.shape.depth; z++) {
            for (int y = 0; y < region.shape.height; y++) {
                for (int x = 0; x < region.shape.width; x++) {
                    volume.row(y, z)[x] = value(region.x + x, region.y + y, region.z + z, channel, frame);
                }
            }
        }
        return volume;
    }

    public static ImageInfo hyperstack(PixelType type) {
        return new ImageInfo("cells", new Shape(37, 23, 5), 3, 2, type, false, VOXEL);
    }

    public static ImageInfo plane(PixelType type, boolean rgb) {
        return new ImageInfo("photo", new Shape(37, 23, 1), rgb ? 3 : 1, 1, type, rgb, null);
    }

    public static List<Region> tiles(Shape image, Shape tile) {
        List<Region> tiles = new ArrayList<>();
        for (int z = 0; z < image.depth; z += tile.depth) {
            for (int y = 0; y < image.height; y += tile.height) {
                for (int x = 0; x < image.width; x += tile.width) {
                    tiles.add(new Region(x, y, z, tile).grown(axis -> 0, image));
                }
            }
        }
        return tiles;
    }

    /** Writes the pattern in small regions, in a shuffled order. */
    public static void fill(ImageSink sink, ImageInfo info) {
        List<Region> tiles = tiles(info.shape, new Shape(info.shape.width / 2 + 1, info.shape.height / 2 + 1, 3));
        Collections.shuffle(tiles, new Random(1));
        for (Region tile : tiles) {
            for (int i = info.channels * info.frames - 1; i >= 0; i--) {
                sink.write(
                        i % info.channels, i / info.channels, tile, volume(i % info.channels, i / info.channels, tile));
            }
        }
    }

    public static Path write(Path file, ImageInfo info, Metadata metadata) {
        try (ImageSink sink = ImageFiles.create(file, info, metadata, false)) {
            fill(sink, info);
            sink.commit();
        }
        return file;
    }

    public static void copy(Picture from, ImageSink to) {
        try (to) {
            for (int t = 0; t < from.info().frames; t++) {
                for (int c = 0; c < from.info().channels; c++) {
                    to.write(c, t, Region.whole(from.info().shape), from.read(c, t));
                }
            }
            to.commit();
        }
    }

    /** Checks the whole image, and a region that starts and ends inside strips, tiles and chunks. */
    public static void assertPattern(ImageSource image) {
        ImageInfo info = image.info();
        Region inner = Region.between(
                axis -> info.shape.length(axis) / 3, axis -> info.shape.length(axis) - info.shape.length(axis) / 5);
        for (int t = 0; t < info.frames; t++) {
            for (int c = 0; c < info.channels; c++) {
                for (Region region : List.of(Region.whole(info.shape), inner)) {
                    assertThat(image.read(c, t, region).distance(volume(c, t, region)))
                            .as("%s, channel %d, frame %d, %s", info.name, c, t, region)
                            .isZero();
                }
            }
        }
    }

    public static ImageInfo assertPattern(Path file) {
        try (Picture picture = ImageFiles.open(file)) {
            assertPattern(picture);
            return picture.info();
        }
    }

    public static float[] firstRow(Path file, int channel) {
        try (Picture picture = ImageFiles.open(file)) {
            return picture.read(channel, 0).row(0);
        }
    }

    public static void assertRefused(Runnable action, String words) {
        assertThatThrownBy(action::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words)
                .hasMessageNotContaining("\n");
    }

    public static void assertRefused(Path file, String words) {
        assertRefused(() -> ImageFiles.open(file).close(), words);
    }

    public static List<String> names(Path folder) throws IOException {
        return Folders.entries(folder).stream().map(FileNames::of).sorted().toList();
    }

    /** Starts a class of the tests in a JVM of its own. */
    public static Process java(String heap, Class<?> main, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }
}
