package sfpdeblur.observe;

/**
 * The power that an interpolation passes, exp(−|fx/c|ᵖ − |fy/c|ᵖ). With p = 2 it is round and gradual, as a bilinear one
 * is, and with a high p it is square and abrupt, as Lanczos's is.
 */
final class Falloff {
    /** c, in cycles a pixel. */
    final double cutoff;

    /** p. */
    final double steepness;

    Falloff(double cutoff, double steepness) {
        this.cutoff = cutoff;
        this.steepness = steepness;
    }

    /** Takes frequencies from 0 to ½. */
    double at(double fx, double fy) {
        return along(fx) * along(fy);
    }

    double along(double frequency) {
        return Math.exp(-Math.min(100, Math.pow(frequency / cutoff, steepness)));
    }
}
