package sfpdeblur.observe;

import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/** How much a view varies from place to place, by quantiles over blocks of 8 × 8, which a few objects do not sway. */
final class Contrast {
    private static final int BLOCK = 8;
    private static final int PLANE_STEP = 3;

    /** In a flat area, half the blocks lie within this share of their range above the darkest, and some to spare. */
    private static final double FLAT = 0.12;

    private final double[] ranges;
    private final double[] means;

    Contrast(Scene view, double saturation) {
        DoubleStream.Builder rangeList = DoubleStream.builder();
        DoubleStream.Builder meanList = DoubleStream.builder();
        Shape size = Crops.shape(view.shape(), view.extent());
        for (Region region : Crops.spread(view.shape(), size)) {
            Volume crop = view.read(0, 0, region);
            if (Double.isFinite(saturation)) {
                crop.map(value -> value < saturation ? value : Double.NaN);
            }
            for (int z = size.depth / 2 % PLANE_STEP; z < size.depth; z += PLANE_STEP) {
                for (int top = 0; top + BLOCK <= size.height; top += BLOCK) {
                    for (int left = 0; left + BLOCK <= size.width; left += BLOCK) {
                        addBlock(crop, left, top, z, rangeList, meanList);
                    }
                }
            }
        }
        ranges = rangeList.build().filter(Double::isFinite).sorted().toArray();
        means = meanList.build().filter(Double::isFinite).sorted().toArray();
    }

    private static void addBlock(Volume crop, int left, int top, int z, DoubleConsumer ranges, DoubleConsumer means) {
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        double sum = 0;
        for (int y = top; y < top + BLOCK; y++) {
            float[] row = crop.row(y, z);
            for (int x = left; x < left + BLOCK; x++) {
                low = row[x] < low ? row[x] : low;
                high = row[x] > high ? row[x] : high;
                sum += row[x];
            }
        }
        // Like the sum, it is NaN if a pixel is.
        ranges.accept(high - low + 0 * sum);
        means.accept(sum / (BLOCK * BLOCK));
    }

    /** Returns the range that this share of the blocks stay within. It is NaN if there is no whole block. */
    double range(double share) {
        return quantile(ranges, share);
    }

    /** Returns how far above the darkest blocks this share of them lie. */
    double spread(double share) {
        return quantile(means, share) - quantile(means, 0.03);
    }

    /** Tells whether half of the view is a flat background, on which objects stand and in which there are no holes. */
    boolean isFlatAndDark() {
        return spread(0.5) < range(0.3) * FLAT && spread(0.98) > 3 * spread(0.5);
    }

    private static double quantile(double[] sorted, double share) {
        return sorted.length == 0 ? Double.NaN : sorted[(int) (share * sorted.length)];
    }
}
