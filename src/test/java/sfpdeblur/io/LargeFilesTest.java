package sfpdeblur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import ij.ImageStack;
import ij.plugin.FileInfoVirtualStack;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.image.PixelType;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.io.tiff.Tiffs;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/** Files far larger than the heap. They are mostly holes, so they take neither time nor room. */
class LargeFilesTest {
    private static final Shape PATCH = new Shape(50, 40, 1);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"stack.tif, 2048, 600", "stack.ome.tif, 2048, 600", "plane.tif, 50000, 1"})
    void writesAndReadsOver4GigabytesInASmallHeap(String name, int side, int depth) throws Exception {
        assumeTrue(folder.toFile().getUsableSpace() > 6e9, "The disk has under 6 GB free.");
        Path file = folder.resolve(name);
        assertThat(Samples.java("24m", Corners.class, file, side, depth).waitFor())
                .isZero();
        assertThat(Files.size(file)).isGreaterThan(1L << 32);
        if (name.equals("stack.tif")) {
            ImageStack stack = FileInfoVirtualStack.openVirtual(file.toString()).getStack();
            assertThat(stack.getSize()).isEqualTo(depth);
            assertThat(stack.getProcessor(depth).get(side - 1, side - 1))
                    .isEqualTo(Samples.value(side - 1, side - 1, depth - 1, 0, 0));
        }
    }

    @Test
    void readsOneCompressedStripLargerThanTheHeap() throws Exception {
        int side = 10_000;
        ByteArrayOutputStream strip = new ByteArrayOutputStream();
        Volume corner = Samples.volume(0, 0, lastPatch(new Shape(side, side, 1)));
        try (OutputStream out = new DeflaterOutputStream(strip, new Deflater(Deflater.BEST_SPEED))) {
            byte[] row = new byte[side];
            for (int y = PATCH.height - side; y < PATCH.height; y++) {
                for (int x = 0; y >= 0 && x < PATCH.width; x++) {
                    row[side - PATCH.width + x] = (byte) corner.row(y)[x];
                }
                out.write(row);
            }
        }
        Path file = Tiffs.write(
                folder.resolve("a.tif"), side, side, tags -> tags.shorts(TIFF.TAG_COMPRESSION, 8), strip.toByteArray());
        assertThat(Samples.java("24m", Corners.class, file).waitFor()).isZero();
    }

    @Test
    void readsAPngLargerThanTheHeap() throws Exception {
        assertThat(Samples.java("24m", Corners.class, folder.resolve("a.png"), 4000, 1)
                        .waitFor())
                .isZero();
    }

    private static Region lastPatch(Shape image) {
        return Region.at(axis -> image.length(axis) - PATCH.length(axis), PATCH);
    }

    /** Writes the last corner of an image if it is given a size, and then reads that corner. */
    static final class Corners {
        private Corners() {}

        public static void main(String[] arguments) {
            Path file = Path.of(arguments[0]);
            if (arguments.length > 1) {
                int side = Integer.parseInt(arguments[1]);
                Shape shape = new Shape(side, side, Integer.parseInt(arguments[2]));
                ImageInfo info = Samples.plane(PixelType.UINT16, false).withShape(shape);
                try (ImageSink sink = ImageFiles.create(file, info, Metadata.NONE, false)) {
                    sink.write(0, 0, lastPatch(shape), Samples.volume(0, 0, lastPatch(shape)));
                    sink.commit();
                }
            }
            try (Picture picture = ImageFiles.open(file)) {
                Region corner = lastPatch(picture.info().shape);
                System.exit(picture.read(0, 0, corner).distance(Samples.volume(0, 0, corner)) == 0 ? 0 : 1);
            }
        }
    }
}
