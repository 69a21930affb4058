package sfpdeblur.io.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.measure.Calibration;
import ij.plugin.FileInfoVirtualStack;
import ij.process.ByteProcessor;
import ij.process.LUT;
import ij.process.ShortProcessor;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.PixelType;
import sfpdeblur.io.ImageFiles;
import sfpdeblur.io.Samples;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.io.metadata.Units;
import sfpdeblur.io.tags.TiffDirectory;
import sfpdeblur.io.tiff.Tiffs;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;

/** ImageJ's images and files, with ImageJ's own opener and saver as the judge. */
class ImageJTest {
    private static final String SETTINGS = "method=cq sigma=2 \u00b5m";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"out.tif", "out.ome.tif"})
    void aHyperstackSurvivesFromFileToFile(String name) {
        try (Picture picture = ImageFiles.open(saved(hyperstack()))) {
            assertThat(picture.info().voxel).hasToString("130 x 140 x 300 nm");
            Samples.copy(picture, ImageFiles.create(folder.resolve(name), picture.info(), recorded(picture), false));
        }
        assertSurvived(open(folder.resolve(name)));
        try (Picture result = ImageFiles.open(folder.resolve(name))) {
            Samples.assertPattern(result);
            assertThat(result.metadata().settings()).isEqualTo(SETTINGS);
        }
    }

    @Test
    void aHyperstackSurvivesFromImageToImage() {
        Picture picture = new ImagePlusPicture(hyperstack());
        ImagePlusSink sink = new ImagePlusSink(picture.info().withType(PixelType.FLOAT), recorded(picture));
        Samples.copy(picture, sink);
        assertSurvived(sink.image());
        assertThat(sink.image().getBitDepth()).isEqualTo(32);
        assertThat(((CompositeImage) sink.image()).getChannelLut(2).max).isEqualTo(112);
    }

    @Test
    void aHyperstackSurvivesZarrAndShowsAsAVirtualStack() {
        Picture picture = new ImagePlusPicture(hyperstack());
        Path store = folder.resolve("out.zarr");
        Samples.copy(picture, ImageFiles.create(store, picture.info(), recorded(picture), false));
        ImagePlus shown = ImagePlusViews.virtual(ImageFiles.open(store));
        assertThat(shown.getStack().isVirtual()).isTrue();
        assertSurvived(shown);
    }

    @Test
    void readsImageJsOwnVirtualStack() {
        ImagePlus virtual = FileInfoVirtualStack.openVirtual(saved(hyperstack()).toString());
        assertThat(virtual.getStack().isVirtual()).isTrue();
        assertThat(virtual.getDimensions()).containsExactly(37, 23, 2, 4, 3);
        Samples.assertPattern(new ImagePlusPicture(virtual));
    }

    @ParameterizedTest
    @EnumSource(PixelType.class)
    void imageJOpensEveryTypeOfResult(PixelType type) {
        ImageInfo colourStack = new ImageInfo("rgb", new Shape(37, 23, 4), 3, 1, type, true, null);
        int number = 0;
        for (ImageInfo info :
                List.of(Samples.hyperstack(type), Samples.plane(type, false), Samples.plane(type, true), colourStack)) {
            Path file = Samples.write(folder.resolve(number++ + ".tif"), info, Metadata.NONE);
            Picture opened = new ImagePlusPicture(open(file));
            assertThat(opened.info().describeSize()).isEqualTo(info.describeSize());
            assertThat(opened.info().type).isEqualTo(type);
            assertThat(String.valueOf(opened.info().voxel)).isEqualTo(String.valueOf(info.voxel));
            Samples.assertPattern(opened);
            assertThat(Samples.assertPattern(file).type).isEqualTo(type);
            ImagePlusSink sink = new ImagePlusSink(info, Metadata.NONE);
            Samples.fill(sink, info);
            sink.commit();
            Samples.assertPattern(new ImagePlusPicture(sink.image()));
        }
    }

    @ParameterizedTest
    @EnumSource(PixelType.class)
    void oneChannelKeepsItsLutAndLabel(PixelType type) {
        ImagePlus image = new ImagePlus("green", new ByteProcessor(4, 4));
        image.setLut(LUT.createLutFromColor(Color.GREEN));
        image.getStack().setSliceLabel("GFP", 1);
        Picture picture = new ImagePlusPicture(image);
        ImageInfo info = picture.info().withType(type);
        ImagePlusSink sink = new ImagePlusSink(info, picture.metadata());
        Samples.copy(picture, sink);
        for (ImagePlus result :
                List.of(sink.image(), open(Samples.write(folder.resolve("a.tif"), info, picture.metadata())))) {
            assertThat(result.getProcessor().getLut().getRGB(255)).isEqualTo(Color.GREEN.getRGB());
            assertThat(result.isComposite()).isFalse();
            assertThat(result.getStack().getSliceLabel(1)).isEqualTo("GFP");
        }
    }

    @Test
    void manyGreyChannelsAreNotShownAsTheirSum() {
        ImagePlus image = IJ.createImage("spectrum", "16-bit", 4, 4, 12);
        for (int channels : new int[] {12, 2}) {
            image.setDimensions(channels, 12 / channels, 1);
            Picture picture = new ImagePlusPicture(image);
            ImagePlusSink sink = new ImagePlusSink(picture.info(), picture.metadata());
            Samples.copy(picture, sink);
            assertThat(sink.image().getNChannels()).isEqualTo(channels);
            assertThat(sink.image().getCompositeMode()).isNotEqualTo(IJ.COMPOSITE);
        }
    }

    @Test
    void signedValuesAreThoseThatImageJShows() {
        ImagePlus image = new ImagePlus("signed", new ShortProcessor(2, 1, new short[] {32761, (short) 32770}, null));
        image.getLocalCalibration().setSigned16BitCalibration();
        assertThat(new ImagePlusPicture(image).read(0, 0).row(0)).containsExactly(-7, 2);
        assertThat(Samples.firstRow(saved(image), 0)).containsExactly(-7, 2);
    }

    @Test
    void aSelectionKeepsItsCoordinates() {
        ImagePlus image = hyperstack();
        Picture picture = new ImagePlusPicture(image);
        Region selection = new Region(10, 4, 0, new Shape(8, 8, 4));
        Path file = Samples.write(
                folder.resolve("part.tif"),
                picture.info().withShape(selection.shape),
                picture.metadata().shifted(selection));
        assertThat(open(file).getCalibration().getX(0))
                .isCloseTo(image.getCalibration().getX(10), within(1e-9));
    }

    @Test
    void fusingChannelsDropsWhatWasTheirs() {
        Picture picture = new ImagePlusPicture(hyperstack());
        ImageInfo fused =
                new ImageInfo("fused", picture.info().shape, 1, 3, PixelType.FLOAT, false, picture.info().voxel);
        ImagePlus result = open(Samples.write(folder.resolve("fused.tif"), fused, picture.metadata()));
        assertThat(result.getDimensions()).containsExactly(37, 23, 1, 4, 3);
        assertThat(result.getStack().getSliceLabel(2)).isNull();
        assertThat(result.getCalibration().pixelDepth).isEqualTo(0.3);
    }

    @Test
    void aPalettePictureHasTheSamePixelsInImageJAsInItsFile() throws IOException {
        int[] map = new Random(2).ints(768, 0, 65536).toArray();
        Consumer<TiffDirectory> tags =
                page -> page.shorts(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 3).shorts(TIFF.TAG_COLOR_MAP, map);
        Path file = Tiffs.write(folder.resolve("a.tif"), 2, 1, tags, Tiffs.bytes(3, 200));
        Picture picture = new ImagePlusPicture(open(file));
        assertThat(picture.info().rgb).isTrue();
        assertThat(picture.read(1, 0).row(0)).containsExactly(Samples.firstRow(file, 1));
    }

    @Test
    void refusesAResultThatCannotFitTheHeap() {
        ImageInfo huge = Samples.hyperstack(PixelType.FLOAT).withShape(new Shape(40_000, 40_000, 10_000));
        Samples.assertRefused(() -> new ImagePlusSink(huge, Metadata.NONE), " MB");
    }

    private static Metadata recorded(Picture picture) {
        return picture.metadata().withSettings(SETTINGS);
    }

    private static ImagePlus open(Path file) {
        return new Opener().openImage(file.toString());
    }

    private Path saved(ImagePlus image) {
        Path file = folder.resolve("in.tif");
        assertThat(new FileSaver(image).saveAsTiff(file.toString())).isTrue();
        return file;
    }

    private static ImagePlus hyperstack() {
        ImageStack stack = new ImageStack(37, 23);
        for (int plane = 0; plane < 24; plane++) {
            ShortProcessor pixels = new ShortProcessor(37, 23);
            for (int i = 0; i < 37 * 23; i++) {
                pixels.set(i, Samples.value(i % 37, i / 37, plane / 2 % 4, plane % 2, plane / 8));
            }
            stack.addSlice("\u7d30\u80de " + plane, pixels);
        }
        ImagePlus plain = new ImagePlus("cells", stack);
        plain.setDimensions(2, 4, 3);
        CompositeImage image = new CompositeImage(plain, IJ.COMPOSITE);
        image.setLuts(new LUT[] {LUT.createLutFromColor(Color.MAGENTA), LUT.createLutFromColor(Color.CYAN)});
        Calibration calibration = image.getCalibration();
        calibration.setUnit("um");
        calibration.pixelWidth = 0.13;
        calibration.pixelHeight = 0.14;
        calibration.pixelDepth = 0.3;
        calibration.xOrigin = 5;
        calibration.frameInterval = 2.5;
        calibration.setTimeUnit("min");
        image.setProperty("Info", "Objective = 60\u00d7 oil");
        image.setProp("sample", "yeast");
        return image;
    }

    private static void assertSurvived(ImagePlus image) {
        assertThat(image.getDimensions()).containsExactly(37, 23, 2, 4, 3);
        Samples.assertPattern(new ImagePlusPicture(image));
        Calibration calibration = image.getCalibration();
        assertThat(new double[] {
                    calibration.pixelWidth,
                    calibration.pixelHeight,
                    calibration.pixelDepth,
                    calibration.xOrigin,
                    calibration.frameInterval
                })
                .containsExactly(new double[] {0.13, 0.14, 0.3, 5, 2.5}, within(1e-6));
        assertThat(Units.parse(calibration.getUnit())).isEqualTo(Units.MICROMETER);
        assertThat(calibration.getTimeUnit()).isEqualTo("min");
        assertThat(((CompositeImage) image).getMode()).isEqualTo(IJ.COMPOSITE);
        assertThat(Arrays.stream(image.getLuts()).map(lut -> new Color(lut.getRGB(255))))
                .containsExactly(Color.MAGENTA, Color.CYAN);
        assertThat(image.getStack().getSliceLabel(24)).isEqualTo("\u7d30\u80de 23");
        assertThat(image.getInfoProperty()).contains("Objective = 60\u00d7 oil\n", SETTINGS);
        assertThat(image.getProp("sample")).isEqualTo("yeast");
    }
}
