package sfpdeblur.observe.defects;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Volume;

class OutliersTest {
    private final List<String> faults = new ArrayList<>();

    /** Adds light to some pixels, and expects most of them to be replaced, and next to no others. */
    private void check(String what, Psf psf, double light, BiPredicate<Integer, Integer> flawed) {
        Shot shot = Shot.of(psf, (x, y) -> 200 * Shot.landscape(x, y)).counted(1);
        for (int i = 0; i < shot.pixels.size(); i++) {
            if (flawed.test(i % Shot.SIDE, i / Shot.SIDE)) {
                shot.pixels.set(i, Math.max(0, shot.pixels.get(i) + light));
            }
        }
        Volume repaired = shot.without(new Outliers());
        int[] counts = new int[4];
        for (int i = 0; i < repaired.size(); i++) {
            counts[
                    (flawed.test(i % Shot.SIDE, i / Shot.SIDE) ? 2 : 0)
                            + (repaired.get(i) != shot.pixels.get(i) ? 1 : 0)]++;
        }
        if (counts[2] > (Math.abs(light) > 1000 ? 0 : 0.25) * counts[3] || counts[1] > 2) {
            faults.add(what + " " + light + " " + Arrays.toString(counts));
        }
    }

    private static boolean scattered(int x, int y) {
        return (x * 31 + y * y * 17 + y) % 331 == 0;
    }

    @Test
    void hotPixelsGoUnderAnyBlur() {
        for (Psf psf : CleanImagesTest.BLURS) {
            for (double light : new double[] {500, 60_000}) {
                check("blur " + CleanImagesTest.BLURS.indexOf(psf), psf, light, OutliersTest::scattered);
            }
        }
        check("undersampled", Psf.gaussian(0.55), 5000, OutliersTest::scattered);
        check("weak", Psf.gaussian(2), 170, OutliersTest::scattered);
        check("dead", Psf.gaussian(2), -200, OutliersTest::scattered);
        assertEquals(Collections.emptyList(), faults);
    }

    @Test
    void clustersTracksAndColumnsGo() {
        for (Psf psf : Arrays.asList(Psf.gaussian(1), Psf.gaussian(2), Psf.disk(5))) {
            String blur = " " + psf.shape();
            check("pairs" + blur, psf, 3000, (x, y) -> x % 30 > 27 && y % 25 == 9);
            check("2 x 2" + blur, psf, 3000, (x, y) -> x % 30 > 27 && y % 25 > 22);
            check("3 x 3" + blur, psf, 30_000, (x, y) -> x % 30 > 26 && y % 25 > 21);
            check("track" + blur, psf, 3000, (x, y) -> x > 20 && x < 45 && y == 30 + x / 3);
            check("diagonal" + blur, psf, 3000, (x, y) -> x > 20 && x < 45 && y == x + 5);
            check("column" + blur, psf, 400, (x, y) -> x == 47);
            check("row" + blur, psf, 3000, (x, y) -> y == 20);
            check(
                    "edge" + blur,
                    psf,
                    3000,
                    (x, y) -> (x % 64 == 0 && y % 20 == 10) || (y == Shot.SIDE - 1 && x % 20 == 10));
        }
        check("last column", Psf.gaussian(2), 3000, (x, y) -> x == Shot.SIDE - 1);
        check("corner", Psf.gaussian(2), 3000, (x, y) -> x + y == 0);
        assertEquals(Collections.emptyList(), faults);
    }

    @Test
    void noiseThatDipsBelowSaturationStaysAndADeadPixelThereGoes() {
        for (Psf psf : CleanImagesTest.BLURS) {
            for (double ceiling : new double[] {3900, 3990}) {
                Shot shot = Shot.drawn(psf, (x, y) -> 3800 + 3 * x).counted(1).map(v -> Math.min(ceiling, v));
                assertEquals(0, shot.find(new Outliers()).length, shot.notes.toString());
                shot.set(110, 33, 0);
                Volume repaired = shot.without(new Outliers());
                assertEquals(ceiling, repaired.row(33)[110], 30);
                assertEquals(repaired.row(33)[110], repaired.distance(shot.pixels), 0.01);
            }
        }
    }

    @Test
    void aHotPixelAmongSpotsIsNamed() {
        Shot shot = Shot.spots(0.55, Psf.gaussian(0.55), 30_000, 50, 1);
        shot.set(70, 33, 9000);
        Volume repaired = shot.without(new Outliers());
        assertEquals(50, repaired.row(33)[70], 20);
        assertEquals(9000 - repaired.row(33)[70], repaired.distance(shot.pixels), 0.01);
        assertTrue(shot.notes.get(0).matches("Interpolated 1 pixel .* x 70, y 33\\."), shot.notes.get(0));
    }
}
