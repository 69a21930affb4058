package sfpdeblur.auto;

import sfpdeblur.prior.PatchRule;
import sfpdeblur.support.Internal;

/**
 * The default method's constants, for a photograph, a plane of photon counts and a stack. They are pure numbers, since
 * every scale comes from {@link WienerError}. Of two values the second serves counts and stacks, and one serves all.
 * {@code src/bench/run constants} searches them, and tells what each earns.
 */
@Internal
public enum Constant {
    /** The steps at the true noise. */
    STEPS(14, 24, 28),

    /** Data with a higher signal-to-noise ratio are first solved as if they had this one. */
    HIGHEST_SNR(50, 50, 500),

    /** The most by which the noise's variance falls from one stage of that continuation to the next. */
    STAGE_RATIO(6, 6, 10),
    STEPS_IN_STAGE(4, 4, 3),

    /** The prior's threshold θ, in the first step and in the last. */
    FIRST_THRESHOLD(120, 360, 83),
    LAST_THRESHOLD(0.56, 0.28, 0.18),

    /** The penalty γ on the split of the image. */
    FIRST_IMAGE_PENALTY(0.098, 0.84, 0.45),
    LAST_IMAGE_PENALTY(7.5, 4.4, 6.6),

    /** The penalty β on the split of the observation. */
    FIRST_DATA_PENALTY(0.042, 0.021, 0.098),
    LAST_DATA_PENALTY(0.25, 0.2, 0.34),

    /** The threshold τ of the garrote at the background. */
    GARROTE(0, 0.0085, 0.0105),

    /** Above 1, the threshold and the penalties near their last values sooner. */
    BEND(0.65, 1.37),
    RELAXATION(1.73),

    /** The share of the newest iterate in the running mean that is the result. */
    NEWEST_SHARE(0.56, 0.16),

    /** θ and τ grow by these powers of the light's concentration. */
    THRESHOLD_POWER(0, 0.44, 0.22),
    GARROTE_POWER(0, 1.1, 0.3),

    /** Those of the {@link PatchRule}. */
    ERROR_POWER(0.66, 1.7, 1.2),
    SCENE_POWER(0.23, 0.02),
    NEIGHBOUR_SHARE(0.94, 0.94, 1.5),
    RELEASE(0.81, 4),
    DARKNESS(0.014);

    private final double photograph;
    private final double counts;
    private final double stack;

    Constant(double all) {
        this(all, all);
    }

    Constant(double photograph, double emitted) {
        this(photograph, emitted, emitted);
    }

    Constant(double photograph, double counts, double stack) {
        this.photograph = photograph;
        this.counts = counts;
        this.stack = stack;
    }

    double of(Regime.Kind kind) {
        return kind == Regime.Kind.PHOTOGRAPH ? photograph : kind == Regime.Kind.COUNTS ? counts : stack;
    }
}
