package sfpdeblur.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;

class GapsTest {
    private static final float GAP = Float.NaN;

    private static Volume rows(float[]... rows) {
        return Volumes.of(new Shape(rows[0].length, rows.length, 1), (x, y, z) -> rows[y][x]);
    }

    @Test
    void bridgesPlanesAlongZAndLeavesSmallHoles() {
        Shape shape = new Shape(9, 8, 7);
        Volume stack = Volumes.of(
                shape,
                (x, y, z) -> z == 0 || z == 3 || z == 4 || (z == 6 && x == 2 && y == 2) ? Double.NaN : x * y + 5 * z);
        Gaps.bridgePlanes(stack);

        assertThat(stack.row(2, 6)[2]).isNaN();
        stack.row(2, 6)[2] = 34;
        assertThat(stack.distance(Volumes.of(shape, (x, y, z) -> x * y + 5 * Math.max(1, z))))
                .isLessThan(1e-4);
    }

    @Test
    void aBridgeIsStraightAndWrapsAround() {
        Volume row = rows(new float[] {GAP, 2, GAP, GAP, 8, GAP});
        Gaps.bridge(row);
        assertThat(row.row(0)).containsExactly(new float[] {4, 2, 4, 6, 8, 6}, within(1e-5f));
    }

    @Test
    void aLinearVolumeComesBackFromMissingPixelsRowsAndPlanes() {
        Shape shape = new Shape(6, 5, 4);
        Volume whole = Volumes.of(shape, (x, y, z) -> 1 + x + 10 * y + 100 * z);
        Volume holed = Volumes.of(shape, (x, y, z) -> x == 3 || y == 1 || y == 2 || z == 2 ? GAP : whole.row(y, z)[x]);
        Gaps.bridge(holed);
        assertThat(Volumes.error(holed, whole)).isLessThan(1e-6);
    }

    @Test
    void nothingObservedIsBlack() {
        Volume empty = rows(new float[] {GAP, GAP}, new float[] {GAP, GAP});
        Gaps.bridge(empty);
        assertThat(empty.norm()).isZero();
    }

    @Test
    void fillingDoesNotWrapAndLeavesItsInput() {
        float[] none = {GAP, GAP, GAP, GAP, GAP};
        Volume holed = rows(none, new float[] {GAP, 2, GAP, 6, GAP}, none);
        Volume filled = Gaps.filled(holed, 9);
        assertThat(filled.row(0)).containsOnly(9);
        assertThat(filled.row(1)).containsExactly(2, 2, 4, 6, 6);
        assertThat(filled.row(2)).containsExactly(2, 2, 4, 6, 6);
        assertThat(holed.row(1)[0]).isNaN();
    }

    @Test
    void blendingSolvesLaplacesEquation() {
        Shape shape = new Shape(9, 9, 1);
        Volume harmonic = Volumes.of(shape, (x, y, z) -> x * x - y * y);
        Volume holed = Volumes.of(shape, (x, y, z) -> Math.abs(x - 4) < 2 && Math.abs(y - 4) < 2 ? GAP : x * x - y * y);
        Gaps.blend(holed);
        assertThat(holed.distance(harmonic)).isLessThan(1e-3);
    }
}
