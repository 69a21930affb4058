package sfpdeblur.observe.defects;

import java.util.Arrays;
import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Scene;

/**
 * A stack whose planes are each moved back by a shift. Lanczos's kernel is long, so that the noise stays nearly white. A
 * pixel is missing or saturated if the one nearest to its source is, and missing if that lies outside the frame.
 */
final class ShiftedPlanes extends RepairedScene {
    private static final int LOBES = 6;

    private final double[] shifts;
    private final int margin;

    /** Takes the shifts along x and y of each plane in turn. */
    ShiftedPlanes(Scene view, double[] shifts) {
        super(view);
        this.shifts = shifts;
        margin = LOBES
                + 1
                + (int) Math.ceil(Arrays.stream(shifts).map(Math::abs).max().orElse(0));
    }

    @Override
    public Volume read(int channel, int view, Region region) {
        Region around = region.grown(axis -> axis == 2 ? 0 : margin, shape());
        Volume pixels = super.read(channel, view, around);
        float saturation = (float) saturation(channel, view);
        Parallel.forEach(region.shape.depth, z -> {
            Volume plane = pixels.planes(z, 1);
            Line across = new Line(shifts[2 * (region.z + z)], around.shape.width, saturation);
            for (int y = 0; y < plane.rowCount(); y++) {
                across.move(plane.row(y));
            }
            Line down = new Line(shifts[2 * (region.z + z) + 1], around.shape.height, saturation);
            float[] column = new float[around.shape.height];
            for (int x = 0; x < around.shape.width; x++) {
                for (int y = 0; y < column.length; y++) {
                    column[y] = plane.row(y)[x];
                }
                down.move(column);
                for (int y = 0; y < column.length; y++) {
                    plane.row(y)[x] = column[y];
                }
            }
        });
        return pixels.crop(region.within(around));
    }

    /** Moves lines of one length by one shift. */
    private static final class Line {
        private final int whole;
        private final float saturation;
        private final float[] taps = new float[2 * LOBES + 1];
        private final float[] padded;

        Line(double shift, int length, float saturation) {
            this.saturation = saturation;
            whole = (int) Math.round(shift);
            padded = new float[length + 2 * LOBES];
            Arrays.fill(padded, Float.NaN);
            double[] kernel = new double[taps.length];
            Arrays.setAll(kernel, k -> lanczos(k - LOBES - (shift - whole)));
            double sum = Arrays.stream(kernel).sum();
            for (int k = 0; k < taps.length; k++) {
                taps[k] = (float) (kernel[k] / sum);
            }
        }

        private static double lanczos(double distance) {
            double angle = Math.PI * distance;
            if (Math.abs(distance) >= LOBES) {
                return 0;
            }
            return Math.abs(angle) < 1e-9 ? 1 : LOBES * Math.sin(angle) * Math.sin(angle / LOBES) / (angle * angle);
        }

        void move(float[] line) {
            System.arraycopy(line, 0, padded, LOBES, line.length);
            for (int i = 0; i < line.length; i++) {
                int source = i + whole;
                float nearest = source < 0 || source >= line.length ? Float.NaN : padded[source + LOBES];
                line[i] = nearest < saturation ? blend(source, nearest) : nearest;
            }
        }

        private float blend(int first, float nearest) {
            float sum = 0;
            for (int k = 0; k < taps.length; k++) {
                float value = padded[first + k];
                sum += taps[k] * (Float.isNaN(value) ? nearest : value);
            }
            return sum;
        }
    }
}
