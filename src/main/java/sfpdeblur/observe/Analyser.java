package sfpdeblur.observe;

import sfpdeblur.blur.Psf;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.fft.Fourier;
import sfpdeblur.fft.PowerSpectrum;
import sfpdeblur.fft.Spectrum;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** Takes the power spectra of images and PSFs on one grid. */
@Internal
public final class Analyser {
    final Shape shape;

    private final Fourier fourier;
    private final Volume work;
    /** One more than the place in a {@link PowerSpectrum} of each entry of a spectrum, and of its mirror image. */
    private final Volume places;

    private final Volume mirrors;
    private final float[][] hann = new float[3][];

    /** The shape must have under 2²⁴ entries, which floats count exactly. */
    public Analyser(Shape shape) {
        this.shape = shape;
        fourier = new Fourier(shape, FftEngine.FAST);
        work = new Volume(shape);
        places = fourier.table((fx, fy, fz) -> 1 + place(fx, fy, fz));
        mirrors = fourier.table((fx, fy, fz) -> 1 + place(-fx, -fy, -fz));
        for (int axis = 0; axis < 3; axis++) {
            int length = shape.length(axis);
            hann[axis] = new float[length];
            for (int i = 0; i < length; i++) {
                hann[axis][i] = (float) Math.pow(Math.sin(Math.PI * (i + 0.5) / length), 2);
            }
        }
    }

    private int place(double fx, double fy, double fz) {
        return index(fx, shape.width) + shape.width * (index(fy, shape.height) + shape.height * index(fz, shape.depth));
    }

    private static int index(double frequency, int length) {
        int index = (int) (frequency * length + length + 0.5);
        return index < length ? index : index - length;
    }

    /** Returns |H|². */
    public PowerSpectrum transfer(Psf psf) {
        PowerSpectrum power = new PowerSpectrum(shape);
        add(fourier.transfer(psf.weights(), work), 1, power);
        return power;
    }

    /** Returns |∇H|². A PSF that is stretched or turned by a small ε is wrong by about ε·|ω|·|∇H|. */
    public PowerSpectrum slope(Psf psf) {
        PowerSpectrum power = new PowerSpectrum(shape);
        for (int axis = 0; axis < 3; axis++) {
            if (psf.shape().length(axis) > 1 && shape.length(axis) > 1) {
                double centre = moments(psf, axis, 0).sum(value -> value);
                add(fourier.transfer(moments(psf, axis, centre), work), 1, power);
            }
        }
        return power;
    }

    private static Volume moments(Psf psf, int axis, double centre) {
        Volume weights = psf.weights();
        int height = psf.shape().height;
        for (int r = 0; r < weights.rowCount(); r++) {
            float[] row = weights.row(r);
            for (int x = 0; x < row.length; x++) {
                row[x] *= (float) ((axis == 0 ? x : axis == 1 ? r % height : r / height) - centre);
            }
        }
        return weights;
    }

    /**
     * Adds an image's periodogram to a spectrum, so scaled that white noise shows its variance.
     *
     * @return the image's mean, with each pixel weighted as its noise is
     */
    double addPeriodogram(Volume image, PowerSpectrum power) {
        double mean = 0;

        for (int r = 0; r < work.rowCount(); r++) {
            Rows.setSum(work.row(r), hann[1][r % shape.height] * hann[2][r / shape.height], hann[0], 0, hann[0]);
            Rows.setProduct(work.row(r), work.row(r), work.row(r));
            mean += Rows.dot(work.row(r), image.row(r));
        }
        double total = work.sum(value -> value);
        mean /= total;
        for (int r = 0; r < work.rowCount(); r++) {
            taper(
                    work.row(r),
                    image.row(r),
                    (float) mean,
                    hann[1][r % shape.height] * hann[2][r / shape.height],
                    hann[0]);
        }
        Spectrum spectrum = fourier.newSpectrum();
        fourier.forward(work, spectrum);
        add(spectrum, 1 / total, power);
        return mean;
    }

    private static void taper(float[] out, float[] row, float mean, float scale, float[] window) {
        for (int x = 0; x < out.length; x++) {
            out[x] = (row[x] - mean) * scale * window[x];
        }
    }

    private void add(Spectrum spectrum, double share, PowerSpectrum power) {
        for (int r = 0; r < places.rowCount(); r++) {
            add(spectrum.re.row(r), spectrum.im.row(r), places.row(r), mirrors.row(r), share, power.values);
        }
    }

    private void add(float[] re, float[] im, float[] at, float[] opposite, double share, double[] values) {
        for (int i = 0; i < re.length; i++) {
            if (at[i] > 0) {
                int place = (int) at[i] - 1;
                double square = share * ((double) re[i] * re[i] + (double) im[i] * im[i]);
                values[place] += square;
                // Where fy is 0 or ½, the mirror image is itself an entry.
                if (2 * (place / shape.width % shape.height) % shape.height != 0) {
                    values[(int) opposite[i] - 1] += square;
                }
            }
        }
    }
}
