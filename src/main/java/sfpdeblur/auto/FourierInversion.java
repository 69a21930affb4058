package sfpdeblur.auto;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.CircularBlur;
import sfpdeblur.blur.ForwardModel;
import sfpdeblur.fft.PowerSpectrum;
import sfpdeblur.linear.Pool;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Volume;

/**
 * The linear step for convolutions, which is a division at each frequency. It allows for an error e in each view that
 * has the spectrum E: x and e minimise ½β Σ‖Ax + e − t‖² + ½⟨e, E⁻¹e⟩ + ½γ‖x − s‖², and t becomes Ax + e.
 */
final class FourierInversion implements Inversion {
    private final CircularBlur blur;
    private final int views;
    private final @Nullable Volume[] excesses;
    private final Pool<float[][]> scratch;

    /** Takes E for each view that has any. */
    FourierInversion(CircularBlur blur, @Nullable PowerSpectrum[] excesses) {
        this.blur = blur;
        views = blur.views();
        this.excesses = new Volume[views];
        for (int v = 0; v < views; v++) {
            PowerSpectrum excess = excesses[v];
            this.excesses[v] = excess == null ? null : blur.fourier.table(excess::at);
        }
        int length = blur.transfer(0).re.shape().width;
        scratch = new Pool<>(() -> new float[views + 3][length]);
    }

    @Override
    public ForwardModel model() {
        return blur;
    }

    @Override
    public void solve(Volume image, Volume targets, double dataPenalty, double imagePenalty) {
        Volume[] volumes = new Volume[1 + views];
        Arrays.setAll(volumes, i -> i == 0 ? image : blur.view(targets, i - 1));
        blur.fourier.filter(volumes, volumes.length, volumes.length, (row, re, im) -> {
            float[][] rows = scratch.take();
            solve(row, re, im, rows, (float) dataPenalty, (float) imagePenalty);
            scratch.give(rows);
        });
    }

    /** The scratch rows hold each view's trust in its target, over γ; the divisor; and two to spare. */
    private void solve(int row, float[][] re, float[][] im, float[][] rows, float data, float image) {
        float[] divisor = rows[views];
        float[] spareRe = rows[views + 1];
        float[] spareIm = rows[views + 2];
        Arrays.fill(divisor, 1);
        for (int v = 0; v < views; v++) {
            Volume excess = excesses[v];
            if (excess == null) {
                Arrays.fill(rows[v], data / image);
            } else {
                setTrust(rows[v], excess.row(row), data, data / image);
            }
            Rows.setProduct(spareRe, re[1 + v], rows[v]);
            Rows.setProduct(spareIm, im[1 + v], rows[v]);
            blur.transfer(v).multiply(row, true, spareRe, spareIm);
            Rows.setSum(re[0], 1, re[0], 1, spareRe);
            Rows.setSum(im[0], 1, im[0], 1, spareIm);
            addPower(
                    divisor,
                    rows[v],
                    blur.transfer(v).re.row(row),
                    blur.transfer(v).im.row(row));
        }
        divide(re[0], im[0], divisor);
        for (int v = 0; v < views; v++) {
            boolean exact = excesses[v] == null;
            float[] blurredRe = exact ? re[1 + v] : spareRe;
            float[] blurredIm = exact ? im[1 + v] : spareIm;
            System.arraycopy(re[0], 0, blurredRe, 0, divisor.length);
            System.arraycopy(im[0], 0, blurredIm, 0, divisor.length);
            blur.transfer(v).multiply(row, false, blurredRe, blurredIm);
            if (!exact) {
                blend(re[1 + v], blurredRe, rows[v], image / data);
                blend(im[1 + v], blurredIm, rows[v], image / data);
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
