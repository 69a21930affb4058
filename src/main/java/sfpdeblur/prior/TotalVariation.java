package sfpdeblur.prior;

import java.util.Arrays;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Vector;
import sfpdeblur.linear.Volume;
import sfpdeblur.sets.ConvexSet;
import sfpdeblur.sets.Sublevel;

/** TV(x) = Σ ‖∇x‖ over the pixels, after Rudin, Osher and Fatemi. It favours flat parts with sharp edges between. */
final class TotalVariation implements Prior {
    /** In C a slope counts as √(‖∇x‖² + ε²) − ε, where ε is this share of the noise. Half-spaces fit a corner badly. */
    private static final double ROUNDING = 0.5;

    private static final int PROXIMAL_STEPS = 100;

    /**
     * Sets z to the minimum of ½‖z − noisy‖² + σ·TV(z), where σ² is the variance, by Beck and Teboulle's fast gradient
     * projection. Colours share their edges: ‖∇z‖ is taken over all of them.
     */
    @Override
    public void shrink(Vector[] noisy, double variance, int step, Vector[] regular) {
        Priors.check(noisy, variance, regular);
        Volume[] z = Priors.images(regular);
        Dual dual = new Dual(Priors.images(noisy), Math.sqrt(variance));
        double t = 1;
        for (int n = 0; n < PROXIMAL_STEPS && variance > 0; n++) {
            double next = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
            dual.toImage(dual.ahead, z);
            dual.ascend(z, (float) ((t - 1) / next));
            t = next;
        }
        dual.toImage(dual.field, z);
    }

    @Override
    public ConvexSet within(ConvexSet range, double noise) {
        double rounding = ROUNDING * Priors.checked(noise);
        return new Sublevel(range, (x, gradient) -> rounded(Priors.image(x), rounding, Priors.image(gradient)));
    }

    @Override
    public long bytesInC(long vector, boolean deep) {
        return Sublevel.VECTORS * vector;
    }

    /** Returns Σ √(‖∇x‖² + ε²) − ε, and sets its gradient. Rows that neighbours share are computed again, not stored. */
    static double rounded(Volume x, double epsilon, Volume gradient) {
        Shape shape = x.shape();
        float[] zeros = new float[shape.width];
        return x.sumRows((from, to) -> {
            float[][] here = new float[3][shape.width];
            float[][] above = new float[3][shape.width];
            float[][] behind = new float[3][shape.width];
            float[] lengths = new float[shape.width];
            double sum = 0;
            if (from > 0) {
                directions(x, from - 1, (float) epsilon, above, lengths);
            }
            for (int r = from; r < to; r++) {
                if (r >= shape.height) {
                    directions(x, r - shape.height, (float) epsilon, behind, lengths);
                }
                directions(x, r, (float) epsilon, here, lengths);
                Gradient.adjointOfRow(here, above[1], r >= shape.height ? behind[2] : zeros, gradient.row(r));
                for (float length : lengths) {
                    sum += length - (float) epsilon;
                }
                System.arraycopy(here[1], 0, above[1], 0, shape.width);
            }
            return sum;
        });
    }

    /** Sets a row of √(‖∇x‖² + ε²), and of ∇x divided by that. */
    private static void directions(Volume v, int r, float epsilon, float[][] into, float[] lengths) {
        Gradient.ofRow(v, r, into);
        float[] x = into[0];
        float[] y = into[1];
        float[] z = into[2];
        // In doubles, since the squares of very large or very small intensities do not fit a float.
        for (int i = 0; i < lengths.length; i++) {
            double squares = (double) x[i] * x[i] + (double) y[i] * y[i] + (double) z[i] * z[i];
            float length = (float) Math.sqrt(squares + (double) epsilon * epsilon);
            lengths[i] = length;
            x[i] /= length;
            y[i] /= length;
            z[i] /= length;
        }
    }

    /** The field p with ‖p‖ ≤ σ at each pixel, for which z = noisy − ∇ᵀp. It is held by colour and axis. */
    private static final class Dual {
        final Volume[][] field;
        final Volume[][] ahead;
        private final Volume[] noisy;
        private final double radius;
        private final int axes;

        Dual(Volume[] noisy, double radius) {
            this.noisy = noisy;
            this.radius = radius;
            axes = noisy[0].shape().depth > 1 ? 3 : 2;
            field = new Volume[noisy.length][axes];
            ahead = new Volume[noisy.length][axes];
            for (int c = 0; c < noisy.length; c++) {
                Arrays.setAll(field[c], axis -> noisy[0].newZero());
                Arrays.setAll(ahead[c], axis -> noisy[0].newZero());
            }
        }

        void toImage(Volume[][] p, Volume[] z) {
            Shape shape = z[0].shape();
            float[] zeros = new float[shape.width];
            for (int c = 0; c < z.length; c++) {
                Volume[] own = p[c];
                Volume image = z[c];
                image.forRows((from, to) -> {
                    for (int r = from; r < to; r++) {
                        float[][] here = {own[0].row(r), own[1].row(r), axes > 2 ? own[2].row(r) : zeros};
                        float[] behind = r >= shape.height ? own[2].row(r - shape.height) : zeros;
                        Gradient.adjointOfRow(here, r > 0 ? own[1].row(r - 1) : zeros, behind, image.row(r));
                    }
                });
                image.setSum(noisy[c], -1, image);
            }
        }

        /** Takes a projected step of 1/‖∇‖² from the point ahead, and looks ahead again. */
        void ascend(Volume[] z, float inertia) {
            int width = z[0].shape().width;
            z[0].forRows((from, to) -> {
                float[][][] moved = new float[z.length][3][width];
                double[] squares = new double[width];
                for (int r = from; r < to; r++) {
                    Arrays.fill(squares, 0);
                    for (int c = 0; c < z.length; c++) {
                        Gradient.ofRow(z[c], r, moved[c]);
                        for (int axis = 0; axis < axes; axis++) {
                            move(moved[c][axis], ahead[c][axis].row(r), squares);
                        }
                    }
                    Arrays.setAll(squares, i -> radius / Math.max(radius, Math.sqrt(squares[i])));
                    for (int c = 0; c < z.length; c++) {
                        for (int axis = 0; axis < axes; axis++) {
                            settle(moved[c][axis], squares, inertia, field[c][axis].row(r), ahead[c][axis].row(r));
                        }
                    }
                }
            });
        }

        private void move(float[] slope, float[] start, double[] squares) {
            for (int i = 0; i < slope.length; i++) {
                slope[i] = start[i] + slope[i] / (4 * axes);
                squares[i] += (double) slope[i] * slope[i];
            }
        }

        private static void settle(float[] moved, double[] shares, float inertia, float[] p, float[] beyond) {
            for (int i = 0; i < moved.length; i++) {
                float projected = (float) (moved[i] * shares[i]);
                beyond[i] = projected + inertia * (projected - p[i]);
                p[i] = projected;
            }
        }
    }
}
