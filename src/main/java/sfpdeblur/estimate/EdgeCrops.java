package sfpdeblur.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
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
