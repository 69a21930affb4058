package sfpdeblur.auto;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sfpdeblur.fft.Fourier;
import sfpdeblur.fft.PowerSpectrum;
import sfpdeblur.fft.Spectrum;
import sfpdeblur.linear.Pool;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Scene;

/**
 * The linear step: the x and e that minimise ½β Σ‖Ax + e − t‖² + ½⟨e, E⁻¹e⟩ + ½γ‖x − s‖², for the targets t and s. Every
 * operator is a convolution, so this is a division at each frequency.
 */
final class FourierInversion {
    private final Fourier fourier;
    private final int channels;
    private final int views;
    /** By channel and view. */
    private final Spectrum[] transfers;

    private final @Nullable Volume[] excesses;
    private final Pool<float[][]> scratch;

    /** Takes E by channel and view, and scratch space of the grid's shape. */
    FourierInversion(Fourier fourier, Scene scene, @Nullable PowerSpectrum[] excesses, Volume work) {
        this.fourier = fourier;
        channels = scene.channels();
        views = scene.views();
        transfers = new Spectrum[channels * views];
        this.excesses = new Volume[transfers.length];
        for (int i = 0; i < transfers.length; i++) {
            transfers[i] = fourier.transfer(scene.psf(i / views, i % views).weights(), work);
            PowerSpectrum excess = excesses[i];
            this.excesses[i] = excess == null ? null : fourier.table(excess::at);
        }
        int length = transfers[0].re.shape().width;
        scratch = new Pool<>(() -> new float[views + 3][length]);
    }

    /** Turns s of each channel into x, and then t of each channel and view into Ax + e. */
    void solve(Volume[] volumes, double dataPenalty, double imagePenalty) {
        fourier.filter(volumes, volumes.length, volumes.length, (row, re, im) -> {
            float[][] rows = scratch.take();
            for (int c = 0; c < channels; c++) {
                solve(c, row, re, im, rows, (float) dataPenalty, (float) imagePenalty);
            }
            scratch.give(rows);
        });
    }

    /** Sets {@code work} to the blur of x in one view of one channel. */
    void blur(Volume x, int fit, Volume work) {
        Region all = Region.whole(x.shape());
        fourier.filter(x, all, work, (row, re, im) -> transfers[fit].multiply(row, false, re[0], im[0]), work, all);
    }

    /** The scratch rows hold each view's trust in its target, over γ; the divisor; and two to spare. */
    private void solve(int c, int row, float[][] re, float[][] im, float[][] rows, float data, float image) {
        float[] divisor = rows[views];
        float[] spareRe = rows[views + 1];
        float[] spareIm = rows[views + 2];
        Arrays.fill(divisor, 1);
        for (int v = 0, i = c * views; v < views; v++, i++) {
            Volume excess = excesses[i];
            if (excess == null) {
                Arrays.fill(rows[v], data / image);
            } else {
                setTrust(rows[v], excess.row(row), data, data / image);
            }
            Rows.setProduct(spareRe, re[channels + i], rows[v]);
            Rows.setProduct(spareIm, im[channels + i], rows[v]);
            transfers[i].multiply(row, true, spareRe, spareIm);
            Rows.setSum(re[c], 1, re[c], 1, spareRe);
            Rows.setSum(im[c], 1, im[c], 1, spareIm);
            addPower(divisor, rows[v], transfers[i].re.row(row), transfers[i].im.row(row));
        }
        divide(re[c], im[c], divisor);
        for (int v = 0, i = c * views; v < views; v++, i++) {
            boolean exact = excesses[i] == null;
            float[] blurredRe = exact ? re[channels + i] : spareRe;
            float[] blurredIm = exact ? im[channels + i] : spareIm;
            System.arraycopy(re[c], 0, blurredRe, 0, divisor.length);
            System.arraycopy(im[c], 0, blurredIm, 0, divisor.length);
            transfers[i].multiply(row, false, blurredRe, blurredIm);
            if (!exact) {
                blend(re[channels + i], blurredRe, rows[v], image / data);
                blend(im[channels + i], blurredIm, rows[v], image / data);
            }
        }
    }

    private static void setTrust(float[] trust, float[] excess, float penalty, float most) {
        for (int i = 0; i < trust.length; i++) {
            trust[i] = most / (1 + penalty * excess[i]);
        }
    }

    private static void addPower(float[] divisor, float[] trust, float[] re, float[] im) {
        for (int i = 0; i < divisor.length; i++) {
            divisor[i] += trust[i] * (re[i] * re[i] + im[i] * im[i]);
        }
    }

    private static void divide(float[] re, float[] im, float[] divisor) {
        for (int i = 0; i < re.length; i++) {
            float inverse = 1 / divisor[i];
            re[i] *= inverse;
            im[i] *= inverse;
        }
    }

    private static void blend(float[] target, float[] blurred, float[] trust, float scale) {
        for (int i = 0; i < target.length; i++) {
            target[i] += scale * trust[i] * (blurred[i] - target[i]);
        }
    }
}
