package sfpdeblur.observe;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.sets.Ball;
import sfpdeblur.sets.ConvexSet;
import sfpdeblur.sets.Point;
import sfpdeblur.support.Internal;

/**
 * What a camera recorded in one view of one channel: the pixels y, and how far each is trusted. A pixel that is NaN is
 * missing, and one at or above the saturation level is only a lower bound. This is the one place that knows so: methods
 * ask for the {@link #residual}, in which such pixels have no say.
 */
@Internal
public final class Observation {
    private final Volume pixels;
    private final float saturation;

    /** For each row, whether every pixel in it is measured: neither missing nor saturated. */
    private final boolean[] whole;

    private final double measured;
    private final Variance variance;

    /** The variance of the pixels' errors, which may grow with their light. */
    public interface Variance {
        Variance UNIT = (row, level, out) -> Arrays.fill(out, 1);

        /** Sets {@code out} for a row whose pixels have these expected values. Both may be longer than the row. */
        void of(int row, float[] level, float[] out);

        /** Returns {@code intercept + slope × level}, but no less than {@code least}. */
        static Variance line(float intercept, float slope, float least) {
            return (row, level, out) -> {
                for (int i = 0; i < out.length; i++) {
                    out[i] = Math.max(least, intercept + slope * level[i]);
                }
            };
        }
    }

    /** Keeps the pixels themselves, and trusts the measured ones alike. */
    public Observation(Volume pixels, double saturation) {
        this(pixels, saturation, Variance.UNIT);
    }

    public Observation(Volume pixels, double saturation, Variance variance) {
        this.pixels = pixels;
        this.saturation = (float) saturation;
        this.variance = variance;
        whole = new boolean[pixels.rowCount()];
        measured = pixels.sumRows((from, to) -> {
            double sum = 0;
            for (int r = from; r < to; r++) {
                int count = countMeasured(pixels.row(r));
                whole[r] = count == pixels.shape().width;
                sum += count;
            }
            return sum;
        });
    }

    private int countMeasured(float[] y) {
        int count = 0;
        for (float value : y) {
            count += value < saturation ? 1 : 0;
        }
        return count;
    }

    public Shape shape() {
        return pixels.shape();
    }

    /** Returns the pixels themselves, not a copy. */
    public Volume pixels() {
        return pixels;
    }

    public float saturation() {
        return saturation;
    }

    public Variance variance() {
        return variance;
    }

    /** Returns how many pixels are neither missing nor saturated. */
    public double measured() {
        return measured;
    }

    /**
     * Sets the start of {@code out} to y − (predicted + level) in a row. That is 0 where a pixel is missing, and where
     * the prediction is at least as bright as a saturated one.
     */
    public void residual(int row, float[] predicted, float level, float[] out) {
        float[] y = pixels.row(row);
        for (int i = 0; i < y.length; i++) {
            out[i] = y[i] - level - predicted[i];
        }
        for (int i = 0; !whole[row] && i < y.length; i++) {
            // Both comparisons fail for NaN.
            out[i] = y[i] < saturation || out[i] > 0 ? out[i] : 0;
        }
    }

    /** Returns the {@link #residual} of every row, for a prediction whose first corner is the frame. */
    public Volume residuals(Volume predicted, double level) {
        Volume residuals = new Volume(shape());
        int height = shape().height;
        residuals.forRows((from, to) -> {
            for (int r = from; r < to; r++) {
                residual(r, predicted.row(r % height, r / height), (float) level, residuals.row(r));
            }
        });
        return residuals;
    }

    /** Returns the mean over the measured pixels of a function of y − predicted, whose first corner is the frame. */
    public double meanResidual(Volume predicted, DoubleUnaryOperator function) {
        int height = shape().height;
        double total = pixels.sumRows((from, to) -> {
            double sum = 0;
            for (int r = from; r < to; r++) {
                float[] y = pixels.row(r);
                float[] u = predicted.row(r % height, r / height);
                for (int i = 0; i < y.length; i++) {
                    sum += y[i] < saturation ? function.applyAsDouble(y[i] - u[i]) : 0;
                }
            }
            return sum;
        });
        return total / Math.max(1, measured);
    }

    /** Sets to a value each voxel of a volume that faces a pixel which is not missing. */
    public void fillObserved(Volume volume, Region frame, float value) {
        pixels.forRows((from, to) -> {
            for (int r = from; r < to; r++) {
                float[] y = pixels.row(r);
                float[] row = volume.row(frame.y + r % frame.shape.height, frame.z + r / frame.shape.height);
                for (int x = 0; x < y.length; x++) {
                    row[frame.x + x] = Float.isNaN(y[x]) ? row[frame.x + x] : value;
                }
            }
        });
    }

    /** Returns a copy of a part, in which the measured pixels are trusted alike. */
    public Observation crop(Region part) {
        return new Observation(pixels.crop(part), saturation);
    }

    /**
     * Turns a prediction u, whose first corner is the frame, into its residual over u + {@code least}, and into 0 beyond
     * the frame. That is the ratio of Richardson and Lucy, less 1.
     *
     * @param floor is added to the prediction first
     */
    public void toRelativeResidual(Volume predicted, @Nullable Volume floor, float least) {
        Shape frame = shape();
        int height = predicted.shape().height;
        predicted.forRows((from, to) -> {
            float[] residual = new float[frame.width];
            for (int r = from; r < to; r++) {
                float[] row = predicted.row(r);
                boolean inside = r % height < frame.height && r / height < frame.depth;
                if (inside) {
                    int inner = r / height * frame.height + r % height;
                    if (floor != null) {
                        Rows.add(row, floor.row(inner));
                    }
                    residual(inner, row, 0, residual);
                    divide(row, residual, least);
                }
                Arrays.fill(row, inside ? frame.width : 0, row.length, 0);
            }
        });
    }

    private static void divide(float[] level, float[] residual, float least) {
        for (int x = 0; x < residual.length; x++) {
            level[x] = residual[x] / (Math.max(0, level[x]) + least);
        }
    }

    /**
     * Returns what remains to be explained beside some light that is known only roughly.
     *
     * @param error the share by which that light may be wrong
     * @param hidden a pixel with more of that light than this says nothing of the rest
     */
    public Observation less(Volume light, double error, double hidden) {
        Volume rest = pixels.copy();
        rest.forRows((from, to) -> {
            for (int r = from; r < to; r++) {
                float[] y = rest.row(r);
                float[] known = light.row(r);
                for (int x = 0; x < y.length; x++) {
                    y[x] = known[x] > hidden ? Float.NaN : y[x] >= saturation ? y[x] : y[x] - known[x];
                }
            }
        });
        float squared = (float) (error * error);
        return new Observation(rest, saturation, (row, level, out) -> {
            float[] known = light.row(row);
            System.arraycopy(level, 0, out, 0, out.length);
            Rows.add(out, known);
            variance.of(row, out, out);
            for (int x = 0; x < known.length; x++) {
                out[x] += squared * known[x] * known[x];
            }
        });
    }

    /** Returns Q: the predictions whose residual has at most this norm. */
    public ConvexSet within(double radius) {
        if (measured < (double) pixels.size()) {
            return new CensoredBall(this, radius);
        }
        return radius == 0 ? new Point(pixels) : new Ball(pixels, radius);
    }
}
