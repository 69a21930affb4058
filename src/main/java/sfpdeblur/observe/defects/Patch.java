package sfpdeblur.observe.defects;

import java.util.Arrays;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/**
 * The pixels around one pixel of a plane, turned over if need be so that it stands above them. It measures a feature's
 * height and its skirt: the light on the pixels beside it, which a blur must leave there and a faulty pixel does not.
 */
final class Patch {
    /** How far from its middle a patch reads. */
    static final int REACH = 4;

    /** The forms of an outlier: alone among its 8 neighbours, then 1 to 3 pixels wide along x, then along y. */
    static final int FORMS = 7;

    private static final int SIDE = 2 * REACH + 1;
    private static final int MIDDLE = SIDE * SIDE / 2;
    private static final int[] RING = {-SIDE - 1, -SIDE, -SIDE + 1, -1, 1, SIDE - 1, SIDE, SIDE + 1};

    /** Of the last feature measured: its least pixel over the highest one beside it. */
    float step;

    private final float[] values = new float[SIDE * SIDE];
    private final boolean[] mirrored = new boolean[SIDE * SIDE];
    private final float[] scratch = new float[2 * SIDE * SIDE];
    private float top;
    private float beside;
    private float beyond;
    private boolean cut;
    private boolean turned;
    private float median;
    private float noise;

    static int width(int form) {
        return form == 0 ? 1 : (form - 1) % 3 + 1;
    }

    /** Reads the patch. A pixel that is missing, or outside the volume, is taken from the opposite side. */
    void read(Volume volume, int x, int y, int z) {
        Shape size = volume.shape();
        for (int j = -REACH; j <= REACH; j++) {
            boolean inside = y + j >= 0 && y + j < size.height;
            float[] row = volume.row(inside ? y + j : y, z);
            for (int i = -REACH; i <= REACH; i++) {
                float value = inside && x + i >= 0 && x + i < size.width ? row[x + i] : Float.NaN;
                values[MIDDLE + j * SIDE + i] = value;
                mirrored[MIDDLE + j * SIDE + i] = Float.isNaN(value);
            }
        }
        for (int k = 0; k < values.length; k++) {
            if (mirrored[k]) {
                int across = k + SIDE - 1 - 2 * (k % SIDE);
                int last = values.length - 1;
                values[k] = values[!mirrored[last - k] ? last - k : !mirrored[across] ? across : last - across];
            }
        }
        median = Float.NaN;
        noise = Float.NaN;
        turned = false;
    }

    /** Turns the patch over, so that a dip becomes a peak. */
    void turn() {
        for (int k = 0; k < values.length; k++) {
            values[k] = -values[k];
        }
        median = -median;
        turned = true;
    }

    boolean isDip() {
        return turned;
    }

    /** Measures a feature of some form that begins {@code back} pixels before the middle. */
    void measure(int form, int back) {
        if (form == 0) {
            measureRing();
            return;
        }
        int stride = form <= 3 ? 1 : SIDE;
        int first = MIDDLE - back * stride;
        int last = first + (width(form) - 1) * stride;
        float least =
                Math.min(values[first], Math.min(values[last], values[width(form) == 3 ? first + stride : first]));
        top = (values[first] + values[last]) / 2;
        step = least - Math.max(values[first - stride], values[last + stride]);
        beside = (values[first - stride] + values[last + stride]) / 2;
        beyond = (values[first - 2 * stride] + values[last + 2 * stride]) / 2;
        cut = mirrored[first - stride] || mirrored[last + stride];
    }

    private void measureRing() {
        float highest = Float.NEGATIVE_INFINITY;
        beside = 0;
        beyond = 0;
        cut = false;
        for (int offset : RING) {
            highest = Math.max(highest, values[MIDDLE + offset]);
            beside += values[MIDDLE + offset] / RING.length;
            beyond += values[MIDDLE + 2 * offset] / RING.length;
            cut |= mirrored[MIDDLE + offset];
        }
        top = values[MIDDLE];
        step = top - highest;
    }

    /** Returns whether one side of the feature is out of sight. */
    boolean isCut() {
        return cut;
    }

    /** Returns the skirt over the height, taken from the next pixels alone. It is quick, and never too large. */
    float roughShare() {
        return (beside - beyond) / (top - beyond);
    }

