package sfpdeblur.auto;

import java.util.Collections;
import sfpdeblur.blur.Psf;
import sfpdeblur.blur.PsfSeries;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.fft.Fourier;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Binned;
import sfpdeblur.observe.Crops;
import sfpdeblur.observe.Observation;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/**
 * Tells whether a PSF can explain the haze of a widefield stack.
 *
 * <p>The default method cannot tell by its own residual: it makes a wrong PSF fit by inventing sheets and arms. But light
 * is never negative, so under a wrong PSF no scene at all gives the observed haze. That shows in coarse pixels, which
 * have little noise and are quick to fit. Noise is independent from one of them to the next, and a misfit is not.
 */
@Internal
public final class HazeCheck {
    /** A share of the contrast that a right PSF leaves unexplained only by chance. */
    private static final double TOLERANCE = 0.013;

    /** Under a right PSF, ten more steps leave well under this share of what was unexplained. */
    private static final double STALLED = 0.88;

    private static final int SIDE = 3;
    private static final Shape CROP = new Shape(144, 144, 48);
    private static final int LEAST_SIDE = 12 * SIDE;
    private static final int LEAST_PLANES = 8;

    /** A PSF makes haze if its plane of focus has less than this share of its light. */
    private static final double HAZY = 0.15;

    private static final int FEWEST_STEPS = 50;
    private static final int MOST_STEPS = 120;

    /** The neighbours' covariance must exceed this many of its standard errors. */
    private static final double SIGNIFICANT = 3;

    private HazeCheck() {}

    static boolean isHazy(Psf psf) {
        return psf.weights().planes(psf.shape().depth / 2, 1).sum(value -> value) < HAZY;
    }

    /** Returns the share of the contrast that the PSF leaves unexplained, if that is above the tolerance, and else 0. */
    public static double unexplained(Scene view, Survey survey, double offset, Monitor monitor) {
        Shape frame = view.shape();
        if (!isHazy(view.psf(0, 0)) || frame.depth < LEAST_PLANES || Math.min(frame.width, frame.height) < LEAST_SIDE) {
            return 0;
        }
        Region crop = Crops.busiest(view, CROP);
        Volume pixels = Binned.read(view, crop, SIDE, survey.saturation);
        pixels.map(value -> value - offset);
        Observation seen = new Observation(pixels, Double.POSITIVE_INFINITY);
        Volume zero = pixels.newZero();
        double mean = seen.meanResidual(zero, value -> value);
        double variance = seen.meanResidual(zero, value -> (value - mean) * (value - mean));
        if (!(mean > 0 && variance > 0)) {
            return 0;
        }
        PsfSeries psfs = view.crop(crop).series(0, 0).map(weights -> Binned.weights(weights, SIDE));
        Fourier fourier = new Fourier(Auto.grid(pixels.shape(), psfs.mean().shape(), FftEngine.FAST), FftEngine.FAST);
        FlooredLucy lucy = new FlooredLucy(
                GridBlur.of(fourier, Collections.singletonList(psfs), pixels.shape()),
                Collections.singletonList(seen),
                Collections.emptyList(),
                0.02 * mean,
                mean);
        double share = Double.POSITIVE_INFINITY;
        for (int n = 1; n <= MOST_STEPS; n++) {
            monitor.checkCancelled();
            lucy.advance(n);
            if (n % 10 == 0) {
                double before = share;
                share = Math.sqrt(misfit(seen.residuals(lucy.blurred(0), 0)) / variance);
                if (!(share > TOLERANCE) || (n >= FEWEST_STEPS && share > STALLED * before)) {
                    break;
                }
            }
        }
        return share > TOLERANCE ? share : 0;
    }

    /** Returns the covariance of a residual with its neighbours in the plane, less what a fixed pattern or chance gives. */
    private static double misfit(Volume residuals) {
        Shape size = residuals.shape();
        double products = 0;
        for (int r = 0; r < residuals.rowCount(); r++) {
            float[] row = residuals.row(r);
            float[] below = residuals.row(r % size.height == size.height - 1 ? r - 1 : r + 1);
            for (int x = 1; x < row.length; x++) {
                products += row[x] * (row[x - 1] + below[x]) / 2.0;
            }
        }
        double count = (double) size.size();
        double error = residuals.dot(residuals) / count / Math.sqrt(2.0 * size.width * size.height);
        return Math.max(0, products / count - SIGNIFICANT * error);
    }
}
