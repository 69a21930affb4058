package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import sfpdeblur.blur.Psf;
import sfpdeblur.blur.PsfField;
import sfpdeblur.estimate.PsfSource;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSource;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.support.Monitor;

/** What a blind source is shown, and which channels get what it finds. */
class BlindRunTest {
    private static final Shape SIZE = new Shape(200, 160, 1);
    private static final Region ALL = Region.whole(SIZE);

    private final List<Volume> shown = new ArrayList<>();
    private final List<Double> saturations = new ArrayList<>();
    private final List<String> heard = new ArrayList<>();
    private final Restorer restorer = new Restorer(Shots.method("richardson-lucy"));

    /** Finds a disk whose radius counts the searches. */
    private final PsfSource finder = new PsfSource() {
        @Override
        public Psf nominal() {
            return Psf.disk(7);
        }

        @Override
        public boolean estimates() {
            return true;
        }

        @Override
        public boolean isBlind() {
            return true;
        }

        @Override
        public double[] examine(Scene view, Survey survey, Monitor told) {
            shown.add(view.read(0, 0, Region.whole(view.shape())));
            saturations.add(survey.saturation);
            told.note("found it.");
            return new double[] {shown.size()};
        }

        @Override
        public PsfField given(double[] found) {
            return place -> found.length == 0 ? nominal() : Psf.disk(found[0]);
        }
    };

    private final Monitor monitor = new Monitor() {
        @Override
        public void note(String message) {
            heard.add(message);
        }

        @Override
        public void warn(String message) {
            heard.add("Warning: " + message);
        }
    };

    private static MemoryImage image(int channels, int frames, boolean rgb) {
        MemoryImage image = new MemoryImage(new ImageInfo("shot", SIZE, channels, frames, PixelType.UINT8, rgb, null));
        for (int i = 0; i < channels * frames; i++) {
            Volume pixels = new Volume(SIZE);
            for (int p = 0; p < SIZE.size(); p++) {
                pixels.set(p, 30 * i + p % 200 / 2 + p / 200 / 3 + p % 7);
            }
            image.write(i % channels, i / channels, ALL, pixels);
        }
        return image;
    }

    private static Psf disk(double radius) {
        return Psf.disk(radius).trimmed();
    }

    private Job job(ImageSource image) {
        return Job.from(List.of(image), List.of(List.of(finder)));
    }

    private List<Psf> used(Job job) {
        return restorer.begin(job, new MemoryImage(restorer.check(job, monitor)), monitor)
                .job()
                .psfs();
    }

    @Test
    void coloursShareTheBlurOfTheirBrightnessWhichIsSaturatedWhereAnyIs() {
        MemoryImage photo = image(3, 1, true);
        Volume burnt = new Volume(new Shape(4, 4, 1));
        burnt.fill(255);
        photo.write(1, 0, new Region(10, 0, 0, burnt.shape()), burnt);
        assertThat(used(job(photo))).containsExactly(disk(1), disk(1), disk(1));
        assertThat(heard).containsExactly("shot: found it.");
        assertThat(saturations).containsExactly(255.0);
        // The three colours lie 30 apart, so that their mean is the green.
        assertThat(shown.get(0).distance(photo.read(1, 0))).isLessThan(0.01);
    }

    @Test
    void otherChannelsAndFusedViewsHaveABlurEach() {
        assertThat(used(job(image(3, 1, false)))).containsExactly(disk(1), disk(2), disk(3));
        assertThat(used(Job.fusedChannels(image(2, 1, false), List.of(finder)))).containsExactly(disk(4), disk(5));
    }

    @Test
    void aSeriesGetsTheBlurOfItsFirstTimePointAndAWarning() {
        MemoryImage series = image(1, 2, false);
        assertThat(used(job(series))).containsExactly(disk(1));
        assertThat(shown.get(0).distance(series.read(0, 0))).isZero();
        assertThat(heard.get(0)).startsWith("Warning: shot: the blur of the first time point serves all 2.");
    }

    @Test
    void theRegionChoosesTheSubjectAndATinyOneIsGrownInsideTheImage() {
        MemoryImage photo = image(1, 1, false);
        Region subject = new Region(50, 10, 0, new Shape(140, 130, 1));
        used(job(photo).region(subject));
        assertThat(shown.get(0).distance(photo.read(0, 0, subject))).isZero();
        used(job(photo).region(new Region(190, 70, 0, new Shape(8, 8, 1))));
        Region grown = new Region(72, 10, 0, new Shape(128, 128, 1));
        assertThat(shown.get(1).distance(photo.read(0, 0, grown))).isZero();
        assertThat(heard)
                .filteredOn(line -> line.contains("sought in 72,10,128,128"))
                .hasSize(1);
    }

    @Test
    void anIdentifiedJobIsNotSearchedAgain() {
        Job known = restorer.identified(job(image(3, 1, true)), monitor);
        assertThat(used(known)).containsExactly(disk(1), disk(1), disk(1));
        assertThat(shown).hasSize(1);
    }

    @Test
    void aStackIsRefusedWithWhatItNeeds() {
        ImageSource stack = Shots.floats(new Volume(new Shape(8, 8, 4)));
        assertThatThrownBy(() -> job(stack)).hasMessageContainingAll("psf=widefield", "na and wavelength");
    }
}
