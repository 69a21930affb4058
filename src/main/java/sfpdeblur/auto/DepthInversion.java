package sfpdeblur.auto;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.DepthBlur;
import sfpdeblur.blur.ForwardModel;
import sfpdeblur.blur.MultiView;
import sfpdeblur.fft.Fourier;
import sfpdeblur.fft.PowerSpectrum;
import sfpdeblur.fft.Spectrum;
import sfpdeblur.linear.Pool;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Volume;

/**
 * The linear step for PSFs that change with depth, with the error e of {@link FourierInversion}.
 *
 * <p>Its solution is x = s + Aᵀλ, where (AAᵀ + γ/β + γE)λ = t − As. Each call improves the last λ by one step, in which
 * AAᵀ is replaced by a convolution that passes as much, {@link DepthBlur#mostPower}. That is the proximal form of the
 * method of multipliers, which has the same fixed points. It is exact for one view whose PSF does not change.
 */
final class DepthInversion implements Inversion {
    private final Fourier fourier;
    private final List<DepthBlur> views;
    private final ForwardModel model;
    private final Spectrum[] multipliers;
    private final Volume[] bounds;
    private final @Nullable Volume[] excesses;
    private final Pool<float[]> scratch;

    /** Holds Aᵀλ between calls. */
    private final Volume pull;

    private double lastPenalty;

    DepthInversion(Fourier fourier, List<DepthBlur> views, @Nullable PowerSpectrum[] excesses) {
        this.fourier = fourier;
        this.views = views;
        model = MultiView.of(views);
        pull = model.newInput();
        multipliers = new Spectrum[views.size()];
        bounds = new Volume[views.size()];
        this.excesses = new Volume[views.size()];
        for (int v = 0; v < views.size(); v++) {
            multipliers[v] = fourier.newSpectrum();
            // Every view may pull the same way.
            bounds[v] = views.get(v).mostPower();
            bounds[v].scale(views.size());
            PowerSpectrum excess = excesses[v];
            this.excesses[v] = excess == null ? null : fourier.table(excess::at);
        }
        int length = bounds[0].shape().width;
        scratch = new Pool<>(() -> new float[length]);
    }

    @Override
    public ForwardModel model() {
        return model;
    }

    @Override
    public void solve(Volume image, Volume targets, double dataPenalty, double imagePenalty) {
        // It is γλ that stays as the penalty changes.
        float kept = (float) (lastPenalty / imagePenalty);
        float ratio = (float) (imagePenalty / dataPenalty);
        lastPenalty = imagePenalty;
        pull.setSum(image, kept, pull);
        for (int v = 0; v < views.size(); v++) {
            Spectrum blurred = views.get(v).spectrum(pull);
            Spectrum multiplier = multipliers[v];
            Volume bound = bounds[v];
            Volume excess = excesses[v];
            fourier.filter(new Volume[] {model.view(targets, v)}, 1, 1, (row, re, im) -> {
                float[] divisor = scratch.take();
                Arrays.fill(divisor, ratio);
                Rows.add(divisor, bound.row(row));
                if (excess != null) {
                    Rows.setSum(divisor, 1, divisor, (float) imagePenalty, excess.row(row));
                }
                step(multiplier.re.row(row), re[0], blurred.re.row(row), bound.row(row), divisor, kept, ratio);
                step(multiplier.im.row(row), im[0], blurred.im.row(row), bound.row(row), divisor, kept, ratio);
                scratch.give(divisor);
            });
        }
        pull.fill(0);
        for (int v = 0; v < views.size(); v++) {
            views.get(v).addAdjoint(multipliers[v], pull);
        }
        image.add(1, pull);
    }

    /** Improves λ, and turns the target into Ax + e. */
    private static void step(
            float[] multiplier,
            float[] target,
            float[] blurred,
            float[] bound,
            float[] divisor,
            float kept,
            float ratio) {
        Rows.setProduct(multiplier, multiplier, bound);
        Rows.setSum(multiplier, kept, multiplier, -1, blurred);
        for (int i = 0; i < multiplier.length; i++) {
            multiplier[i] = (multiplier[i] + target[i]) / divisor[i];
        }
        Rows.setSum(target, 1, target, -ratio, multiplier);
    }
}
