package sfpdeblur.observe.defects;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/** Images with nothing to repair, many of which look as if they had. */
class CleanImagesTest {
    static final List<Psf> BLURS = Arrays.asList(
            Psf.gaussian(0.7),
            Psf.gaussian(1),
            Psf.gaussian(2),
            Psf.disk(2),
            Psf.disk(5),
            Psf.motion(9, 0),
            Psf.motion(11, 45),
            shake());

    private final List<String> alarms = new ArrayList<>();

    private static Psf shake() {
        Volume path = new Volume(new Shape(13, 13, 1));
        for (double t = 0; t < 1; t += 0.01) {
            path.row((int) (6.5 + 4 * Math.sin(5 * t)))[(int) (1 + 11 * t)]++;
        }
        return Psf.of(path);
    }

    private void check(String what, Shot shot) {
        shot.notes.clear();
        if (shot.find(new Fill()).length + shot.find(new Outliers()).length > 0) {
            alarms.add(what + " " + shot.notes);
        }
    }

    @Test
    void undersampledSpotsStay() {
        for (double photons : new double[] {60, 500, 3000, 30_000, 400_000}) {
            for (int background : new int[] {0, 50}) {
                check(photons + " on " + background, Shot.spots(0.55, Psf.gaussian(0.55), photons, background, 1));
            }
        }
        assertEquals(Collections.emptyList(), alarms);
    }

    @Test
    void starsStayUnderAPsfThatIsTooWide() {
        for (double sigma : new double[] {0.55, 0.8, 1.5}) {
            for (double photons : new double[] {300, 3000, 400_000}) {
                check(sigma + " " + photons, Shot.spots(sigma, Psf.gaussian(2.5 * sigma), photons, 50, 2));
            }
        }
        assertEquals(Collections.emptyList(), alarms);
    }

    @Test
    void singlePhotonsStay() {
        Random random = new Random(3);
        Psf psf = Psf.gaussian(2);
        for (double mean : new double[] {0.01, 0.1, 0.4, 2}) {
            check(
                    "counted " + mean,
                    Shot.of(psf, (x, y) -> mean * Shot.landscape(x, y)).counted(3));
            check(
                    "amplified " + mean,
                    Shot.drawn(psf, (x, y) -> mean)
                            .counted(4)
                            .map(n -> Math.rint(-20
                                            * Math.log(random.doubles((long) n).reduce(1, (a, b) -> a * b)))
                                    + 0));
        }
        check("clipped", Shot.drawn(psf, (x, y) -> Math.max(0, Math.rint(x / 4 - 25 + 10 * random.nextGaussian()))));
        assertEquals(Collections.emptyList(), alarms);
    }

    @Test
    void blackBackgroundsHighlightsAndTextStay() {
        for (int i = 0; i < BLURS.size(); i++) {
            Psf psf = BLURS.get(i);
            Shot points = Shot.of(psf, (x, y) -> (x * 7 + y * y * 3) % 401 == 0 ? 1e5 : 0);
            check("points " + i, points.map(Math::rint));
            check("counted points " + i, points.counted(i));
            check("clipped points " + i, points.map(v -> Math.min(255, v + 10)));
            Shot cell = Shot.of(psf, (x, y) -> Math.hypot(x - 60, y - 70) < 40 ? 200 * Shot.landscape(x, y) : 0);
            check("cell " + i, cell);
            check("counted cell " + i, cell.counted(i));
            Shot text = Shot.of(psf, (x, y) -> y % 24 > 9 && (x % 7 == 0 || (y % 6 == 0 && x % 21 < 14)) ? 20 : 255);
            check("text " + i, text.map(Math::rint));
            check(
                    "sky " + i,
                    Shot.of(psf, (x, y) -> y < 40 + 9 * Math.sin(x / 11) ? 600 : 100)
                            .counted(i)
                            .map(v -> Math.min(255, v)));
        }
        assertEquals(Collections.emptyList(), alarms);
    }
}
