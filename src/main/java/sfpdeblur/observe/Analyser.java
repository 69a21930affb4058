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
    private final float[][] window = new float[3][];

    /** Tapers with Hann's window. The shape must have under 2²⁴ entries, which floats count exactly. */
    public Analyser(Shape shape) {
        this(shape, 2, shape, FftEngine.FAST);
    }

    /** Tapers crops with a power of the sine, and pads them with zeros to a grid. */
    Analyser(Shape crop, int sinePower, Shape grid, FftEngine engine) {
        shape = grid;
        fourier = new Fourier(grid, engine);
        work = new Volume(grid);
        places = fourier.table((fx, fy, fz) -> 1 + place(fx, fy, fz));
        mirrors = fourier.table((fx, fy, fz) -> 1 + place(-fx, -fy, -fz));
        for (int axis = 0; axis < 3; axis++) {
            int length = crop.length(axis);
            window[axis] = new float[grid.length(axis)];
            for (int i = 0; i < length; i++) {
                window[axis][i] = (float) Math.pow(Math.sin(Math.PI * (i + 0.5) / length), sinePower);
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
     * Adds the periodogram of an image of the grid's shape to a spectrum, so scaled that white noise shows its variance.
     *
     * @return the mean that was removed, with each pixel weighted as its noise is
     */
    double addPeriodogram(Volume image, PowerSpectrum power) {
        double total = squareWindow();
        double mean = 0;
        for (int r = 0; r < work.rowCount(); r++) {
            mean += Rows.dot(work.row(r), image.row(r));
        }
        mean /= total;
        addTapered(image, mean, total, power);
        return mean;
    }

    /** Adds the periodogram of a crop's deviations from a level. */
    void addPeriodogram(Volume crop, double level, PowerSpectrum power) {
        addTapered(crop, level, squareWindow(), power);
    }

    /** Puts the window's square into the work volume, and returns its sum. */
    private double squareWindow() {
        for (int r = 0; r < work.rowCount(); r++) {
            Rows.setSum(
                    work.row(r), window[1][r % shape.height] * window[2][r / shape.height], window[0], 0, window[0]);
            Rows.setProduct(work.row(r), work.row(r), work.row(r));
        }
        return work.sum(value -> value);
    }

    /** Follows {@link #squareWindow}, which leaves zeros beyond the crop. */
    private void addTapered(Volume crop, double level, double total, PowerSpectrum power) {
        for (int r = 0; r < crop.rowCount(); r++) {
            int y = r % crop.shape().height;
            int z = r / crop.shape().height;
            taper(work.row(y, z), crop.row(r), (float) level, window[1][y] * window[2][z], window[0]);
        }
        Spectrum spectrum = fourier.newSpectrum();
        fourier.forward(work, spectrum);
        add(spectrum, 1 / total, power);
    }

    private static void taper(float[] out, float[] row, float mean, float scale, float[] window) {
        for (int x = 0; x < row.length; x++) {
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
