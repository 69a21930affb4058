package sfpdeblur.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.drew.imaging.ImageMetadataReader;
import com.drew.metadata.Directory;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifSubIFDDirectory;
import com.drew.metadata.exif.ExifThumbnailDirectory;
import com.drew.metadata.xmp.XmpDirectory;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.image.PixelType;
import sfpdeblur.io.ImageFiles;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.io.metadata.PhotoTags;
import sfpdeblur.io.tags.Exif;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/** A photograph comes back as a photograph: its type, its orientation and its tags. */
class PhotographsTest {
    private static final String COPY = " --psf motion --length 1 --output ~/";
    private static final String QUICK = " --psf motion --length 5 --method richardson-lucy --iterations 5";
    private static final String XMP = "http://ns.adobe.com/xap/1.0/\0<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF"
            + " xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><rdf:Description rdf:about=''"
            + " xmlns:xmp='http://ns.adobe.com/xap/1.0/' xmlns:tiff='http://ns.adobe.com/tiff/1.0/'"
            + " xmp:Rating='4' tiff:Orientation='6'/></rdf:RDF></x:xmpmeta>";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"tif,png,jpg", "jpg,tif,png", "png,jpg,tif"})
    void tagsPassThroughEveryFormat(String first, String second, String last) throws Exception {
        camera(exif());
        Run.in(folder, "blur ~/shot.jpg" + COPY + "a." + first).succeeded();
        Run.in(folder, "blur ~/a." + first + " --upright" + COPY + "b." + second)
                .succeeded();
        Run.in(folder, "blur ~/b." + second + COPY + "c." + last).succeeded();
        var read = ImageMetadataReader.readMetadata(folder.resolve("c." + last).toFile());
        Directory main = read.getFirstDirectoryOfType(ExifIFD0Directory.class);
        assertThat(main.getInt(274)).isEqualTo(1);
        assertThat(main.getString(33432)).isEqualTo("Ada");
        assertThat(main.getDouble(282)).isEqualTo(300);
        Directory shot = read.getFirstDirectoryOfType(ExifSubIFDDirectory.class);
        assertThat(shot.getDouble(0x9204)).isEqualTo(-0.5);
        assertThat(shot.getInt(0xa002)).isEqualTo(16);
        assertThat(shot.getInt(0xa003)).isEqualTo(24);
        assertThat(read.containsDirectoryOfType(ExifThumbnailDirectory.class)).isFalse();
        assertThat(read.getFirstDirectoryOfType(XmpDirectory.class).getXmpProperties())
                .containsEntry("xmp:Rating", "4")
                .doesNotContainKey("tiff:Orientation");
        assertThat(info("c." + last).srgb).isTrue();
    }

    @Test
    void damagedTagsDoNotStopARun() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 60; round++) {
            byte[] block = exif();
            for (int i = 0; i < 3; i++) {
                block[6 + random.nextInt(block.length - 6)] = (byte) random.nextInt(round % 2 == 0 ? 16 : 256);
            }
            camera(block);
            Run.in(folder, "blur ~/shot.jpg --overwrite" + COPY + "a.tif").succeeded();
            assertThat(info("a.tif").shape).isEqualTo(new Shape(24, 16, 1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpg", "tif"})
    void onlyACamerasFileCountsAsSrgb(String ending) {
        PhotoTags.Builder tags = new PhotoTags.Builder();
        tags.profile = ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData();
        assertThat(info(blocks("drawn." + ending, PixelType.UINT8, tags)).srgb).isFalse();
        tags.exif = Exif.NONE.withText(271, "Maker");
        assertThat(info(blocks("shot." + ending, PixelType.UINT8, tags)).srgb).isTrue();
        tags.profile = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
        assertThat(info(blocks("linear." + ending, PixelType.UINT8, tags)).srgb).isFalse();
    }

    /** The stored rows are 1 2 3 and 4 5 6. The views are from the Exif standard's figure. */
    @ParameterizedTest
    @CsvSource({"1,123456", "2,321654", "3,654321", "4,456123", "5,142536", "6,415263", "7,635241", "8,362514"})
    void uprightGivesWhatAViewerShows(int orientation, String shown) {
        Volume stored = new Volume(new Shape(3, 2, 1));
        for (int i = 0; i < 6; i++) {
            stored.set(i, i + 1);
        }
        save("in.png", PixelType.UINT8, turned(orientation), stored);
        Run.in(folder, "blur ~/in.png --upright" + COPY + "out.tif").succeeded();
        assertThat(info("out.tif").shape.width).isEqualTo(orientation > 4 ? 2 : 3);
        for (int i = 0; i < 6; i++) {
            assertThat(red("out.tif").get(i)).isEqualTo(shown.charAt(i) - '0');
        }
    }

    @ParameterizedTest
    @CsvSource({"2,150", "4,150", "5,60", "6,120", "7,60", "8,120"})
    void theAngleThatTheWarningNamesGivesTheSameBlur(int orientation, int other) {
        blocks("in.png", PixelType.UINT8, turned(orientation));
        String blur = "blur ~/in.png --psf motion --length 7 --angle ";
        assertThat(Run.in(folder, blur + "30 --output ~/wrong.png").succeeded().err())
                .contains("upright", "angle of " + other);
        assertThat(Run.in(folder, blur + "30 --upright --output ~/a.png")
                        .succeeded()
                        .err())
                .doesNotContain("angle of");
        Run.in(folder, blur + other + " --output ~/stored.png").succeeded();
        Run.in(folder, "blur ~/stored.png --upright" + COPY + "b.png").succeeded();
        assertThat(red("a.png").distance(red("b.png"))).isLessThan(10);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 6, 7})
    void aRegionIsAsAViewerShowsIt(int orientation) {
        blocks("in.png", PixelType.UINT8, turned(orientation));
        Run.in(folder, "blur ~/in.png --upright" + COPY + "turned.png").succeeded();
        String options = QUICK + " --region 3,5,12,9 --output ~/";
        Run.in(folder, "deblur ~/in.png --upright" + options + "a.png").succeeded();
        Run.in(folder, "deblur ~/turned.png" + options + "b.png").succeeded();
        assertThat(red("a.png").distance(red("b.png"))).isZero();
        assertThat(Run.in(folder, "deblur ~/in.png" + options + "c.png").err()).contains("the region is laid");
    }

    @Test
    void sameKeepsTheTypeAndCountsWhatItClips() {
        blocks("in.png", PixelType.UINT16, new PhotoTags.Builder());
        Run.in(folder, "deblur ~/in.png" + QUICK + " --output ~/float.tif").succeeded();
        Run same = Run.in(folder, "deblur ~/in.png" + QUICK + " --type same --output ~/same.tif")
                .succeeded();
        Run png = Run.in(folder, "deblur ~/in.png" + QUICK + " --output ~/same.png")
                .succeeded();
        Volume floats = red("float.tif");
        long over = (long) floats.sum(value -> value >= 65535.5 ? 1 : 0);
        assertThat(over).isPositive();
        assertThat(same.err()).contains("channel 1: the input's type clips " + over + " of ");
        assertThat(png.out() + png.err()).contains("type=same", "clips");
        floats.map(value -> Math.min(65535, Math.round(value)));
        for (String name : Arrays.asList("same.tif", "same.png")) {
            assertThat(info(name).rgb).isTrue();
            assertThat(info(name).type).isEqualTo(PixelType.UINT16);
            assertThat(red(name).distance(floats)).isZero();
        }
        Run.in(folder, "deblur ~/in.png" + QUICK + " --type float --output ~/no.png")
                .refused("floats");
    }

    @Test
    void rawFilesAreNamedAndNeverRead() throws IOException {
        Files.createDirectory(folder.resolve("in"));
        blocks("thumbnail.tif", PixelType.UINT8, new PhotoTags.Builder());
        Files.copy(folder.resolve("thumbnail.tif"), folder.resolve("in/a.NEF"));
        Files.writeString(folder.resolve("in/b.cr3"), "raw");
        Run.in(folder, "deblur ~/in/a.NEF" + QUICK + " --output ~/a.tif").refused("raw file", "16-bit TIFF");
        Run.in(folder, "deblur ~/in" + QUICK + " --output ~/out").refused("a.NEF, b.cr3", "16-bit TIFF");
        blocks("in/c.png", PixelType.UINT16, new PhotoTags.Builder());
        Run run = Run.in(folder, "deblur ~/in" + QUICK + " --format png --output ~/out")
                .succeeded();
        assertThat(run.err().lines().filter(line -> line.contains("raw")))
                .singleElement()
                .asString()
                .contains("a.NEF, b.cr3");
        assertThat(info("out/c.png").type).isEqualTo(PixelType.UINT16);
    }

    /** Returns a little-endian segment: a first directory, one of the shot, and one of a thumbnail. */
    private static byte[] exif() {
        ByteBuffer out = ByteBuffer.allocate(158).order(ByteOrder.LITTLE_ENDIAN);
        out.put("Exif\0\0II*\0".getBytes(ISO_8859_1)).putInt(8);
        directory(out, 116, new int[][] {
            {274, 3, 1, 6}, {282, 5, 1, 134}, {283, 5, 1, 134}, {33432, 2, 4, 0x616441}, {34665, 4, 1, 74}
        });
        directory(out, 0, new int[][] {{0x9204, 10, 1, 142}, {0xa001, 3, 1, 1}, {0xa002, 4, 1, 999}});
        directory(out, 0, new int[][] {{259, 3, 1, 6}});
        return out.putInt(300).putInt(1).putInt(-1).putInt(2).array();
    }

    private static void directory(ByteBuffer out, int next, int[][] tags) {
        out.putShort((short) tags.length);
        for (int[] tag : tags) {
            out.putShort((short) tag[0]).putShort((short) tag[1]).putInt(tag[2]).putInt(tag[3]);
        }
        out.putInt(next);
    }

    private void camera(byte[] exif) throws IOException {
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(24, 16, BufferedImage.TYPE_3BYTE_BGR), "jpg", plain);
        ByteBuffer out = ByteBuffer.allocate(plain.size() + 8 + exif.length + XMP.length());
        out.put(plain.toByteArray(), 0, 20);
        for (byte[] segment : Arrays.asList(exif, XMP.getBytes(ISO_8859_1))) {
            out.putShort((short) 0xffe1).putShort((short) (segment.length + 2)).put(segment);
        }
        Files.write(
                folder.resolve("shot.jpg"),
                out.put(plain.toByteArray(), 20, plain.size() - 20).array());
    }

    private static PhotoTags.Builder turned(int orientation) {
        PhotoTags.Builder tags = new PhotoTags.Builder();
        tags.exif = Exif.NONE.withShort(274, orientation);
        return tags;
    }

    private String blocks(String name, PixelType type, PhotoTags.Builder tags) {
        float[] values = Pictures.pixels(Pictures.blocks(1, 1));
        Volume pixels = new Volume(new Shape(Pictures.WIDTH, Pictures.HEIGHT, 1));
        for (int i = 0; i < values.length; i++) {
            pixels.set(i, values[i] / 200 * type.max);
        }
        save(name, type, tags, pixels);
        return name;
    }

    private void save(String name, PixelType type, PhotoTags.Builder tags, Volume pixels) {
        Metadata.Builder metadata = new Metadata.Builder();
        metadata.photo = tags.build();
        ImageInfo info = new ImageInfo(name, pixels.shape(), 3, 1, type, true, null);
        try (ImageSink sink = ImageFiles.create(folder.resolve(name), info, metadata.build(), false)) {
            for (int channel = 0; channel < 3; channel++) {
                sink.write(channel, 0, Region.whole(info.shape), pixels);
            }
            sink.commit();
        }
    }

    private ImageInfo info(String name) {
        try (Picture picture = ImageFiles.open(folder.resolve(name))) {
            return picture.info();
        }
    }

    private Volume red(String name) {
        try (Picture picture = ImageFiles.open(folder.resolve(name))) {
            return picture.read(0, 0);
        }
    }
}
