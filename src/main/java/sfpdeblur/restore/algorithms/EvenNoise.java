package sfpdeblur.restore.algorithms;

import java.util.function.DoubleBinaryOperator;
import sfpdeblur.blur.ForwardModel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Vector;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Gaps;
import sfpdeblur.observe.NoiseModel;
import sfpdeblur.sets.ConvexSet;

/**
 * A view of photon counts in units in which its noise is even: x = offset + Du, and the operator is WAD.
 *
 * <p>The diagonal D² is the noise's variance at the levels of a smooth first estimate, over the view's own. W⁻² is its
 * blur, the variance of each pixel. By Schur's test WAD is then no longer than A.
 */
final class EvenNoise implements ForwardModel {
    /** The steps of Richardson and Lucy that give the first estimate. */
    private static final int FIRST_STEPS = 10;
    /** No pixel counts as having less than this share of the view's variance. */
    private static final double LEAST = 0.01;

    private final View view;
    private final double offset;
    private final Volume scales;
    private final Volume weights;
    private final Volume input;
    private final Volume output;

    EvenNoise(View view, NoiseModel noise, double offset) {
        this.view = view;
        this.offset = offset;
        input = newInput();
        output = newOutput();
        scales = newInput();
        weights = newOutput();
        output.set(Gaps.filled(view.pixels, view.survey.mean));
        output.map(y -> Math.max(LEAST, Math.pow(noise.deviation(y) / view.noise, 2)));
        scales.fill(1);
        Volume seen = newInput();
        weights.fill(1);
        view.blur.applyAdjoint(weights, seen);
        for (int n = 0; n < FIRST_STEPS; n++) {
            view.blur.apply(scales, weights);
            combine(weights, output, (blurred, variance) -> variance / Math.max(LEAST, blurred) - 1, weights);
            view.blur.applyAdjoint(weights, input);
            combine(input, seen, (sum, share) -> 1 + sum / Math.max(1e-3, share), input);
            combine(scales, input, (variance, ratio) -> Math.max(LEAST, variance * ratio), scales);
        }
        view.blur.apply(scales, weights);
        weights.map(variance -> 1 / Math.sqrt(Math.max(LEAST, variance)));
        scales.map(Math::sqrt);
    }

    @Override
    public Shape domain() {
        return view.blur.domain();
    }

    @Override
    public Region frame() {
        return view.blur.frame();
    }

    @Override
    public double norm() {
        return view.blur.norm();
    }

    @Override
    public void apply(Vector u, Vector result) {
        multiply(u, scales, input);
        view.blur.apply(input, result);
        multiply(result, weights, result);
    }

    @Override
    public void applyAdjoint(Vector y, Vector result) {
        multiply(y, weights, output);
        view.blur.applyAdjoint(output, result);
        multiply(result, scales, result);
    }

    /** Turns an image x into its u, and returns it. */
    Volume toUnits(Volume x) {
        combine(x, scales, (value, scale) -> (value - offset) / scale, x);
        return x;
    }

    /** Returns the image of u, which serves until the next product. */
    Volume image(Vector u) {
        combine((Volume) u, scales, (value, scale) -> offset + scale * value, input);
        return input;
    }

    /** Returns the u whose images lie in a range. */
    ConvexSet range(double low, double high) {
        float below = (float) (low - offset);
        float above = (float) (high - offset);
        return u -> scales.forRows((from, to) -> {
            for (int r = from; r < to; r++) {
                float[] row = ((Volume) u).row(r);
                float[] scale = scales.row(r);
                for (int i = 0; i < row.length; i++) {
                    float x = row[i] * scale[i];
                    row[i] = x < below ? below / scale[i] : x > above ? above / scale[i] : row[i];
                }
            }
        });
    }

    /** Returns Q: the predictions whose weighted residual has at most this norm. */
    ConvexSet within(double radius) {
        return v -> {
            double distance = Math.sqrt(output.sumRows((from, to) -> residuals((Volume) v, from, to)));
            if (distance > radius) {
                v.add(1 - radius / distance, output);
            }
        };
    }

    /** Sets some rows of the output to the weighted residual, and returns their sum of squares. */
    private double residuals(Volume predicted, int from, int to) {
        double squares = 0;
        for (int r = from; r < to; r++) {
            float[] row = output.row(r);
            float[] weight = weights.row(r);
            float[] weighted = predicted.row(r);
            for (int i = 0; i < row.length; i++) {
                row[i] = weighted[i] / weight[i];
            }
            view.seen.residual(r, row.clone(), (float) offset, row);
            for (int i = 0; i < row.length; i++) {
                row[i] *= weight[i];
                squares += (double) row[i] * row[i];
            }
        }
        return squares;
    }

    private static void multiply(Vector v, Volume factors, Vector result) {
        factors.forRows((from, to) -> {
            for (int r = from; r < to; r++) {
                float[] row = ((Volume) v).row(r);
                float[] factor = factors.row(r);
                float[] out = ((Volume) result).row(r);
                for (int i = 0; i < out.length; i++) {
                    out[i] = row[i] * factor[i];
                }
            }
        });
    }

    private static void combine(Volume a, Volume b, DoubleBinaryOperator function, Volume result) {
        result.forRows((from, to) -> {
            for (int r = from; r < to; r++) {
                float[] out = result.row(r);
                for (int i = 0; i < out.length; i++) {
                    out[i] = (float) function.applyAsDouble(a.row(r)[i], b.row(r)[i]);
                }
            }
        });
    }
}
