package sfpdeblur.observe.defects;

import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Volume;

/**
 * Judges how a constant area ends, along one axis. A blur fades into a real background, or into a clipped highlight.
 * Fill ends at once: the data begin at their full level, or with their full noise.
 */
final class Shore {
    /** What {@link #rim} gives for an edge that the blur could have made. */
    static final int GRADUAL = -1;

    /** The widest rim: the rest of a JPEG's block, and one interpolated pixel. */
    static final int WIDEST_RIM = 9;

    /** The data must go on for this many pixels, since a lone spot can end as abruptly as the PSF does. */
    final int hold;

    /** The largest share of a step that the blur lets through from one pixel to the next. */
    private final double steepest;

    Shore(Psf psf, int axis) {
        Volume weights = psf.weights();
        double[] spread = new double[weights.shape().length(axis)];
        for (int r = 0; r < weights.rowCount(); r++) {
            float[] row = weights.row(r);
            for (int x = 0; x < row.length; x++) {
                spread[axis == 0 ? x : r % weights.shape().height] += row[x];
            }
        }
        double most = 0;
        for (double weight : spread) {
            most = Math.max(most, weight);
        }
        int core = 0;
        for (double weight : spread) {
            core += weight > 0.15 * most ? 1 : 0;
        }
        steepest = most;
        hold = isSteep() ? 24 : Math.max(12, core + 4);
    }

    /** Returns whether the blur is so slight along this axis that a real edge may be abrupt too. */
    boolean isSteep() {
        return steepest > 0.42;
    }

    /** Returns how many pixels {@link #rim} needs. */
    int length() {
        return hold + WIDEST_RIM;
    }

    /**
     * Returns how many pixels at an abrupt edge are neither fill nor data, or {@link #GRADUAL}.
     *
     * @param off the pixels from the edge outwards, less the constant
     * @param quantum the least step between two levels
     */
    int rim(float[] off, float quantum) {
        int crossings = 0;
        for (int i = 1; i < 12; i++) {
            crossings += off[i] * off[i - 1] < 0 ? 1 : 0;
        }
        if (crossings >= 3 && wobble(off, 0) > 2 * quantum && wobble(off, 0) > 0.3 * wobble(off, WIDEST_RIM)) {
            return 0;
        }
        int start = 0;
        while (steepest < 0.25
                && start < WIDEST_RIM - 1
                && Math.abs(off[start]) < 0.12 * Math.abs(off[WIDEST_RIM + 1])) {
            start++;
        }
        return isAbrupt(off, 0, quantum)
                ? partial(off, 0)
                : start > 0 && isAbrupt(off, start, 4 * quantum) ? start + partial(off, start) : GRADUAL;
    }

    private boolean isAbrupt(float[] off, int start, float quantum) {
        float jump = (off[start + 1] + off[start + 2]) / 2;
        float later = (off[start + 3] + off[start + 4] + off[start + 5] + off[start + 6]) / 4;
        for (int i = start + 1; i < start + hold; i++) {
            if (!(off[i] / jump > 0.1)) {
                return false;
            }
        }
        float wobble = wobble(off, start + 3);
        // Beside a clipped highlight the light is still falling steeply.
        boolean settled = jump > 0 || Math.abs(off[start + 1] - off[start + 3]) < -0.02 * jump + 3 * wobble;
        return settled
                && Math.abs(jump) > Math.max(3 * quantum, Math.max(1.5 * wobble, 2.5 * Math.abs(later - jump)))
                && (!isSteep() || wobble > 0.002 * Math.abs(jump));
    }

    private static int partial(float[] off, int start) {
        return Math.abs(off[start] - off[start + 1]) > 0.1 * Math.abs(off[start + 1]) + 2.5 * wobble(off, start + 2)
                ? 1
                : 0;
    }

    private static float wobble(float[] off, int from) {
        float sum = 0;
        for (int i = from; i < from + 6; i++) {
            sum += Math.abs(off[i + 1] - off[i]);
        }
        return sum / 6;
    }
}
