package sfpdeblur.restore.diagnosis;

import java.util.Arrays;
import sfpdeblur.linear.Region;
import sfpdeblur.support.Entries;

/** Some bins as seen along one axis. A pixel is NaN until it gets a value. The order of its values does not matter. */
final class Projection {
    /** How two values of a pixel become one. */
    enum Rule {
        SUM,
        GREATEST,
        LEAST,
        FARTHEST_FROM_ZERO,
        /** The values are sets of bits. */
        UNION
    }

    final int width;
    final int height;
    final float[] values;

    private final int left;
    private final int top;
    private final Rule rule;

    /** Covers some bins, with x across and the given axis downwards. */
    Projection(Region bins, int down, Rule rule) {
        this.rule = rule;
        left = bins.x;
        top = bins.start(down);
        width = bins.shape.width;
        height = bins.shape.length(down);
        values = new float[width * height];
        Arrays.fill(values, Float.NaN);
    }

    void add(int x, int y, float value) {
        int at = (y - top) * width + x - left;
        if (!Float.isNaN(value)) {
            values[at] = Float.isNaN(values[at]) ? value : joined(values[at], value);
        }
    }

    private float joined(float a, float b) {
        switch (rule) {
            case SUM:
                return a + b;
            case GREATEST:
                return Math.max(a, b);
            case LEAST:
                return Math.min(a, b);
            case FARTHEST_FROM_ZERO:
                return a + b >= 0 ? Math.max(a, b) : Math.min(a, b);
            default:
                return (int) a | (int) b;
        }
    }

    void store(Entries entries, String key) {
        entries.put(key + "-at", left, top, width);
        entries.putFloats(key, values);
    }

    /** Adds what a tile stored under a key, if it stored anything. */
    void add(Entries entries, String key) {
        if (entries.has(key)) {
            int[] at = Arrays.stream(entries.numbers(key + "-at"))
                    .mapToInt(n -> (int) n)
                    .toArray();
            float[] part = entries.floats(key);
            for (int i = 0; i < part.length; i++) {
                add(at[0] + i % at[2], at[1] + i / at[2], part[i]);
            }
        }
    }
}
