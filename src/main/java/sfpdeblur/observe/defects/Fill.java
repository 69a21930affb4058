package sfpdeblur.observe.defects;

import java.util.Arrays;
import java.util.BitSet;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Scene;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Monitor;

/**
 * Fill that is not data: the constant that deskewing, stitching, rotating or a letterbox leaves. It is missing for the
 * method, and is put back in the result. The numbers are how many constants there are, each constant with the width of
 * its rim, and then the planes that are left alone.
 */
final class Fill implements Defect {
    /** A pixel of the constant is fill if it lies in a run of this many along a row or a column. */
    private static final int RUN = 6;

    @Override
    public String name() {
        return "fill";
    }

    @Override
    public double[] find(Scene view, Region origin, Monitor monitor) {
        Blocks blocks = new Blocks(view.shape());
        FillVotes votes = new FillVotes(view.psf(0, 0));
        BitSet read = new BitSet();
        BitSet varied = new BitSet();
        for (Region block : blocks.regions) {
            monitor.checkCancelled();
            Volume pixels = view.read(0, 0, block);
            votes.add(pixels);
            for (int z = 0; z < block.shape.depth; z++) {
                read.set(block.z + z);
                varied.set(block.z + z, varied.get(block.z + z) || !isConstant(pixels, z));
            }
        }
        double[] fills = votes.fills();
        if (fills.length == 0) {
            return fills;
        }
        // A blank plane between others was dropped, and is better interpolated than left out.
        DoubleStream dropped = read.stream()
                .filter(z -> !blocks.isSample && !varied.get(z) && z > varied.nextSetBit(0) && z < varied.length())
                .asDoubleStream();
        double[] found = DoubleStream.concat(
                        DoubleStream.concat(DoubleStream.of(fills.length / 2.0), Arrays.stream(fills)), dropped)
                .toArray();
        note(new Unfilled(view, found), blocks, fills, origin, monitor);
        return found;
    }

    private static boolean isConstant(Volume pixels, int z) {
        for (int y = 0; y < pixels.shape().height; y++) {
            for (float value : pixels.row(y, z)) {
                if (value != pixels.row(0, z)[0]) {
                    return false;
                }
            }
        }
        return true;
    }

    private static void note(Unfilled view, Blocks blocks, double[] fills, Region origin, Monitor monitor) {
        long count = 0;
        String first = "";
        for (Region block : blocks.regions) {
            monitor.checkCancelled();
            BitSet[] rows = view.new Part(block).fill;
            for (int r = 0; r < rows.length; r++) {
                if (count == 0 && !rows[r].isEmpty()) {
                    first = ", from "
                            + Blocks.place(
                                    block.x + rows[r].nextSetBit(0),
                                    block.y + r % block.shape.height,
                                    block.z + r / block.shape.height,
                                    origin,
                                    view.shape());
                }
                count += rows[r].cardinality();
            }
        }
        StringJoiner values = new StringJoiner(" and ");
        for (int i = 0; i < fills.length; i += 2) {
            values.add(Labels.exact(fills[i]) + (fills[i + 1] > 0 ? " with a rim of " + (int) fills[i + 1] : ""));
        }
        monitor.note("Left " + blocks.pixels(count) + " unchanged as fill that is not data (value " + values + ")"
                + first + ".");
    }

    @Override
    public RepairedScene repair(Scene view, double[] found) {
        return new Unfilled(view, found);
    }

    private static final class Unfilled extends RepairedScene {
        private final Scene view;
        private final double[] fills;
        private final BitSet dropped = new BitSet();

        Unfilled(Scene view, double[] found) {
            super(view);
            this.view = view;
            fills = Arrays.copyOfRange(found, 1, 1 + 2 * (int) found[0]);
            Arrays.stream(found).skip(1L + fills.length).forEach(z -> dropped.set((int) z));
        }

        @Override
        public Volume read(int channel, int index, Region region) {
            Part part = new Part(region);
            for (int r = 0; r < part.fill.length; r++) {
                float[] row = part.pixels.row(r);
                part.fill[r].stream().forEach(x -> row[x] = Float.NaN);
            }
            return part.pixels;
        }

        @Override
        public void undo(Volume result, Region place) {
            Part part = new Part(place);
            for (int r = 0; r < part.fill.length; r++) {
                float[] given = part.pixels.row(r);
                float[] row = result.row(r);
                part.fill[r].stream().filter(x -> !Float.isNaN(given[x])).forEach(x -> row[x] = given[x]);
            }
        }

        /** A region as it came, and for each of its rows the pixels that are fill. */
        private final class Part {
            final Volume pixels;
            final BitSet[] fill;

            Part(Region region) {
                Region around = region.grown(axis -> axis == 2 ? 0 : RUN + Shore.WIDEST_RIM, shape());
                Region inner = region.within(around);
                Volume wide = view.read(0, 0, around);
                pixels = around.shape.equals(region.shape) ? wide : wide.crop(inner);
                int height = region.shape.height;
                BitSet[] rows = new BitSet[pixels.rowCount()];
                Arrays.setAll(rows, r -> new BitSet());
                Parallel.forEach(region.shape.depth, z -> {
                    for (int i = 0; i < fills.length && !dropped.get(region.z + z); i += 2) {
                        BitSet[] runs = runs(wide, z, (float) fills[i], (int) fills[i + 1]);
                        for (int y = 0; y < height; y++) {
                            rows[z * height + y].or(runs[inner.y + y].get(inner.x, inner.end(0)));
                        }
                    }
                });
                fill = rows;
            }
        }
    }

    /** Returns for each row of a plane the pixels that lie in a run of a value, or within a rim of one. */
    private static BitSet[] runs(Volume volume, int z, float value, int rim) {
        Shape size = volume.shape();
        BitSet[] runs = new BitSet[size.height];
        int[] down = new int[size.width];
        for (int y = 0; y < size.height; y++) {
            runs[y] = new BitSet();
            float[] row = volume.row(y, z);
            int along = 0;
            for (int x = 0; x < row.length; x++) {
                along = row[x] == value ? along + 1 : 0;
                down[x] = row[x] == value ? down[x] + 1 : 0;
                if (along >= RUN || down[x] >= RUN) {
                    runs[y].set(along == RUN ? x + 1 - RUN : x, x + 1);
                }
                for (int j = 1; down[x] == RUN && j < RUN; j++) {
                    runs[y - j].set(x);
                }
            }
        }
        BitSet[] grown = new BitSet[size.height];
        Arrays.setAll(grown, y -> new BitSet());
        for (int y = 0; y < size.height; y++) {
            for (int from = runs[y].nextSetBit(0); from >= 0; from = runs[y].nextSetBit(runs[y].nextClearBit(from))) {
                for (int j = Math.max(0, y - rim); j <= Math.min(size.height - 1, y + rim); j++) {
                    grown[j].set(Math.max(0, from - rim), runs[y].nextClearBit(from) + rim);
                }
            }
        }
        return grown;
    }
}
