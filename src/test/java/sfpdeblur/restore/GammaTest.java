package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static sfpdeblur.restore.Shots.method;
import static sfpdeblur.restore.Shots.restore;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSource;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.restore.Shots.Result;
import sfpdeblur.restore.Shots.Shot;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Monitor;

class GammaTest {
    private static final String NOTE = "linear light";
    private static final Psf PSF = Psf.disk(4);
    private static final Settings SRGB = Settings.defaults().gamma("srgb");

    /** Returns the cat's face behind bright bars, blurred as light and stored through sRGB's curve. */
    private static Shot shot(double white) {
        Volume face = Shots.face();
        Volume light = Volumes.of(face.shape(), (x, y, z) -> x % 40 < 4 ? 0.9 : Math.pow(face.row(y)[x] / 255.0, 2.2));
        Shot shot = Shots.shoot(light, PSF, 0, 0);
        for (Volume volume : List.of(shot.sharp(), shot.blurred())) {
            volume.map(l -> white * (l <= 0.0031308 ? 12.92 * l : 1.055 * Math.pow(l, 1 / 2.4) - 0.055));
        }
        Random random = new Random(1);
        shot.blurred().add(white / 255, Volumes.of(shot.blurred().shape(), (x, y, z) -> random.nextGaussian()));
        return shot;
    }

    private static Job job(Shot shot, PixelType type, boolean srgb) {
        Volume pixels = shot.blurred().copy();
        pixels.map(value -> type == PixelType.FLOAT ? value : type.round((float) value));
        ImageSource image = MemoryImage.of("shot", type, pixels);
        ImageSource tagged = new ImageSource() {
            @Override
            public ImageInfo info() {
                return image.info().withSrgb(srgb);
            }

            @Override
            public Volume read(int channel, int frame, Region region) {
                return image.read(channel, frame, region);
            }
        };
        return Job.of(tagged, List.of(PSF)).reference(Shots.floats(shot.sharp()));
    }

    private static double difference(Volume one, Volume other) {
        Volume gap = one.copy();
        gap.add(-1, other);
        return gap.norm() / Math.sqrt(gap.size());
    }

    @ParameterizedTest
    @CsvSource({"UINT8, 255", "UINT16, 65535", "FLOAT, 1", "FLOAT, 255", "FLOAT, 65535"})
    void undoingTheCurveGainsInEveryType(PixelType type, int white) {
        Job job = job(shot(white), type, false);
        Result linear = restore(job, SRGB);
        Result plain = restore(job, Settings.defaults());
        assertThat(linear.messages())
                .filteredOn(line -> line.contains(NOTE + " from 0 to " + white + ","))
                .hasSize(1);
        assertThat(plain.messages()).noneMatch(line -> line.contains(NOTE));
        assertThat(linear.gain()).isGreaterThan(plain.gain() + 2);
        assertThat(linear.report().fit()).isCloseTo(1, within(0.35));
    }

    @Test
    void autoFollowsTheFileWithTheDefaultMethodOnly() {
        Job tagged = job(shot(255), PixelType.UINT8, true);
        Job bare = job(shot(255), PixelType.UINT8, false);
        assertThat(difference(
                        restore(tagged, Settings.defaults()).pixels(),
                        restore(bare, SRGB).pixels()))
                .isZero();
        assertThat(restore(tagged, Settings.defaults().gamma(1)).messages()).noneMatch(line -> line.contains(NOTE));
        assertThat(restore(tagged, method("wiener")).messages()).noneMatch(line -> line.contains(NOTE));
    }

    @Test
    void anExponentIsTheSameAsUndoingItByHand() {
        Shot shot = shot(255);
        Settings wiener = method("wiener").noise(2);
        Volume light = shot.blurred().copy();
        light.map(value -> Math.copySign(value * value / 255, value));
        Volume byHand = restore(light, PSF, wiener).pixels();
        byHand.map(value -> Math.sqrt(255 * value));
        assertThat(difference(restore(shot.blurred(), PSF, wiener.gamma("2")).pixels(), byHand))
                .isLessThan(0.01);
    }

    @Test
    void rangeAndSaturationAreInTheImagesValues() {
        Result result = restore(
                job(shot(255), PixelType.UINT8, false), SRGB.range(60, 200).saturation(190));
        assertThat(result.messages()).anyMatch(line -> line.contains("pixels at 190 count"));
        assertThat(result.pixels().sum(value -> value < 59.99 || value > 200.01 ? 1 : 0))
                .isZero();
        assertThat(result.pixels().sum(value -> value < 60.5 ? 1 : 0)).isPositive();
        assertThat(result.pixels().sum(value -> value > 199.5 ? 1 : 0)).isPositive();
    }

    @Test
    void tilesAndThePreviewAgreeWithTheWhole() {
        Job job = job(shot(255), PixelType.UINT8, true);
        Volume whole = restore(job, Settings.defaults()).pixels();
        Result tiled = restore(job, Settings.defaults().threads(1).memory(1_200_000));
        assertThat(tiled.messages()).anyMatch(line -> line.contains(" tiles "));
        assertThat(difference(tiled.pixels(), whole)).isLessThan(2);
        Region part = new Region(50, 40, 0, new Shape(60, 50, 1));
        MemoryImage preview = new Restorer(Settings.defaults()).preview(job, 0, 0, part, Monitor.SILENT);
        assertThat(difference(preview.read(0, 0), whole.crop(part))).isLessThan(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-2", "22", "NaN", "rec709", ""})
    void otherCurvesAreRefused(String curve) {
        assertThatThrownBy(() -> Settings.defaults().gamma(curve))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("auto, srgb or a number");
    }
}
