package sfpdeblur.observe.defects;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/** Crosses the edges of constant areas on a sample of rows and columns, and counts for each constant how they end. */
final class FillVotes {
    /** An edge counts if the constant runs along it for this many pixels, which noise does not do by chance. */
    private static final int RUN = 12;

    /** One line in this many is followed. */
    private static final int STRIDE = 8;

    private static final int MOST_CONSTANTS = 4096;
    private static final int MOST_FILLS = 4;

    private final Shore[] shores;
    private final float[][] profiles;
    private final Map<Float, Tally[]> tallies = new TreeMap<>();
    private final long[] lines = new long[2];
    private float quantum = Float.POSITIVE_INFINITY;

    private static final class Tally {
        final long[] rims = new long[Shore.WIDEST_RIM + 1];
        long edges;
        long abrupt;
        long bright;
        long straight;
    }

    FillVotes(Psf psf) {
        shores = new Shore[] {new Shore(psf, 0), new Shore(psf, 1)};
        profiles = new float[][] {new float[shores[0].length()], new float[shores[1].length()]};
    }

    void add(Volume block) {
        Shape size = block.shape();
        for (int r = 0; r < block.rowCount(); r += block.rowCount() / 16 + 1) {
            float[] row = block.row(r);
            for (int x = 1; x < row.length; x++) {
                float step = Math.abs(row[x] - row[x - 1]);
                quantum = step > 0 && step < quantum ? step : quantum;
            }
        }
        int stride = block.size() < 1 << 17 ? 2 : STRIDE;
        for (int z = 0; z < size.depth; z++) {
            for (int y = 1; y < size.height - 1; y++) {
                float[] row = block.row(y, z);
                if ((y + z) % stride == 0) {
                    lines[0]++;
                    float[] above = block.row(y - 1, z);
                    float[] below = block.row(y + 1, z);
                    for (int x = 0; x < row.length; x++) {
                        if (row[x] == above[x] || row[x] == below[x]) {
                            visit(block, x, y, z, 0);
                        }
                    }
                }
                for (int x = 1 + z % stride; x < row.length - 1; x += stride) {
                    if (row[x] == row[x - 1] || row[x] == row[x + 1]) {
                        visit(block, x, y, z, 1);
                    }
                }
            }
            lines[1] += size.width / stride;
        }
    }

    private void visit(Volume block, int x, int y, int z, int axis) {
        float value = block.row(y, z)[x];
        int dx = 1 - axis;
        if (run(block, x, y, z, axis, dx, RUN) + run(block, x, y, z, -axis, -dx, RUN) + 1 < RUN) {
            return;
        }
        float[] off = profiles[axis];
        for (int side = -1; side <= 1; side += 2) {
            boolean seen = pixel(block, x + side * dx, y + side * axis, z) != value;
            for (int i = 0; seen && i < off.length; i++) {
                off[i] = pixel(block, x + side * dx * (i + 1), y + side * axis * (i + 1), z) - value;
                seen = Float.isFinite(off[i]);
            }
            if (seen && (tallies.size() < MOST_CONSTANTS || value == 0 || tallies.containsKey(value))) {
                boolean open = reachesEdge(block, x, y, z, -side * dx, -side * axis)
                        || (reachesEdge(block, x, y, z, axis, dx) && reachesEdge(block, x, y, z, -axis, -dx));
                Tally tally = tallies.computeIfAbsent(
                                value + 0f, v -> new Tally[] {new Tally(), new Tally(), new Tally(), new Tally()})[
                        2 * axis + (open ? 1 : 0)];
                int rim = shores[axis].rim(off, quantum);
                tally.edges++;
                if (rim != Shore.GRADUAL) {
                    tally.abrupt++;
                    tally.rims[rim]++;
                    tally.straight += isStraight(block, x, y, z, side * dx, side * axis) ? 1 : 0;
                    tally.bright += off[rim + 1] < 0 && off[rim + 2] < 0 && off[rim + 3] < 0 ? 1 : 0;
                }
            }
        }
    }

    /** Returns whether an edge, which is crossed in a direction, lies on one line with itself further along. */
    private static boolean isStraight(Volume block, int x, int y, int z, int dx, int dy) {
        float value = block.row(y, z)[x];
        int bend = 0;
        for (int along = -RUN; along <= RUN; along += 2 * RUN) {
            int i = x + along * dy;
            int j = y + along * dx;
            int shift = pixel(block, i, j, z) == value ? run(block, i, j, z, dx, dy, 4 * RUN) : 0;
            while (shift > -4 * RUN && pixel(block, i + shift * dx, j + shift * dy, z) != value) {
                if (Float.isNaN(pixel(block, i + shift * dx, j + shift * dy, z))) {
                    return true;
                }
                shift--;
            }
            bend += shift;
        }
        return Math.abs(bend) <= 1;
    }

    private static float pixel(Volume block, int x, int y, int z) {
        Shape size = block.shape();
        return x < 0 || y < 0 || x >= size.width || y >= size.height ? Float.NaN : block.row(y, z)[x];
    }

    /** Returns how many more pixels in a direction have this one's value, up to a limit. */
    private static int run(Volume block, int x, int y, int z, int dx, int dy, int most) {
        float value = block.row(y, z)[x];
        int count = 0;
        while (count < most && pixel(block, x + (count + 1) * dx, y + (count + 1) * dy, z) == value) {
            count++;
        }
        return count;
    }

    private static boolean reachesEdge(Volume block, int x, int y, int z, int dx, int dy) {
        int most = 256;
        int count = run(block, x, y, z, dx, dy, most);
        return count == most || Float.isNaN(pixel(block, x + (count + 1) * dx, y + (count + 1) * dy, z));
    }

    /** Returns each constant that is fill, followed by the width of its rim. */
    double[] fills() {
        DoubleStream.Builder fills = DoubleStream.builder();
        tallies.forEach((value, kinds) -> {
            int rim = Shore.GRADUAL;
            for (int kind = 0; kind < kinds.length; kind++) {
                rim = isFill(kinds[kind], kind / 2, kind % 2 == 1) ? Math.max(rim, rim(kinds[kind])) : rim;
            }
            if (rim != Shore.GRADUAL) {
                fills.add(value).add(rim);
            }
        });
        return fills.build().limit(2 * MOST_FILLS).toArray();
    }

    /** Where a real edge may be abrupt as well, the area must reach the frame's edge, and be long and straight. */
    private boolean isFill(Tally tally, int axis, boolean open) {
        if (shores[axis].isSteep() || tally.bright > tally.abrupt / 2) {
            return open
                    && tally.straight >= 0.7 * tally.abrupt
                    && tally.abrupt >= Math.max(12, lines[axis] / 4)
                    && tally.abrupt >= 0.7 * tally.edges;
        }
        return tally.abrupt >= 12 && tally.abrupt >= (open ? 0.5 : 0.7) * tally.edges;
    }

    private static int rim(Tally tally) {
        int rim = tally.rims[0] > 0.6 * tally.abrupt ? 0 : Shore.WIDEST_RIM;
        for (long wider = tally.rims[rim]; rim > 0 && wider < 0.15 * tally.abrupt; wider += tally.rims[rim]) {
            rim--;
        }
        return rim;
    }
}
