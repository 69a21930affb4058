package sfpdeblur.auto;

import sfpdeblur.linear.Shape;
import sfpdeblur.prior.PatchBatch;
import sfpdeblur.support.Internal;

/**
 * The method's constants, for three kinds of data. They are pure numbers, since every scale comes from
 * {@link WienerError}. Each set was chosen for the best mean quality on simulated images of its kind, as docs/auto.md
 * describes.
 */
@Internal
public final class Regime {
    private enum Kind {
        PHOTOGRAPH,
        COUNTS,
        STACK
    }

    public final Shape patch;

    /** The steps at the true noise. */
    final int steps;

    /** The ladder starts at the noise that gives this clarity, and falls by a ratio after a few steps on each rung. */
    final double clearest;

    final double rungRatio;
    final int stepsOnRung;

    /** θ, γ, β and τ in the first and in the last step. */
    final double[] threshold;

    final double[] imagePenalty;
    final double[] dataPenalty;
    final double[] faintness;

    /** Below 1, they stay longer near their first values. */
    final double bend;

    final double relaxation;

    /** The share of the newest iterate in the running mean that is the result. */
    final double newestShare;

    /** Evidence counts for more in a band that the data leave uncertain, and for less in one that the scene fills. */
    public final double errorPower;

    public final double scenePower;

    /** The share of a neighbouring band in a coefficient's evidence. */
    public final double neighbourShare;

    /** How much faster than the evidence the shrinkage lets go. */
    public final double release;

    /** Where a scene glows, the evidence is scaled by √(light + darkness). */
    public final double darkness;

    /** θ and τ grow by these powers of the light's concentration. */
    final double sparsePower;

    final double faintPower;

    private final Kind kind;

    private Regime(Kind kind) {
        this.kind = kind;
        patch = new Shape(PatchBatch.SIDE, PatchBatch.SIDE, kind == Kind.STACK ? 4 : 1);
        steps = (int) pick(14, 24, 28);
        clearest = pick(50, 50, 500);
        rungRatio = pick(6, 6, 10);
        stepsOnRung = (int) pick(4, 4, 3);
        threshold = new double[] {pick(120, 360, 83), pick(0.56, 0.28, 0.18)};
        imagePenalty = new double[] {pick(0.098, 0.84, 0.45), pick(7.5, 4.4, 6.6)};
        dataPenalty = new double[] {pick(0.042, 0.021, 0.098), pick(0.25, 0.2, 0.34)};
        faintness = new double[] {pick(0, 0.012, 0.007), pick(0, 0.0085, 0.012)};
        bend = pick(0.65, 1.4, 1.37);
        relaxation = pick(1.8, 1.73, 1.73);
        newestShare = pick(0.56, 0.14, 0.16);
        errorPower = pick(0.66, 1.7, 1.2);
        scenePower = pick(0.23, 0.02, 0.02);
        neighbourShare = pick(0.78, 0.94, 1.5);
        release = pick(0.81, 4.7, 4);
        darkness = pick(1, 0.0013, 0.014);
        sparsePower = pick(0, 0.44, 0.22);
        faintPower = pick(0, 1.1, 0.3);
    }

    /** Returns the constants for a stack, for a plane of photon counts, or for any other plane. */
    public static Regime of(boolean deep, boolean counts) {
        return new Regime(deep ? Kind.STACK : counts ? Kind.COUNTS : Kind.PHOTOGRAPH);
    }

    private double pick(double photograph, double counts, double stack) {
        return kind == Kind.PHOTOGRAPH ? photograph : kind == Kind.COUNTS ? counts : stack;
    }
}
