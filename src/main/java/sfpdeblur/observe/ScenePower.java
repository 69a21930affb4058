package sfpdeblur.observe;

import java.util.Arrays;
import java.util.List;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.fft.Fourier;
import sfpdeblur.fft.PowerSpectrum;
import sfpdeblur.fft.Spectrum;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/**
 * The likeliest a in the model that a blurred scene has the power spectrum a·t + σ², where t = |H|²/R. Whittle's
 * likelihood needs only the periodogram's sum over frequencies of like t, so it is gathered in bins of log t.
 */
@Internal
public final class ScenePower {
    private static final int BINS_A_DECADE = 10;
    private static final int BINS = 24 * BINS_A_DECADE;

    private final double[] counts = new double[BINS];
    private final double[] powers = new double[BINS];

    private ScenePower() {}

    public static double fit(List<Scene> crops, double fallback, double noise, FftEngine engine) {
        Shape size = crops.get(0).shape();
        Fourier fourier = new Fourier(engine.fastShape(size), engine);
        Volume work = new Volume(fourier.shape());
        Spectrum transfer = fourier.transfer(crops.get(0).psf(0, 0).weights(), work);
        Volume roughness = fourier.table(PowerSpectrum::roughness);
        Spectrum spectrum = fourier.newSpectrum();
        ScenePower bins = new ScenePower();
        for (Scene crop : crops) {
            Volume pixels = Gaps.filled(crop.read(0, 0, Region.whole(size)), fallback);
            taper(pixels, work);
            fourier.forward(work, spectrum);
            bins.add(spectrum, transfer, roughness);
        }
        return noise == 0 ? 1 : bins.likeliest(noise * noise);
    }

    /** Removes the mean, and applies a sine window scaled so that the periodogram of white noise is its variance. */
    private static void taper(Volume pixels, Volume result) {
        Shape size = pixels.shape();
        double mean = pixels.sum(value -> value) / size.size();
        double[][] windows = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            int n = size.length(axis);
            windows[axis] = new double[n];
            Arrays.setAll(windows[axis], i -> n == 1 ? 1 : Math.sqrt(2.0 / n) * Math.sin(Math.PI * (i + 0.5) / n));
        }
        result.fill(0);
        for (int r = 0; r < pixels.rowCount(); r++) {
            double window = windows[1][r % size.height] * windows[2][r / size.height];
            float[] row = result.row(r % size.height, r / size.height);
            for (int x = 0; x < size.width; x++) {
                row[x] = (float) ((pixels.row(r)[x] - mean) * window * windows[0][x]);
            }
        }
    }

    private void add(Spectrum spectrum, Spectrum transfer, Volume roughness) {
        for (int r = 0; r < roughness.rowCount(); r++) {
            for (int i = 0; i < roughness.shape().width; i++) {
                if (roughness.row(r)[i] > 0) {
                    double decades =
                            Math.log10(power(transfer, r, i) / roughness.row(r)[i]);
                    int bin = (int) Math.max(0, Math.min(BINS - 1, Math.rint(decades * BINS_A_DECADE + BINS / 2.0)));
                    counts[bin]++;
                    powers[bin] += power(spectrum, r, i);
                }
            }
        }
    }

    private static double power(Spectrum spectrum, int row, int i) {
        double re = spectrum.re.row(row)[i];
        double im = spectrum.im.row(row)[i];
        return re * re + im * im;
    }

    private double likeliest(double variance) {
        double best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int step = -200; step <= 400; step++) {
            double a = variance * Math.pow(10, step / 50.0);
            double cost = 0;
            for (int bin = 0; bin < BINS; bin++) {
                double expected =
                        counts[bin] == 0 ? 1 : a * Math.pow(10, (bin - BINS / 2.0) / BINS_A_DECADE) + variance;
                cost += counts[bin] * Math.log(expected) + powers[bin] / expected;
            }
            if (cost < least) {
                least = cost;
                best = a;
            }
        }
        return best;
    }
}
