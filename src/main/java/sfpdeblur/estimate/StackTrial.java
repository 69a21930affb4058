package sfpdeblur.estimate;

import java.util.Collections;
import sfpdeblur.auto.Auto;
import sfpdeblur.auto.FlooredLucy;
import sfpdeblur.blur.CircularBlur;
import sfpdeblur.blur.Psf;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.fft.Fourier;
import sfpdeblur.image.Voxel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Binned;
import sfpdeblur.observe.Crops;
import sfpdeblur.observe.NoiseModel;
import sfpdeblur.observe.Observation;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.optics.Aberrations;
import sfpdeblur.optics.Microscope;

/**
 * Tries PSFs on a crop of a stack, in coarse pixels. Its cost does not grow with the image.
 *
 * <p>What tells one PSF from another is that no scene is negative: under a wrong one, some of the observed light lies
 * where no scene can put it. So the misfit is what some steps of {@link FlooredLucy} leave. Every trial starts afresh and
 * takes as many steps, which makes the misfit a smooth function of the aberrations. A sharper PSF fits more of the
 * noise, so the least misfit errs towards no aberration.
 */
final class StackTrial {
    /** The coarse pixel, in units of λ / NA. A confocal PSF has no haze, and shows its aberrations only in its core. */
    private static final double WIDEFIELD_PIXEL = 0.75;

    private static final double CONFOCAL_PIXEL = 0.3;
    private static final int SIDE = 32;
    private static final int PLANES = 40;
    private static final int STEPS = 40;

    private final Microscope microscope;
    private final Voxel coarse;
    private final int bin;
    private final Observation seen;
    private final double mean;

    StackTrial(Scene view, Survey survey, Microscope microscope, Voxel voxel) {
        this.microscope = microscope;
        double pixel = (microscope.isConfocal() ? CONFOCAL_PIXEL : WIDEFIELD_PIXEL)
                * microscope.wavelength()
                / microscope.aperture();
        Shape frame = view.shape();
        int most = Math.max(1, Math.min(frame.width, frame.height) / (SIDE / 2));
        bin = (int) Math.max(1, Math.min(most, Math.round(pixel / Math.max(voxel.x, voxel.y))));
        coarse = new Voxel(bin * voxel.x, bin * voxel.y, voxel.z);
        Region crop = Crops.busiest(view, new Shape(SIDE * bin, SIDE * bin, PLANES));
        Volume pixels = Binned.read(view, crop, bin, survey.saturation);
        NoiseModel noise = survey.model;
        double offset = survey.floor < 0 ? survey.floor : noise.offset();
        pixels.map(value -> value - offset);
        float share = 1f / (bin * bin);
        seen = new Observation(
                pixels,
                Double.POSITIVE_INFINITY,
                Observation.Variance.line(
                        share * (float) noise.variance(offset),
                        share * (float) noise.gain(),
                        share * (float) (0.05 * noise.spectrum().white())));
        mean = seen.meanResidual(pixels.newZero(), value -> value);
    }

    /** Returns how many coarse pixels there are to judge by, or 0 if they hold no light. */
    double pixels() {
        return mean > 0 ? seen.measured() : 0;
    }

    /** Returns the mean of the squared residual over the noise's variance. Several threads may ask at once. */
    double misfit(Aberrations aberrations, Shape whole) {
        Shape size = Shape.of(axis -> axis == 2
                ? Math.min(whole.depth, 2 * seen.shape().depth - 1)
                : Math.min(whole.length(axis) / bin / 2, SIDE) * 2 + 1);
        Psf psf = microscope.aberrated(aberrations).roughPsf(coarse, size);
        Fourier fourier = new Fourier(Auto.grid(seen.shape(), size, FftEngine.FAST), FftEngine.FAST);
        FlooredLucy lucy = new FlooredLucy(
                new CircularBlur(fourier, Collections.singletonList(psf)),
                Collections.singletonList(seen),
                Collections.emptyList(),
                0.02 * mean,
                mean);
        for (int n = 1; n <= STEPS; n++) {
            lucy.advance(n);
        }
        Volume blurred = lucy.blurred(0);

        Volume residuals = seen.residuals(blurred, 0);
        int height = seen.shape().height;
        float[] variances = new float[blurred.shape().width];
        double sum = 0;
        for (int r = 0; r < residuals.rowCount(); r++) {
            seen.variance().of(r, blurred.row(r % height, r / height), variances);
            float[] row = residuals.row(r);
            for (int x = 0; x < row.length; x++) {
                sum += row[x] * row[x] / variances[x];
            }
        }
        return sum / seen.measured();
    }
}
