package sfpdeblur.estimate;

import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Labels;

/** Fits straight motion, defocus and softness to a photograph. Where one of them is the truth, it beats a free kernel. */
final class ModelKernels {
    private static final double LEAST_RADIUS = 1.5;

    private static final double LEAST_SIGMA = 0.9;

    private ModelKernels() {}

    /** Follows the spectrum's zeros from the length and the direction of a free kernel, or of a trough in the cepstrum. */
    static Candidate motion(Volume free, int mostReach, SpectralEvidence evidence) {
        double[] axes = KernelShapes.axes(free);
        double[] at = {Math.max(2, Math.sqrt(12 * (axes[0] - axes[1]))), axes[2]};
        Candidate best = motion(at, evidence);
        for (double[] start : evidence.cepstrum.motions(2 * mostReach)) {
            Candidate trial = motion(start, evidence);
            at = trial.cost < best.cost ? start : at;
            best = best.orBetter(trial);
        }
        int trials = 0;
        for (double step = 1.6; step > 0.1 && trials < 60; ) {
            Candidate before = best;
            for (int way = 0; way < 4; way++, trials++) {
                double[] moved = at.clone();
                // A turn moves the ends by half the step.
                moved[way / 2] += (way % 2 * 2 - 1) * (way < 2 ? step : Math.toDegrees(step / at[0]));
                Candidate trial = moved[0] > 1 ? motion(moved, evidence) : best;
                if (trial.cost < best.cost) {
                    best = trial;
                    at = moved;
                    way |= 1;
                }
            }
            step /= best.cost < before.cost ? 1 : 2.5;
        }
        return best;
    }

    private static Candidate motion(double[] at, SpectralEvidence evidence) {
        double length = rounded(at[0]);
        double angle = rounded((at[1] % 180 + 180) % 180) % 180;
        return new Candidate(
                Psf.motion(length, angle).weights(),
                evidence,
                "straight motion: psf=motion length=" + Labels.of(length) + " angle=" + Labels.of(angle));
    }

    /** Tries every radius, since the rings of the spectrum show defocus where edges do not. */
    static Candidate disk(int mostReach, SpectralEvidence evidence) {
        double found = LEAST_RADIUS;
        Candidate best = disk(found, evidence);
        for (double radius = LEAST_RADIUS; radius < 0.8 * mostReach; radius = 1.04 * radius + 0.15) {
            Candidate trial = disk(radius, evidence);
            found = trial.cost < best.cost ? radius : found;
            best = best.orBetter(trial);
        }
        for (int i = -3; i <= 3; i++) {
            best = best.orBetter(disk(found + i * (0.04 * found + 0.15) / 5, evidence));
        }
        return best;
    }

    private static Candidate disk(double radius, SpectralEvidence evidence) {
        double near = Math.rint(100 * radius) / 100;
        return new Candidate(Psf.disk(near).weights(), evidence, "defocus: psf=disk radius=" + Labels.of(near));
    }

    /** A Gaussian has no zeros, and shows only in how much faster than any scene the spectrum falls. */
    static Candidate gaussian(int mostReach, SpectralEvidence evidence) {
        Candidate best = gaussian(LEAST_SIGMA, evidence);
        for (double sigma = 1.07 * LEAST_SIGMA; sigma < mostReach / 3.0; sigma *= 1.07) {
            best = best.orBetter(gaussian(sigma, evidence));
        }
        return best;
    }

    private static Candidate gaussian(double sigma, SpectralEvidence evidence) {
        double near = Math.rint(100 * sigma) / 100;
        return new Candidate(Psf.gaussian(near).weights(), evidence, "softness: psf=gaussian sigma=" + Labels.of(near));
    }

    private static double rounded(double value) {
        return Math.rint(10 * value) / 10;
    }
}
