package sfpdeblur.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Crops;
import sfpdeblur.observe.Scene;

/** The parts of a photograph that show its blur best: those with edges in every direction, and nothing clipped. */
final class EdgeCrops {
    /** Differences are taken over this many pixels, beside which the noise is small. */
    private static final int STRIDE = 4;

    /** A second crop must have this share of the first one's edges. */
    private static final double USEFUL = 0.3;

    private EdgeCrops() {}

    /** Returns the best crop, and then one apart from it if there is a useful one. Saturated pixels are NaN in them. */
    static List<Volume> of(Scene view, int side, double saturation) {
        Shape frame = view.shape();
        Shape size = new Shape(Math.min(side, frame.width), Math.min(side, frame.height), 1);
        List<Region> regions = new ArrayList<>(Crops.spread(frame, size));
        Map<Region, Double> scores = new HashMap<>();
        regions.forEach(region -> scores.put(region, edges(view.read(0, 0, region), saturation)));
        ToDoubleFunction<Region> score = region -> scores.getOrDefault(region, 0.0);
        regions.sort(Comparator.comparingDouble(score).reversed());
        Region best = regions.get(0);
        Stream<Region> second = regions.stream()
                .filter(other -> Math.abs(other.x - best.x) >= size.width || Math.abs(other.y - best.y) >= size.height)
                .filter(other -> score.applyAsDouble(other) > USEFUL * score.applyAsDouble(best))
                .limit(1);
        List<Volume> crops = new ArrayList<>();
        Stream.concat(Stream.of(best), second).forEach(region -> crops.add(view.read(0, 0, region)));
        crops.forEach(crop -> crop.map(value -> value < saturation ? value : Double.NaN));
        return crops;
    }

    /**
     * Returns how much of their rise over five pixels the strongest edges make in one, in the direction in which that
     * is least. It is 1 for a step, 0.4 under a Gaussian of 1, and 0.2 for a ramp.
     */
    static double steepness(Volume crop, double noise) {
        int[][] directions = {{1, 0}, {1, 1}, {0, 1}, {-1, 1}};
        double least = 1;
        for (int[] way : directions) {
            double near = Math.pow(strongest(crop, way[0], way[1]), 2) - 20 * noise * noise;
            least = Math.min(least, Math.sqrt(Math.max(0, near)) / strongest(crop, 5 * way[0], 5 * way[1]));
        }
        return least;
    }

    /** Returns the difference over a step that one in a thousand exceeds. */
    private static double strongest(Volume crop, int dx, int dy) {
        int width = crop.shape().width;
        double[] steps = IntStream.range(0, (crop.rowCount() - dy) * width)
                .filter(i -> i % width + dx >= 0 && i % width + dx < width)
                .mapToDouble(i -> Math.abs(crop.row(i / width + dy)[i % width + dx] - crop.row(i / width)[i % width]))
                .filter(Double::isFinite)
                .toArray();
        return new Percentile().evaluate(steps, 99.9);
    }

    /** Returns the energy of the gradients in the direction that has least, lowered by any clipped pixels. */
    private static double edges(Volume crop, double saturation) {
        double[] sums = new double[3];
        double clipped = 0;
        double count = 1;
        for (int y = STRIDE; y < crop.rowCount(); y += STRIDE) {
            float[] row = crop.row(y);
            for (int x = STRIDE; x < row.length; x += STRIDE, count++) {
                double across = row[x] - row[x - STRIDE];
                double down = row[x] - crop.row(y - STRIDE)[x];
                if (row[x] < saturation && !Double.isNaN(across + down)) {
                    sums[0] += across * across;
                    sums[1] += down * down;
                    sums[2] += across * down;
                } else {
                    clipped++;
                }
            }
        }
        return (sums[0] + sums[1] - Math.hypot(sums[0] - sums[1], 2 * sums[2])) / (1 + 100 * clipped / count);
    }
}
