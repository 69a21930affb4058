package sfpdeblur.observe.defects;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

class FillTest {
    private final List<String> faults = new ArrayList<>();

    private static Shot photo(Psf psf, double level) {
        return Shot.of(psf, (x, y) -> level * Shot.landscape(x, y)).counted(1);
    }

    private static Shot filled(Shot shot, double value, BiPredicate<Integer, Integer> area) {
        for (int i = 0; i < shot.pixels.size(); i++) {
            if (area.test(i % Shot.SIDE, i / Shot.SIDE)) {
                shot.pixels.set(i, value);
            }
        }
        return shot;
    }

    /** Expects an area to be left out, and no more than some other pixels. */
    private void check(String what, Shot shot, BiPredicate<Integer, Integer> area, int others) {
        Volume repaired = shot.without(new Fill());
        int[] counts = new int[4];
        for (int i = 0; i < repaired.size(); i++) {
            counts[(area.test(i % Shot.SIDE, i / Shot.SIDE) ? 2 : 0) + (Double.isNaN(repaired.get(i)) ? 1 : 0)]++;
        }
        if (counts[2] > 0 || counts[1] > others) {
            faults.add(what + " " + Arrays.toString(counts));
        }
    }

    @Test
    void barsGapsAndWedgesOfAnyConstantGo() {
        List<BiPredicate<Integer, Integer>> areas =
                Arrays.asList((x, y) -> y < 15 || y > 110, (x, y) -> x < 4, (x, y) -> x + y < 70);
        for (Psf psf : CleanImagesTest.BLURS) {
            for (double value : new double[] {0, 255}) {
                for (BiPredicate<Integer, Integer> area : areas) {
                    check(
                            CleanImagesTest.BLURS.indexOf(psf) + " " + value + " " + areas.indexOf(area),
                            filled(photo(psf, 100), value, area),
                            area,
                            0);
                }
            }
        }
        BiPredicate<Integer, Integer> gap = (x, y) -> x == 50;
        check("thin gap", filled(photo(Psf.gaussian(2), 100), 0, gap), gap, 0);
        BiPredicate<Integer, Integer> hole = (x, y) -> Math.abs(x - 60) < 20 && Math.abs(y - 50) < 12;
        check("hole", filled(photo(Psf.gaussian(2), 100), 0, hole), hole, 0);
        check("dim", filled(photo(Psf.gaussian(2), 10), 0, areas.get(0)), areas.get(0), 10);
        check(
                "offset",
                filled(Shot.drawn(Psf.gaussian(2), (x, y) -> 100).counted(2), 100, areas.get(0)),
                areas.get(0),
                20);
        check("no noise", filled(Shot.of(Psf.gaussian(2), Shot::landscape), 0, areas.get(2)), areas.get(2), 0);
        assertEquals(Collections.emptyList(), faults);
    }

    @Test
    void anInterpolatedOrCompressedRimGoesToo() {
        Shot turned = photo(Psf.gaussian(1.5), 500);
        Shot compressed = photo(Psf.gaussian(2), 120);
        Random random = new Random(5);
        for (int y = 0; y < Shot.SIDE; y++) {
            for (int x = 0; x < Shot.SIDE; x++) {
                turned.set(x, y, turned.get(x, y) * Math.max(0, Math.min(1, y - 10 - 0.23 * x)));
                compressed.set(x, y, y < 16 ? 0 : y < 21 ? random.nextInt(5) : compressed.get(x, y));
            }
        }
        check("turned", turned, (x, y) -> y - 10 - 0.23 * x < 1, Shot.SIDE);
        check("compressed", compressed, (x, y) -> y < 21, 2 * Shot.SIDE);
        assertEquals(Collections.emptyList(), faults);
    }

    @Test
    void undoPutsTheFillBackAndNothingElse() {
        Shot shot = filled(photo(Psf.gaussian(2), 100), 7, (x, y) -> y < 15);
        Region place = new Region(20, 10, 0, new Shape(8, 9, 1));
        Volume result = new Volume(place.shape);
        result.fill(-1);
        new Fill().repair(shot, shot.find(new Fill())).undo(result, place);
        for (int y = 0; y < 9; y++) {
            assertEquals(y < 5 ? 7 : -1, result.row(y)[3]);
        }
        assertEquals(
                "Left 1920 pixels unchanged as fill that is not data (value 7), from x 0, y 0.", shot.notes.get(0));
    }

    @Test
    void aDroppedPlaneIsNotFill() {
        Shot plane = filled(photo(Psf.gaussian(2), 100), 0, (x, y) -> x < 20);
        Volume stack = new Volume(new Shape(Shot.SIDE, Shot.SIDE, 4));
        stack.copy(plane.pixels, Region.whole(plane.shape()), 0, 0, 0);
        stack.copy(plane.pixels, Region.whole(plane.shape()), 0, 0, 2);
        Volume repaired = new Shot(stack, Psf.gaussian(2)).without(new Fill());
        assertEquals(0, repaired.row(5, 1)[5]);
        assertTrue(Float.isNaN(repaired.row(5, 2)[5]) && Float.isNaN(repaired.row(5, 3)[100]));
    }
}