    /** Returns the skirt over the height, on a background of 0. */
    float share() {
        return beside / top;
    }

    float height() {
        return top - background();
    }

    float skirt() {
        return beside - background();
    }

    /** Another object may lie just beyond the skirt, so the patch's median has a say. */
    private float background() {
        if (Float.isNaN(median)) {
            int count = 0;
            for (int j = -3; j <= 3; j++) {
                for (int k = MIDDLE + j * SIDE - 3; k <= MIDDLE + j * SIDE + 3; k++) {
                    scratch[count] = values[k];
                    count += Float.isNaN(values[k]) ? 0 : 1;
                }
            }
            median = median(count);
        }
        return Math.min(beyond, median);
    }

    /** Returns whether the feature is a speck or a line, and not the rim of something larger. */
    boolean isThin() {
        float half = (values[MIDDLE] + beside) / 2;
        int count = 0;
        for (int j = -2; j <= 2; j++) {
            for (int k = MIDDLE + j * SIDE - 2; k <= MIDDLE + j * SIDE + 2; k++) {
                count += values[k] > half && !mirrored[k] ? 1 : 0;
            }
        }
        return count <= 10;
    }

    /** Returns whether all but a line of the patch lies near the level beside the feature. */
    boolean isAlone(int form) {
        float half = (values[MIDDLE] - beside) / 2;
        int count = 0;
        for (int k = 0; k < values.length; k++) {
            if (form > 0 && values[k] < beside - half) {
                // Two disks that just overlap make a thin ridge, with a dark wedge at each end.
                return false;
            }
            count += Math.abs(values[k] - beside) > half && !mirrored[k] ? 1 : 0;
        }
        // Any gap may be left between real spots, so a dip must be smaller.
        return count <= (turned ? SIDE : 2 * SIDE);
    }

    /** Returns whether the feature of a form goes on through the whole patch at its full height, as a column does. */
    boolean isLine(int form) {
        int along = form <= 3 ? SIDE : 1;
        boolean line = true;
        for (int i = -REACH; i <= REACH; i++) {
            line &= values[MIDDLE + i * along] - beside > 0.7 * (top - beside);
        }
        return line;
    }

    /** Returns whether a neighbour of the middle pixel is out of sight. */
    boolean isAtEdge() {
        return mirrored[MIDDLE - 1] || mirrored[MIDDLE + 1] || mirrored[MIDDLE - SIDE] || mirrored[MIDDLE + SIDE];
    }

    /** Returns whether the light drops from the middle pixel to next to none on a neighbour. */
    boolean isBrink() {
        return Math.min(
                        Math.min(values[MIDDLE - 1], values[MIDDLE + 1]),
                        Math.min(values[MIDDLE - SIDE], values[MIDDLE + SIDE]))
                < 0.01 * values[MIDDLE];
    }

    /**
     * Returns whether the middle pixel is a shallow dip in an overexposed area. Clipping leaves nothing of the noise
     * there but such dips, so they stand out however small they are. A dead pixel lacks much of the level.
     */
    boolean isClippedNoise() {
        float ceiling = Float.POSITIVE_INFINITY;
        int clipped = 0;
        for (float value : values) {
            clipped = value < ceiling ? 1 : value == ceiling ? clipped + 1 : clipped;
            ceiling = value < ceiling ? value : ceiling;
        }
        return turned && clipped > values.length / 4 && values[MIDDLE] - ceiling < Math.abs(ceiling) / 3;
    }

    /** Returns a robust standard deviation of the noise and the finest texture, from second differences. */
    float noise() {
        if (Float.isNaN(noise)) {
            int count = 0;
            for (int j = -3; j <= 3; j++) {
                for (int k = MIDDLE + j * SIDE - 3; k <= MIDDLE + j * SIDE + 3; k++) {
                    for (int stride = 1; stride <= SIDE; stride += SIDE - 1) {
                        scratch[count] = Math.abs(values[k - stride] - 2 * values[k] + values[k + stride]);
                        count += Float.isNaN(scratch[count]) ? 0 : 1;
                    }
                }
            }
            noise = median(count) / (0.6745f * (float) Math.sqrt(6));
        }
        return noise;
    }

    private float median(int count) {
        Arrays.sort(scratch, 0, count);
        return scratch[count / 2];
    }
}
