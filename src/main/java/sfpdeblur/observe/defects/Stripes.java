package sfpdeblur.observe.defects;

import java.util.Arrays;
import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Scene;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Monitor;

/**
 * A sensor's offset that differs from row to row, or from column to column. It shows as a ripple across the lines that
 * the whole length of most lines shares, and that the PSF could not have let through. The numbers are each line's
 * offset in each plane, or in all planes alike.
 */
final class Stripes implements Defect {
    /** A line is cut into this many cells, of which no more than so many pixels are read. */
    private static final int CELLS = 16;

    private static final int MOST_A_CELL = 64;

    /** The lines, and the length of them, that are looked at before any more are read. */
    private static final int GLANCE = 96;

    private static final int GLANCE_LENGTH = 512;
    private static final int LINES_A_READ = 2048;
    private static final int LEAST_LINES = 24;
    private static final int MOST_NUMBERS = 1 << 19;
    private static final int MOST_PLANES_POOLED = 8;

    /** Standard errors by which the cells of most lines must agree. */
    private static final double AGREEMENT = 2;

    /** The same for what is taken out, in which the scene's coarser detail has more say. */
    private static final double CONFIRMED = 1.4;

    private static final double EVIDENCE = 5;

    /** A PSF whose profile leaks more than this leaves the lines free to differ. */
    private static final double MOST_LEAK = 0.1;

    private final int axis;

    /** Takes the axis along which the offset varies: 1 for rows, and 0 for columns. */
    Stripes(int axis) {
        this.axis = axis;
    }

    @Override
    public String name() {
        return axis == 1 ? "rows" : "columns";
    }

    @Override
    public double[] find(Scene view, Region origin, Monitor monitor) {
        Shape shape = view.shape();
        int lines = shape.length(axis);
        if (lines < LEAST_LINES || shape.length(1 - axis) < 2 * CELLS || !isStriped(view)) {
            return new double[0];
        }
        double[] profile = Profiles.of(view.psf(0, 0), axis);
        if (Profiles.leak(profile) > MOST_LEAK) {
            return new double[0];
        }
        boolean each = (long) lines * shape.depth <= Math.max(lines, MOST_NUMBERS);
        double[][] series = new double[each ? shape.depth : Math.min(shape.depth, MOST_PLANES_POOLED)][];
        for (int i = 0; i < series.length; i++) {
            monitor.checkCancelled();
            series[i] = Consensus.of(cells(view, (int) ((i + 0.5) * shape.depth / series.length)));
        }
        double[][] kept = each ? series : new double[][] {Profiles.mean(series)};
        if (Profiles.roughness(kept[kept.length / 2]) < Profiles.roughness(profile)) {
            // Thin lines in the scene would be as rough.
            return new double[0];
        }
        Unsteadiness stripes = new Unsteadiness(profile, kept);
        double[][] middle = cells(view, shape.depth / 2);
        if (stripes.evidence < EVIDENCE
                || stripes.deviation < CONFIRMED * Profiles.noise(middle)
                || Profiles.agreement(middle, stripes) < CONFIRMED) {
            return new double[0];
        }
        double[][] offsets = new double[kept.length][];
        Parallel.forEach(kept.length, z -> offsets[z] = stripes.of(kept[z]));
        double[] found = Arrays.stream(offsets).flatMapToDouble(Arrays::stream).toArray();
        monitor.note("Took out stripes: offsets of about " + Labels.of(Profiles.rms(found)) + " in all " + lines + " "
                + name() + (shape.depth == 1 ? "." : each ? " of each plane." : ", as far as the planes share them."));
        return found;
    }

    /** Glances at two places, since one may be empty or hold a lined object. Where both have pixels, both must show it. */
    private boolean isStriped(Scene view) {
        Shape shape = view.shape();
        Shape part = Shape.of(a -> a == 2 ? 1 : Math.min(shape.length(a), a == axis ? GLANCE : GLANCE_LENGTH));
        boolean seen = false;
        for (int i = 1; i <= 2; i++) {
            int third = i;
            Region place = Region.at(a -> (int) ((2L * third - 1) * (shape.length(a) - part.length(a)) / 4), part);
            double[][] cells = new double[CELLS][part.length(axis)];
            average(view.read(0, 0, place), cells, 0, CELLS, 0);
            double agreement = Profiles.agreement(cells, true);
            if (agreement > 0 && agreement < AGREEMENT) {
                return false;
            }
            seen |= agreement > 0;
        }
        return seen;
    }

    /** Returns the means of a plane by cell and line. */
    private double[][] cells(Scene view, int z) {
        int lines = view.shape().length(axis);
        int length = view.shape().length(1 - axis);
        int parts = length > CELLS * MOST_A_CELL ? 4 : 1;
        int read = Math.min(length, CELLS * MOST_A_CELL) / parts;
        double[][] cells = new double[CELLS][lines];
        for (int first = 0; first < lines; first += LINES_A_READ) {
            int count = Math.min(LINES_A_READ, lines - first);
            for (int part = 0; part < parts; part++) {
                int start = (int) ((2L * part + 1) * length / (2L * parts)) - read / 2;
                Region place = axis == 1
                        ? new Region(start, first, z, new Shape(read, count, 1))
                        : new Region(first, start, z, new Shape(count, read, 1));
                average(view.read(0, 0, place), cells, part * CELLS / parts, CELLS / parts, first);
            }
        }
        return cells;
    }

    private void average(Volume plane, double[][] cells, int firstCell, int count, int firstLine) {
        int length = plane.shape().length(1 - axis);
        float[] column = new float[length];
        for (int line = 0; line < plane.shape().length(axis); line++) {
            for (int y = 0; axis == 0 && y < length; y++) {
                column[y] = plane.row(y)[line];
            }
            float[] pixels = axis == 0 ? column : plane.row(line);
            for (int c = 0; c < count; c++) {
                cells[firstCell + c][firstLine + line] =
                        Profiles.mean(pixels, c * length / count, (c + 1) * length / count);
            }
        }
    }

    @Override
    public RepairedScene repair(Scene view, double[] found) {
        int lines = view.shape().length(axis);
        return new RepairedScene(view) {
            @Override
            public Volume read(int channel, int index, Region region) {
                Volume pixels = super.read(channel, index, region);
                float saturation = (float) saturation(channel, index);
                int height = region.shape.height;
                pixels.forRows((from, to) -> {
                    for (int r = from; r < to; r++) {
                        int plane = found.length == lines ? 0 : (region.z + r / height) * lines;
                        int first = plane + (axis == 1 ? region.y + r % height : region.x);
                        float[] row = pixels.row(r);
                        for (int x = 0; x < row.length; x++) {
                            row[x] -= row[x] < saturation ? (float) found[first + (1 - axis) * x] : 0;
                        }
                    }
                });
                return pixels;
            }
        };
    }
}
