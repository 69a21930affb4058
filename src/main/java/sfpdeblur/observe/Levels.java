package sfpdeblur.observe;

import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** Running statistics of the observed pixels of some rows. */
@Internal
public final class Levels {
    /** The side of the patches whose means tell a dark region from noise. */
    static final int PATCH = 8;

    long count;
    float max = Float.NEGATIVE_INFINITY;
    long atMax;
    float min = Float.POSITIVE_INFINITY;
    /** How many pixels have the second highest value. */
    long atSecond;
    /** The least sum of a patch, over the root of its size: its mean in units of the noise of a single pixel. */
    double darkest = Double.POSITIVE_INFINITY;

    /** The least mean of a whole patch. */
    double leastMean = Double.POSITIVE_INFINITY;

    private float second = Float.NEGATIVE_INFINITY;
    private double sum;
    private double roughness;
    private long differences;

    double mean() {
        return count == 0 ? 0 : sum / count;
    }

    public double noise() {
        return differences == 0 ? 0 : Math.sqrt(roughness / differences);
    }

    public void add(Levels other) {
        count += other.count;
        sum += other.sum;
        roughness += other.roughness;
        differences += other.differences;
        darkest = Math.min(darkest, other.darkest);
        leastMean = Math.min(leastMean, other.leastMean);
        min = Math.min(min, other.min);
        rank(other.max, other.atMax);
        rank(other.second, other.atSecond);
    }

    /** Adds the rows from {@code from} up to {@code to}. */
    public void add(Volume volume, int from, int to) {
        int height = volume.shape().height;
        float[] curve = new float[volume.shape().width];
        for (int r = from; r < to; r++) {
            if ((r - from) % PATCH == 0) {
                addPatches(volume, r, Math.min(to, r + PATCH));
            }
            if (height < 3) {
                addRoughness(volume.row(r), 1);
            } else if (r % height > 0 && r % height < height - 1) {
                secondDifference(volume.row(r - 1), volume.row(r), volume.row(r + 1), curve);
                addRoughness(curve, 6);
            }
        }
    }

    private void addPatches(Volume volume, int from, int to) {
        int width = volume.shape().width;
        for (int left = 0; left < width; left += PATCH) {
            double patch = 0;
            int observed = 0;
            for (int r = from; r < to; r++) {
                float[] row = volume.row(r);
                for (int x = left; x < Math.min(width, left + PATCH); x++) {
                    if (!Float.isNaN(row[x])) {
                        patch += row[x];
                        observed++;
                        min = row[x] < min ? row[x] : min;
                    }
                    if (row[x] >= second) {
                        rank(row[x], 1);
                    }
                }
            }
            sum += patch;
            count += observed;
            darkest = observed == 0 ? darkest : Math.min(darkest, patch / Math.sqrt(observed));
            leastMean = observed < PATCH * PATCH ? leastMean : Math.min(leastMean, patch / observed);
        }
    }

    private void rank(float value, long times) {
        if (value > max) {
            second = max;
            atSecond = atMax;
            max = value;
            atMax = times;
        } else if (value == max) {
            atMax += times;
        } else if (value > second) {
            second = value;
            atSecond = times;
        } else if (value == second) {
            atSecond += times;
        }
    }

    private static void secondDifference(float[] above, float[] row, float[] below, float[] result) {
        for (int x = 0; x < result.length; x++) {
            result[x] = above[x] - 2 * row[x] + below[x];
        }
    }

    /** Adds the squared second differences along a row, in which white noise has {@code gain} times its variance. */
    private void addRoughness(float[] row, int gain) {
        boolean narrow = row.length < 3;
        if (narrow && gain == 1) {
            return;
        }
        double squares = 0;
        for (int x = narrow ? 0 : 2; x < row.length; x++) {
            double difference = narrow ? row[x] : row[x - 2] - 2 * row[x - 1] + row[x];
            if (!Double.isNaN(difference)) {
                squares += difference * difference;
                differences++;
            }
        }
        roughness += squares / (narrow ? gain : 6 * gain);
    }
}
