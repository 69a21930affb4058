package sfpdeblur.optics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static sfpdeblur.optics.SampleCells.VOXEL;
import static sfpdeblur.optics.Spots.placed;
import static sfpdeblur.optics.Spots.recorded;
import static sfpdeblur.optics.Spots.withPeak;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import sfpdeblur.cli.Main;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.image.PixelType;
import sfpdeblur.image.Voxel;
import sfpdeblur.io.ImageFiles;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.restore.quality.Quality;
import sfpdeblur.support.Monitor;

/**
 * A PSF file in each form that people bring restores the sample's first cell as well as the clean PSF does. Set
 * -Dprepare.method=auto for that method's figures, which takes longer.
 */
class PreparedRestorationTest {
    private static final String METHOD = System.getProperty("prepare.method", "wiener");
    private static final Region CELL = new Region(4, 4, 2, new Shape(60, 60, 24));
    private static final Volume CLEAN = model(VOXEL, 45, 21);

    @TempDir
    static Path folder;

    private static Volume truth;
    private static double clean;

    @BeforeAll
    static void restoreWithTheCleanPsf() {
        SampleCells cells = new SampleCells();
        truth = cells.truth().crop(CELL);
        Volume blurred = cells.recorded().crop(CELL);
        write("in.tif", blurred, VOXEL);
        clean = restored(CLEAN, VOXEL);
        System.out.printf(Locale.ROOT, "Input %.2f dB, with the clean PSF %.2f dB%n", psnr(blurred), clean);
        assertThat(clean).isGreaterThan(psnr(blurred) + 1);
    }

    static Stream<Arguments> forms() {
        Shape even = new Shape(46, 46, 22);
        Volume moved = placed(CLEAN, new Shape(59, 59, 27), 5, -3, 2);
        Voxel finer = new Voxel(60, 60, 150);
        return Stream.of(
                arguments(named("another scale", withPeak(CLEAN, 60_000)), VOXEL),
                arguments(named("even, peak after the middle", placed(CLEAN, even, 0, 0, 0)), VOXEL),
                arguments(named("even, peak before the middle", placed(CLEAN, even, -1, -1, -1)), VOXEL),
                arguments(named("off centre", moved), VOXEL),
                arguments(named("offset and noise", recorded(withPeak(moved, 20_000), 100, 3, 1)), VOXEL),
                arguments(
                        named("wider and deeper than the image", placed(CLEAN, new Shape(141, 141, 61), 0, 0, 0)),
                        VOXEL),
                arguments(named("another voxel size", model(finer, 67, 35)), finer));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("forms")
    void restoresWithinThreeTenthsOfADecibel(Volume psf, Voxel voxel, TestInfo form) {
        double gain = restored(psf, voxel) - clean;
        System.out.printf(Locale.ROOT, "%+.2f dB: %s%n", gain, form.getDisplayName());
        assertThat(gain).isGreaterThan(-0.3);
    }

    private static double restored(Volume psf, Voxel voxel) {
        Path result = folder.resolve("out.tif");
        List<String> line =
                new ArrayList<>(List.of("deblur", folder.resolve("in.tif").toString(), "--overwrite"));
        line.addAll(List.of("--psf", write("psf.tif", psf, voxel).toString(), "--output", result.toString()));
        line.addAll(List.of(("--method " + METHOD).split(" ")));
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(text, true);
        assertThat(Main.run(line.toArray(String[]::new), out, out))
                .as(text::toString)
                .isZero();
        try (Picture picture = ImageFiles.open(result)) {
            return psnr(picture.read(0, 0));
        }
    }

    private static double psnr(Volume image) {
        return Quality.psnr(image, truth, Voxels.max(truth) - SampleCells.OFFSET);
    }

    /** Whole counts are saved in 16 bits, as a camera saves them. */
    private static Path write(String name, Volume pixels, Voxel voxel) {
        PixelType type = pixels.sum(value -> Math.abs(value % 1)) == 0 ? PixelType.UINT16 : PixelType.FLOAT;
        ImageInfo info = new ImageInfo(name, pixels.shape(), 1, 1, type, false, voxel);
        try (ImageSink sink = ImageFiles.create(folder.resolve(name), info, Metadata.NONE, true)) {
            sink.write(0, 0, Region.whole(pixels.shape()), pixels);
            sink.commit();
        }
        return folder.resolve(name);
    }

    private static Volume model(Voxel voxel, int side, int depth) {
        return SampleCells.MICROSCOPE
                .psfOfSize(voxel, new Shape(side, side, depth), Monitor.SILENT)
                .weights();
    }
}
