package sfpdeblur.blur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The leading eigenvectors of a small matrix of inner products, by power iteration and deflation. */
final class PrincipalAxes {
    private static final int STEPS = 300;

    private PrincipalAxes() {}

    /** Returns unit vectors until the eigenvalues that are left have a negligible sum. It uses the matrix up. */
    static List<double[]> of(double[][] products, double negligible, int most) {
        int n = products.length;
        List<double[]> axes = new ArrayList<>();
        Random random = new Random(0);
        while (axes.size() < most
                && IntStream.range(0, n).mapToDouble(i -> products[i][i]).sum() > negligible) {
            double[] axis = random.doubles(n).toArray();
            double value = 0;
            for (int step = 0; step < STEPS; step++) {
                value = multiply(products, axis);
            }
            for (int i = 0; i < n * n; i++) {
                products[i / n][i % n] -= value * axis[i / n] * axis[i % n];
            }
            axes.add(axis);
        }
        return axes;
    }

    /** Turns a vector into the direction of its product with a matrix, and returns that product's length. */
    private static double multiply(double[][] matrix, double[] vector) {
        double[] product =
                Arrays.stream(matrix).mapToDouble(row -> dot(row, vector)).toArray();
        double length = Math.sqrt(dot(product, product));
        Arrays.setAll(vector, i -> product[i] / length);
        return length;
    }

    private static double dot(double[] u, double[] v) {
        return IntStream.range(0, u.length).mapToDouble(i -> u[i] * v[i]).sum();
    }
}
