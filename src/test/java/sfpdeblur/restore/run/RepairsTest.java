package sfpdeblur.restore.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import sfpdeblur.blur.Psf;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.defects.Defect;
import sfpdeblur.observe.defects.RepairedScene;
import sfpdeblur.restore.Job;
import sfpdeblur.support.Entries;
import sfpdeblur.support.Monitor;

class RepairsTest {
    private static final Shape SIZE = new Shape(12, 9, 1);
    private static final Region ALL = Region.whole(SIZE);
    private static final List<Defect> DEFECTS = List.of(new Ramp("first one"), new Ramp("second"));

    /** Doubles a view and adds its first pixel times x. Two of these do not commute. */
    private record Ramp(String name) implements Defect {
        @Override
        public double[] find(Scene view, Region origin, Monitor monitor) {
            monitor.note("ramp from " + origin.x);
            return new double[] {
                view.read(0, 0, Region.whole(new Shape(1, 1, 1))).get(0)
            };
        }

        @Override
        public RepairedScene repair(Scene view, double[] found) {
            return new RepairedScene(view) {
                @Override
                public Volume read(int channel, int one, Region region) {
                    Volume raw = super.read(channel, one, region);
                    return Volumes.of(region.shape, (x, y, z) -> 2 * raw.row(y)[x] + found[0] * (region.x + x));
                }

                @Override
                public void undo(Volume result, Region place) {
                    result.setSum(0.5, result, -0.5, Volumes.of(place.shape, (x, y, z) -> found[0] * (place.x + x)));
                }
            };
        }
    }

    private static double pixel(int channel, int x, int y) {
        return 1 + 100 * channel + x + 7 * y;
    }

    private static Scene image() {
        Volume[] channels = {
            Volumes.of(SIZE, (x, y, z) -> pixel(0, x, y)), Volumes.of(SIZE, (x, y, z) -> pixel(1, x, y))
        };
        return new JobScene(Job.of(MemoryImage.of("two", PixelType.FLOAT, channels), List.of(Psf.disk(1))), 0, 2, 0);
    }

    @Test
    void eachDefectSeesTheRepairsBeforeItAndAStoredPlanRepairsAlike() {
        Region area = new Region(3, 2, 0, new Shape(8, 6, 1));
        Entries findings = new Entries();
        Repairs found = Repairs.find(image(), area, DEFECTS, findings, Monitor.SILENT);
        Repairs recalled = new Repairs(image(), area, DEFECTS, Entries.parse(findings.toLine()));
        Region part = new Region(5, 3, 0, new Shape(4, 4, 1));
        Volume expected =
                Volumes.of(part.shape, (x, y, z) -> 4 * pixel(1, 5 + x, 3 + y) + 4 * pixel(1, 3, 2) * (x + 2));
        assertThat(found.read(1, 0, part).distance(expected)).isZero();
        assertThat(recalled.read(1, 0, part).distance(expected)).isZero();
        assertThat(Repairs.notes(findings, DEFECTS.get(0), 1)).containsExactly("ramp from 3");
    }

    @Test
    void aWindowThatWrapsAroundIsRepairedAndUndoneInPieces() {
        Repairs repairs = Repairs.find(image(), ALL, DEFECTS, new Entries(), Monitor.SILENT);
        Region window = new Region(-3, -2, 0, new Shape(18, 7, 1));
        Volume whole = repairs.read(1, 0, ALL);
        Volume pixels = repairs.read(1, 0, window);
        assertThat(pixels.distance(Volumes.of(window.shape, (x, y, z) -> whole.row((y + 7) % 9)[(x + 9) % 12])))
                .isZero();
        repairs.undo(1, pixels, window);
        assertThat(pixels.distance(image().read(1, 0, window))).isZero();
    }

    @Test
    void aPlanWithNoFindingsLeavesTheImageAsItIs() {
        assertThat(new Repairs(image(), ALL, DEFECTS, new Entries())
                        .read(0, 0, ALL)
                        .distance(image().read(0, 0, ALL)))
                .isZero();
    }
}
