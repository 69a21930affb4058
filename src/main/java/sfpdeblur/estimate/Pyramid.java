package sfpdeblur.estimate;

import java.util.Arrays;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/** A plane at coarser scales. A pixel that is NaN stays so wherever it counts for much. */
final class Pyramid {
    private static final double LEAST_OBSERVED = 0.9;

    private Pyramid() {}

    /** Returns the plane reduced by a factor of 1 or more, with a cubic that filters out what would alias. */
    static Volume reduced(Volume plane, double factor) {
        return factor <= 1 ? plane : turned(turned(plane, factor), factor);
    }

    /** Reduces each row, and makes it a column. */
    private static Volume turned(Volume plane, double factor) {
        Shape size = plane.shape();
        Volume result = new Volume(new Shape(size.height, Math.max(1, (int) (size.width / factor)), 1));
        for (int i = 0; i < result.rowCount(); i++) {
            double centre = (i + 0.5) * factor - 0.5;
            int first = Math.max(0, (int) Math.ceil(centre - 2 * factor));
            double[] weights = new double[Math.min(size.width - 1, (int) (centre + 2 * factor)) - first + 1];
            Arrays.setAll(weights, j -> cubic(Math.abs(first + j - centre) / factor));
            double total = Arrays.stream(weights).sum();
            for (int y = 0; y < size.height; y++) {
                float[] row = plane.row(y);
                double sum = 0;
                double observed = 0;
                for (int j = 0; j < weights.length; j++) {
                    if (!Float.isNaN(row[first + j])) {
                        sum += weights[j] * row[first + j];
                        observed += weights[j];
                    }
                }
                result.row(i)[y] = observed > LEAST_OBSERVED * total ? (float) (sum / observed) : Float.NaN;
            }
        }
        return result;
    }

    /** Keys's cubic. */
    private static double cubic(double t) {
        return t < 1 ? (1.5 * t - 2.5) * t * t + 1 : t < 2 ? ((2.5 - 0.5 * t) * t - 4) * t + 2 : 0;
    }
}
