package sfpdeblur.observe.defects;

import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Scene;
import sfpdeblur.support.Monitor;

/** A thumbnail of each plane of a stack: the means of a few cells. Of a wide stack, four parts stand for the whole. */
final class PlaneCells {
    private static final int SIDE = 6;
    private static final int MOST_A_SIDE = 384;
    private static final int PLANES_A_READ = 16;

    private PlaneCells() {}

    /** Returns the means by plane and cell, with NaN where a gap reaches into a cell. */
    static double[][] of(Scene view, Monitor monitor) {
        Shape whole = view.shape();
        int across = whole.width > MOST_A_SIDE ? 2 : 1;
        int down = whole.height > MOST_A_SIDE ? 2 : 1;
        int width = Math.min(whole.width, MOST_A_SIDE) / across;
        int height = Math.min(whole.height, MOST_A_SIDE) / down;
        double[][] means = new double[whole.depth][SIDE * SIDE];
        for (int z = 0; z < whole.depth; z += PLANES_A_READ) {
            monitor.checkCancelled();
            Shape shape = new Shape(width, height, Math.min(PLANES_A_READ, whole.depth - z));
            for (int part = 0; part < across * down; part++) {
                int x = (whole.width - across * width) / (across + 1) * (part % across + 1) + part % across * width;
                int y = (whole.height - down * height) / (down + 1) * (part / across + 1) + part / across * height;
                Volume pixels = view.read(0, 0, new Region(x, y, z, shape));
                for (int plane = 0; plane < shape.depth; plane++) {
                    int first = part * SIDE * SIDE / (across * down);
                    average(pixels.planes(plane, 1), SIDE / across, SIDE / down, means[z + plane], first);
                }
            }
        }
        return means;
    }

    private static void average(Volume plane, int across, int down, double[] means, int first) {
        Shape size = plane.shape();
        for (int c = 0; c < across * down; c++) {
            int top = c / across * size.height / down;
            int left = c % across * size.width / across;
            double[] rows = new double[(c / across + 1) * size.height / down - top];
            int right = (c % across + 1) * size.width / across;
            int missing = 0;
            for (int y = 0; y < rows.length; y++) {
                float[] row = plane.row(top + y);
                rows[y] = Profiles.mean(row, left, right);
                missing += right > left && Float.isNaN(row[left] + row[right - 1]) ? 1 : 0;
            }
            // The edge of a gap that moves through a cell would change its mean.
            means[first + c] = 4 * missing > rows.length ? Double.NaN : Profiles.mean(rows);
        }
    }
}
