package sfpdeblur.io.photo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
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
import sfpdeblur.io.Samples;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.io.metadata.PhotoTags;
import sfpdeblur.io.tags.Exif;
import sfpdeblur.io.tiff.Tiffs;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/** PNG and JPEG, with ImageIO on the other side. */
class PhotoTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            ints = {
                BufferedImage.TYPE_BYTE_GRAY,
                BufferedImage.TYPE_USHORT_GRAY,
                BufferedImage.TYPE_INT_RGB,
                BufferedImage.TYPE_INT_ARGB
            })
    void readsPngSamplesWithNoConversion(int type) throws IOException {
        try (Picture picture = ImageFiles.open(save(Tiffs.image(type, 0), "png"))) {
            Samples.assertPattern(picture);
            assertThat(picture.info().type == PixelType.UINT16).isEqualTo(type == BufferedImage.TYPE_USHORT_GRAY);
            assertThat(picture.notes()).hasSize(type == BufferedImage.TYPE_INT_ARGB ? 1 : 0);
        }
    }

    @Test
    void expandsAPalette() throws IOException {
        IndexColorModel palette = new IndexColorModel(2, 3, Tiffs.bytes(9, 200, 30), Tiffs.bytes(1, 2, 3), new byte[3]);
        BufferedImage image = new BufferedImage(3, 1, BufferedImage.TYPE_BYTE_BINARY, palette);
        image.getRaster().setPixels(0, 0, 3, 1, new int[] {2, 0, 1});
        assertThat(Samples.firstRow(save(image, "png"), 0)).containsExactly(30, 9, 200);
    }

    @ParameterizedTest
    @CsvSource({"UINT8,false", "UINT8,true", "UINT16,false", "UINT16,true"})
    void writesPngOfManyBandsExactly(PixelType type, boolean rgb) throws IOException {
        ImageInfo info = Samples.plane(type, rgb).withShape(new Shape(700, 600, 1));
        Random random = new Random(3);
        Volume noise = new Volume(info.shape);
        for (long i = 0; i < noise.size(); i++) {
            noise.set(i, random.nextInt((int) type.max + 1));
        }
        Path file = folder.resolve("out.png");
        try (ImageSink sink = ImageFiles.create(file, info, Metadata.NONE, false)) {
            sink.write(info.channels - 1, 0, Region.whole(info.shape), noise);
            sink.commit();
        }
        Raster raster = ImageIO.read(file.toFile()).getRaster();
        float[] samples = raster.getSamples(0, 0, 700, 600, info.channels - 1, (float[]) null);
        assertThat(IntStream.range(0, samples.length).filter(i -> samples[i] != noise.get(i)))
                .isEmpty();
    }

    @Test
    void writesJpegWithFullSizeColour() {
        ImageInfo info = Samples.plane(PixelType.UINT8, true);
        Volume stripes = new Volume(info.shape);
        for (long i = 0; i < stripes.size(); i++) {
            stripes.set(i, i % info.shape.width % 2 * 200);
        }
        Path file = folder.resolve("out.jpg");
        try (ImageSink sink = ImageFiles.create(file, info, Metadata.NONE, false)) {
            sink.write(2, 0, Region.whole(info.shape), stripes);
            sink.commit();
        }
        assertThat(Samples.firstRow(file, 2)).containsExactly(stripes.row(0), within(20f));
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpg", "tif"})
    void carriesOrientationProfileAndSettingsWithoutApplyingThem(String ending) {
        Metadata.Builder photo = new Metadata.Builder();
        byte[] linear = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
        PhotoTags.Builder tags = new PhotoTags.Builder();
        tags.exif = Exif.NONE.withShort(274, 6);
        tags.profile = linear;
        photo.photo = tags.build();
        ImageInfo info = Samples.plane(PixelType.UINT8, true);
        Path plain = Samples.write(folder.resolve("plain." + ending), info, Metadata.NONE);
        Path tagged = Samples.write(
                folder.resolve("tagged." + ending), info, photo.build().withSettings("\u00b5=1"));
        try (Picture picture = ImageFiles.open(tagged)) {
            assertThat(picture.read(1, 0).row(0)).containsExactly(Samples.firstRow(plain, 1));
            assertThat(picture.metadata().photo.orientation).isEqualTo(6);
            assertThat(picture.metadata().photo.profile).isEqualTo(linear);
            assertThat(picture.metadata().settings()).isEqualTo("\u00b5=1");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpg"})
    void refusesATruncatedFileOnOpening(String ending) throws IOException {
        Path file = save(Tiffs.image(BufferedImage.TYPE_3BYTE_BGR, 0), ending);
        byte[] whole = Files.readAllBytes(file);
        for (int length = 10; length < whole.length; length += 37) {
            Samples.assertRefused(Files.write(file, Arrays.copyOf(whole, length)), "truncated");
        }
    }

    @Test
    void refusesAnAbsurdOrCorruptPng() throws IOException {
        Path file = save(Tiffs.image(BufferedImage.TYPE_BYTE_GRAY, 0), "png");
        ByteBuffer bytes =
                ByteBuffer.wrap(Files.readAllBytes(file)).putInt(16, 40_000).putInt(20, 40_000);
        Samples.assertRefused(Files.write(file, bytes.array()), "checksum");
        CRC32 sum = new CRC32();
        sum.update(bytes.array(), 12, 17);
        Samples.assertRefused(
                Files.write(file, bytes.putInt(29, (int) sum.getValue()).array()), "cannot hold");
    }

    private Path save(BufferedImage image, String format) throws IOException {
        Path file = folder.resolve("in." + format);
        assertThat(ImageIO.write(image, format, file.toFile())).isTrue();
        return file;
    }
}
