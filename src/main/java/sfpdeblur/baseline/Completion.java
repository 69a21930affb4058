package sfpdeblur.baseline;

import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.Margins;
import sfpdeblur.fft.Fourier;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Volume;
import sfpdeblur.methods.Iteration;
import sfpdeblur.methods.Stop;
import sfpdeblur.observe.Gaps;
import sfpdeblur.observe.Observation;
import sfpdeblur.support.Internal;

/**
 * Fills in the unobserved pixels of a blurred image u, beyond the frame and in its holes, with the values that a Wiener
 * filter finds likeliest (after Reeves). They minimise ⟨u, Mu⟩, where M is what the filter rejects, and are found by
 * conjugate gradients. Filtering the completed image then solves the problem with an open boundary.
 */
@Internal
public final class Completion implements Iteration {
    private static final double TOLERANCE = 1e-4;

    private final Observation seen;
    private final Region frame;
    private final Fourier fourier;
    private final Volume rejected;
    private final Volume u;
    private final Volume gradient;
    private final Volume direction;
    private final Volume product;
    private final double enough;
    private double squaredGradient;

    public Completion(Observation seen, Region frame, double mean, Fourier fourier, Volume rejected, Volume work) {
        this.seen = seen;
        this.frame = frame;
        this.fourier = fourier;
        this.rejected = rejected;
        product = work;
        u = work.newZero();
        Margins.NEAREST.extend(Gaps.filled(seen.pixels(), mean), frame, u);
        gradient = work.newZero();
        reject(u, gradient);
        direction = gradient.copy();
        squaredGradient = gradient.dot(gradient);
        enough = TOLERANCE * TOLERANCE * squaredGradient;
    }

    @Override
    public @Nullable Stop before(int n) {
        return squaredGradient <= enough ? Stop.CONVERGED : null;
    }

    @Override
    public @Nullable Stop advance(int n) {
        reject(direction, product);
        double curvature = direction.dot(product);
        if (!(curvature > 0)) {
            return Stop.CONVERGED;
        }
        u.add(-squaredGradient / curvature, direction);
        gradient.add(-squaredGradient / curvature, product);
        double previous = squaredGradient;
        squaredGradient = gradient.dot(gradient);
        direction.setSum(gradient, squaredGradient / previous, direction);
        return null;
    }

    @Override
    public Volume current() {
        return u;
    }

    /** Sets the result to Mv on the unobserved pixels, and to 0 on the rest. */
    private void reject(Volume v, Volume result) {
        Region all = Region.whole(v.shape());
        Fourier.Kernel kernel = (row, re, im) -> {
            Rows.setProduct(re[0], re[0], rejected.row(row));
            Rows.setProduct(im[0], im[0], rejected.row(row));
        };
        fourier.filter(v, all, result, kernel, result, all);
        seen.fillObserved(result, frame, 0);
    }
}
