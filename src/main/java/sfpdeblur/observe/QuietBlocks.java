package sfpdeblur.observe;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/**
 * The power at middle frequencies, with periods of 4 to 10 pixels, in the quietest blocks of a plane. Noise is
 * everywhere and detail is not, so the noise has no more there.
 */
final class QuietBlocks {
    private static final int BLOCK = 16;
    /** The band is the cosines whose higher order is from this to the next. Those along an axis hold slopes. */
    private static final int LOWEST = 3;

    private static final int HIGHEST = 6;
    private static final int COUNT = HIGHEST * HIGHEST - (LOWEST - 1) * (LOWEST - 1);
    private static final int CROP = 64;
    private static final int MOST_CROPS = 24;
    private static final int FEWEST_BLOCKS = 16;

    /** In pure noise a tenth of the blocks have less than this share of the mean power. */
    private static final double FIRST_DECILE = 0.65;

    private static final double[][] COSINES = new double[HIGHEST + 1][BLOCK];

    static {
        for (int order = 1; order <= HIGHEST; order++) {
            for (int i = 0; i < BLOCK; i++) {
                COSINES[order][i] = Math.sqrt(2.0 / BLOCK) * Math.cos(Math.PI * order * (i + 0.5) / BLOCK);
            }
        }
    }

    private QuietBlocks() {}

    /** Returns the variance of white noise that has that power, or 0 if too few blocks were measured. */
    static double power(Shape plane, double saturation, Function<Region, Volume> reader) {
        Shape size = new Shape(Math.min(CROP, plane.width), Math.min(CROP, plane.height), 1);
        List<Region> crops = Crops.spread(plane, size);
        int read = Math.min(MOST_CROPS, crops.size());
        DoubleStream.Builder powers = DoubleStream.builder();
        for (int i = 0; i < read; i++) {
            Volume crop = reader.apply(crops.get(i * crops.size() / read));
            for (int y = 0; y + BLOCK <= size.height; y += BLOCK) {
                for (int x = 0; x + BLOCK <= size.width; x += BLOCK) {
                    powers.add(power(crop, x, y, saturation));
                }
            }
        }
        double[] sorted = powers.build().filter(power -> power > 0).sorted().toArray();
        return sorted.length < FEWEST_BLOCKS ? 0 : sorted[sorted.length / 10] / FIRST_DECILE;
    }

    /** Is NaN for a block with a pixel that is missing or saturated, and 0 for a flat one. */
    private static double power(Volume crop, int left, int top, double saturation) {
        double[][] sums = new double[HIGHEST + 1][HIGHEST + 1];
        float corner = crop.row(top)[left];
        for (int y = 0; y < BLOCK; y++) {
            float[] row = crop.row(top + y);
            for (int u = 1; u <= HIGHEST; u++) {
                double along = 0;
                for (int x = 0; x < BLOCK; x++) {
                    along += row[left + x] < saturation ? COSINES[u][x] * (row[left + x] - corner) : Double.NaN;
                }
                for (int v = 1; v <= HIGHEST; v++) {
                    sums[u][v] += COSINES[v][y] * along;
                }
            }
        }
        return mean((u, v) -> sums[u][v] * sums[u][v]);
    }

    /** Returns the share of the band's power that a fall-off passes. */
    static double passed(Falloff falloff) {
        return mean((u, v) -> falloff.at(u / (2.0 * BLOCK), v / (2.0 * BLOCK)));
    }

    private interface ByOrder {
        double at(int u, int v);
    }

    private static double mean(ByOrder value) {
        double sum = 0;
        for (int u = 1; u <= HIGHEST; u++) {
            for (int v = u < LOWEST ? LOWEST : 1; v <= HIGHEST; v++) {
                sum += value.at(u, v);
            }
        }
        return sum / COUNT;
    }
}
