package sfpdeblur.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.drew.imaging.ImageMetadataReader;
import com.drew.metadata.Directory;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.xmp.XmpDirectory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import ij.ImagePlus;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.PixelType;
import sfpdeblur.io.ImageFiles;
import sfpdeblur.io.Samples;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.io.metadata.PhotoTags;
import sfpdeblur.io.tags.Exif;

/** A photograph comes back as a photograph. */
class CameraFilesTest {
    private static final String NO_BLUR = " --psf motion --length 1";
    private static final String XMP = """
            <x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
            <rdf:Description rdf:about="" xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmp:Rating="4"/></rdf:RDF></x:xmpmeta>""";

    @TempDir
    Path folder;

    private void shoot(String name, PixelType type, boolean rgb, int orientation) {
        PhotoTags.Builder tags = new PhotoTags.Builder();
        tags.exif = Exif.NONE
                .withShort(TIFF.TAG_ORIENTATION, orientation)
                .withText(TIFF.TAG_COPYRIGHT, "Public domain")
                .withText(TIFF.TAG_DATE_TIME, "2020:01:02 03:04:05");
        tags.xmp = XMP.getBytes(UTF_8);
        tags.dpiX = 300;
        tags.dpiY = 300;
        Metadata.Builder metadata = new Metadata.Builder();
        metadata.photo = tags.build();
        Samples.write(folder.resolve(name), Samples.plane(type, rgb), metadata.build());
    }

    private Run run(String line) {
        return Run.in(folder, line).succeeded();
    }

    @ParameterizedTest
    @CsvSource({"jpg,jpg", "jpg,png", "jpg,tif", "png,jpg", "tif,jpg", "tif,tif"})
    void keepsExifXmpAndResolution(String from, String to) throws Exception {
        shoot("in." + from, PixelType.UINT8, true, 6);
        run("deblur ~/in." + from + NO_BLUR + " --method wiener --output ~/out." + to);
        Path result = folder.resolve("out." + to);
        var read = ImageMetadataReader.readMetadata(result.toFile());
        Directory exif = read.getFirstDirectoryOfType(ExifIFD0Directory.class);
        assertThat(exif.getString(TIFF.TAG_COPYRIGHT)).isEqualTo("Public domain");
        assertThat(exif.getString(TIFF.TAG_DATE_TIME)).isEqualTo("2020:01:02 03:04:05");
        assertThat(exif.getInt(TIFF.TAG_ORIENTATION)).isEqualTo(6);
        assertThat(exif.getDouble(TIFF.TAG_X_RESOLUTION)).isEqualTo(300);
        assertThat(read.getFirstDirectoryOfType(XmpDirectory.class).getXmpProperties())
                .containsEntry("xmp:Rating", "4");
    }

    /** Each orientation is some quarter turns clockwise, and then perhaps a mirroring. */
    @ParameterizedTest
    @CsvSource({"1,0,false", "2,0,true", "3,2,false", "4,2,true", "5,1,true", "6,1,false", "7,3,true", "8,3,false"})
    void uprightTurnsAsAViewerDoes(int orientation, int turns, boolean mirrored) {
        shoot("in.png", PixelType.UINT8, false, orientation);
        ImageProcessor shown = Pictures.open(folder.resolve("in.png")).getProcessor();
        for (int i = 0; i < turns; i++) {
            shown = shown.rotateRight();
        }
        if (mirrored) {
            shown.flipHorizontal();
        }
        run("blur ~/in.png --upright" + NO_BLUR + " --output ~/out.png");
        assertThat(Pictures.pixels(folder.resolve("out.png"))).isEqualTo(Pictures.pixels(new ImagePlus("", shown)));
        try (Picture result = ImageFiles.open(folder.resolve("out.png"))) {
            assertThat(result.metadata().photo.orientation).isEqualTo(PhotoTags.UPRIGHT);
        }
    }

    @Test
    void namesTheOtherAngleOfAPhotographOnItsSide() {
        shoot("in.jpg", PixelType.UINT8, true, 6);
        String line =
                "deblur ~/in.jpg --psf motion --length 3 --angle 30 --method wiener --overwrite --output ~/out.jpg";
        assertThat(run(line).err()).contains("give upright, or an angle of 120");
        assertThat(run(line + " --upright").err()).doesNotContain("give upright");
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.tif --type same", "out.png"})
    void sixteenBitColourStaysSo(String output) {
        shoot("in.tif", PixelType.UINT16, true, 1);
        run("deblur ~/in.tif" + NO_BLUR + " --method wiener --output ~/" + output);
        try (Picture result = ImageFiles.open(folder.resolve(output.split(" ")[0]))) {
            ImageInfo info = result.info();
            assertThat(info.type).isEqualTo(PixelType.UINT16);
            assertThat(info.rgb).isTrue();
        }
    }

    @Test
    void warnsWhenTheSameTypeClips() {
        ShortProcessor spot = new ShortProcessor(32, 32);
        spot.set(16, 16, 50_000);
        spot.blurGaussian(1.5);
        spot.multiply(15);
        Pictures.save(new ImagePlus("spot", spot), folder.resolve("spot.tif"));
        String line =
                "deblur ~/spot.tif --psf gaussian --sigma 1.5 --method richardson-lucy --iterations 20 --overwrite --output ~/out.tif";
        assertThat(run(line + " --type same").err()).contains("the input's type clips");
        assertThat(Pictures.pixels(folder.resolve("out.tif"))[16 * 32 + 16]).isEqualTo(65_535);
        assertThat(run(line).err()).doesNotContain("clips");
    }

    @Test
    void namesRawFilesAndSaysHowToConvertThem() throws IOException {
        Files.createDirectory(folder.resolve("in"));
        Files.writeString(folder.resolve("in/shot.NEF"), "not decoded");
        Run.in(folder, "deblur ~/in --output ~/out").refused("shot.NEF", "raw converter");
        Run.in(folder, "deblur ~/in/shot.NEF --output ~/out.tif").refused("raw file", "raw converter");
        shoot("in/other.jpg", PixelType.UINT8, true, 1);
        assertThat(run("deblur ~/in" + NO_BLUR + " --method wiener --output ~/out")
                        .err())
                .contains("shot.NEF", "raw converter");
        assertThat(folder.resolve("out/other.jpg")).exists();
    }
}
