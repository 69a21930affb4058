package sfpdeblur.auto;

import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/**
 * One channel's split z = x, in the form of Douglas and Rachford: one volume holds what is left of z and of its scaled
 * multiplier w.
 */
final class ImageSplit {
    private static final int SHIFT_STEPS = 8;

    /** In standard deviations of the noise. More would mean that the data do not lie in C at all. */
    private static final double MOST_SHIFT = 3;

    /** Little of a scene that emits light is darker than its background, so a dip counts for this much of a peak. */
    private static final float DIP = 0.003f;

    /** Holds z − w before the linear step, x after it, and z after the filter. */
    final Volume target;

    /** Holds w + (1 − α)z before the linear step, and after it the relaxed x + w that is filtered. */
    final Volume state;

    /** The running mean of z. */
    final Volume image;

    private final float low;
    private final float high;

    ImageSplit(Volume start, double low, double high) {
        this.low = (float) low;
        this.high = (float) high;
        target = start;
        state = start.newZero();
        image = start.newZero();
    }

    /** Takes the result of the linear step, with the relaxation α. */
    void accept(double relaxation) {
        state.add(relaxation, target);
    }

    /**
     * Completes z from the filter's result, adds it to the image, and sets the next target.
     *
     * @param garrote τ: a pixel whose squared height above the background is well below this joins the background
     * @param rescale this step's penalty over the next one's
     * @param share that of z in the image
     */
    void project(double background, double garrote, double rescale, double relaxation, double share) {
        target.forRows((from, to) -> {
            for (int r = from; r < to; r++) {
                float[] z = target.row(r);
                if (garrote > 0) {
                    flatten(z, (float) background, (float) garrote);
                }
                Rows.clamp(z, low, high);
                Rows.setSum(image.row(r), (float) (1 - share), image.row(r), (float) share, z);
                reflect(z, state.row(r), (float) rescale, (float) (1 - relaxation));
            }
        });
    }

    /** Breiman's garrote, around the background. */
    private static void flatten(float[] z, float background, float garrote) {
        for (int i = 0; i < z.length; i++) {
            float height = z[i] - background;
            z[i] -= height * garrote / (garrote + height * ((1 + DIP) / 2 * height + (1 - DIP) / 2 * Math.abs(height)));
        }
    }

    private static void reflect(float[] z, float[] state, float rescale, float kept) {
        for (int i = 0; i < z.length; i++) {
            float multiplier = rescale * (state[i] - z[i]);
            state[i] = kept * z[i] + multiplier;
            z[i] -= multiplier;
        }
    }

    /** Adds a level to the image, and moves it into C. */
    private void shift(double level) {
        image.forRows((from, to) -> {
            for (int r = from; r < to; r++) {
                shift(image.row(r), (float) level, low, high);
            }
        });
    }

    private static void shift(float[] row, float level, float low, float high) {
        for (int i = 0; i < row.length; i++) {
            row[i] = Math.max(low, Math.min(high, row[i] + level));
        }
    }

    /** Shifts the image, which is in C, so that its mean over the frame changes by an amount. This is a projection. */
    void addToMean(double amount, Shape frame) {
        double start = mean(frame, 0);
        double level = Math.max(-MOST_SHIFT, Math.min(MOST_SHIFT, amount));
        double last = 0;
        double lastGain = 0;
        // The secant method, on a function that is monotonic and nearly straight.
        for (int step = 0; step < SHIFT_STEPS; step++) {
            double gain = mean(frame, level) - start;
            if (Math.abs(amount - gain) <= 0.01 * Math.abs(amount) || gain == lastGain) {
                break;
            }
            double next = level + (amount - gain) * (level - last) / (gain - lastGain);
            last = level;
            lastGain = gain;
            level = Math.max(-MOST_SHIFT, Math.min(MOST_SHIFT, next));
        }
        shift(level);
    }

    private double mean(Shape frame, double level) {
        double total = Parallel.sum(frame.height * frame.depth, frame.width, (from, to) -> {
            double sum = 0;
            float[] part = new float[frame.width];
            for (int r = from; r < to; r++) {
                System.arraycopy(image.row(r % frame.height, r / frame.height), 0, part, 0, part.length);
                shift(part, (float) level, low, high);
                for (float value : part) {
                    sum += value;
                }
            }
            return sum;
        });
        return total / frame.size();
    }

    /** Multiplies the image, counted from {@code -least}, by 1 + share × change, and moves it into C. */
    void scale(Volume change, double share, float least) {
        image.forRows((from, to) -> {
            for (int r = from; r < to; r++) {
                scale(image.row(r), change.row(r), (float) share, least);
                Rows.clamp(image.row(r), low, high);
            }
        });
    }

    private static void scale(float[] x, float[] change, float share, float least) {
        for (int i = 0; i < x.length; i++) {
            x[i] += share * change[i] * (Math.max(0, x[i]) + least);
        }
    }
}
