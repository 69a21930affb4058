package sfpdeblur.observe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/**
 * Tells dark objects on a bright field from emitted light. The image is binned, and the detail of a bin is how far it
 * lies from four bins around it. Three signs must agree, since densely labelled fluorescence may show any one: the
 * levels trail off towards the dark, the strongest details are dips, and the bright parts are the smooth ones.
 */
@Internal
public final class BrightField {
    private static final int BIN = 4;

    /** How many bins away the four neighbours are. */
    private static final int REACH = 2;

    private static final int FEWEST = 100;

    /** The details' skewness must be below minus this, and below what chance gives. */
    private static final double SKEW = 0.6;

    /** The darkest tenth must have this many times the detail of the brightest third. */
    private static final double CONTRAST = 1.5;

    /** Overexposed areas are bright and flat whatever the scene, so with more than this share there is no telling. */
    private static final double MOST_CLIPPED = 0.01;

    /** The level and the detail of each bin, by rising level. */
    private final List<double[]> bins = new ArrayList<>();

    private BrightField() {}

    /** Tells whether one view of one channel shows dark objects on a bright field. */
    public static boolean shows(Scene view, double saturation, Monitor monitor) {
        BrightField field = new BrightField();
        double pixels = 0;
        double clipped = 0;
        for (Region region : Crops.spread(view.shape(), Crops.shape(view.shape(), view.extent()))) {
            monitor.checkCancelled();
            Volume crop = view.read(0, 0, region);
            pixels += (double) crop.size();
            clipped += crop.sum(value -> value >= saturation ? 1 : 0);
            for (int z = 0; z < region.shape.depth; z++) {
                field.add(binned(crop, z));
            }
        }
        if (clipped > MOST_CLIPPED * pixels || field.bins.size() < FEWEST || !field.dips()) {
            return false;
        }
        field.bins.sort(Comparator.comparingDouble(bin -> bin[0]));
        return field.level(0.5) - field.level(0.02) > field.level(0.98) - field.level(0.5)
                && field.moment(2, 0, 0.1) > CONTRAST * CONTRAST * field.moment(2, 2.0 / 3, 1);
    }

    private static double[][] binned(Volume crop, int z) {
        Shape size = crop.shape();
        double[][] means = new double[size.height / BIN][size.width / BIN];
        for (int y = 0; y < means.length * BIN; y++) {
            float[] row = crop.row(y, z);
            double[] sums = means[y / BIN];
            for (int x = 0; x < sums.length * BIN; x++) {
                sums[x / BIN] += row[x] / (BIN * BIN);
            }
        }
        return means;
    }

    private void add(double[][] means) {
        for (int y = REACH; y < means.length - REACH; y++) {
            double[] row = means[y];
            for (int x = REACH; x < row.length - REACH; x++) {
                double around = (means[y - REACH][x] + means[y + REACH][x] + row[x - REACH] + row[x + REACH]) / 4;
                if (Double.isFinite(row[x] - around)) {
                    bins.add(new double[] {row[x], row[x] - around});
                }
            }
        }
    }

    private boolean dips() {
        // The skewness of n independent normal numbers has the variance 6 / n.
        double least = Math.max(SKEW, 4 * Math.sqrt(6.0 / bins.size()));
        return moment(3, 0, 1) < -least * Math.pow(moment(2, 0, 1), 1.5);
    }

    private double level(double share) {
        return bins.get((int) (share * bins.size()))[0];
    }

    /** Returns the mean square or cube of the detail, over the bins between two shares of all. */
    private double moment(int power, double from, double to) {
        return bins.subList((int) (from * bins.size()), (int) (to * bins.size())).stream()
                .mapToDouble(bin -> bin[1] * bin[1] * (power == 3 ? bin[1] : 1))
                .average()
                .orElse(0);
    }
}
