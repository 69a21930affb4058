package sfpdeblur.auto;

import sfpdeblur.support.Internal;

/** The numbers of each step of an {@link Admm}, counted from 1. */
@Internal
public interface Schedule {
    int steps();

    /** Returns β, the penalty on the split of the observation. */
    double dataPenalty(int n);

    /** Returns γ, the penalty on the split of the image. */
    double imagePenalty(int n);

    /** Returns the variance that the prior removes. */
    double threshold(int n);

    /** Returns how many times its variance the noise is taken to have. */
    default double inflation(int n) {
        return 1;
    }

    /** Returns τ: a pixel whose squared height above the {@link #background} is well below this joins it. */
    default double garrote(int n) {
        return 0;
    }

    default double background() {
        return 0;
    }

    /** Returns α, which is from 1 to 2 for over-relaxation. */
    default double relaxation() {
        return 1;
    }

    /** Returns the share of the step's iterate in the running mean that is the result. */
    default double share(int n) {
        return 1;
    }
}
