package sfpdeblur.restore.quality;

import java.util.Arrays;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Volume;
import sfpdeblur.methods.Stop;
import sfpdeblur.observe.NoiseModel;
import sfpdeblur.restore.Report;
import sfpdeblur.restore.algorithms.Outcome;
import sfpdeblur.support.Entries;
import sfpdeblur.support.Internal;

/** The sums from which a channel's {@link Report} is made. Those of its tiles add up to those of the whole. */
@Internal
public final class Tally {
    /** The order is that in which an unfinished run stores them. */
    public enum Sum {
        PIXELS,
        SECONDS,
        SQUARED_NOISE,
        SQUARED_RESIDUAL,
        INPUT_SIGNAL,
        INPUT_ERROR,
        SIGNAL,
        ERROR,
        ENERGY,
        SIMILARITY,
        WINDOWS,
        CAMERAS,
        GAIN,
        OFFSET,
        LIGHT,
        LIT_PIXELS,
        CLIPPED
    }

    public int iterations;
    public Stop stop = Stop.Q_REACHED;

    private double[] sums = new double[Sum.values().length];

    public Tally() {}

    public Tally(Outcome outcome, long pixels, double seconds) {
        iterations = outcome.iterations;
        stop = outcome.stop;
        add(Sum.PIXELS, (double) pixels);
        add(Sum.SECONDS, seconds);
        add(Sum.SQUARED_NOISE, outcome.noise * outcome.noise * pixels);
        add(Sum.SQUARED_RESIDUAL, outcome.residual * outcome.residual * pixels);
    }

    /** Counts work that belongs to no tile. */
    public void addSeconds(double seconds) {
        add(Sum.SECONDS, seconds);
    }

    /** Scores a cell. The result and the reference cover a rim around it too, and the input only the cell. */
    void compare(Volume input, Volume result, Volume reference, Region cell, double peak) {
        Similarity similarity = new Similarity(result, reference, cell, peak);
        add(Sum.SIMILARITY, similarity.sum);
        add(Sum.WINDOWS, similarity.count);
        Volume sharp = reference.crop(cell);
        Volume restored = result.crop(cell);
        add(Sum.INPUT_SIGNAL, peak * peak * Quality.compared(input, sharp));
        add(Sum.INPUT_ERROR, Quality.squaredError(input, sharp));
        add(Sum.SIGNAL, peak * peak * Quality.compared(restored, sharp));
        add(Sum.ERROR, Quality.squaredError(restored, sharp));
        add(Sum.ENERGY, Quality.energy(sharp));
    }

    /** Adds the camera as a tile saw it. The planes of a stack that are restored one by one each have their own. */
    public void add(NoiseModel camera) {
        add(Sum.CAMERAS, 1);
        add(Sum.GAIN, camera.gain());
        add(Sum.OFFSET, camera.offset());
    }

    /** Adds the summed intensity of a cell of the result. */
    public void addLight(Volume cell) {
        add(Sum.LIGHT, cell.sum(value -> value));
        add(Sum.LIT_PIXELS, (double) cell.size());
    }

    /** Counts the values in a cell of the result that its type cannot hold. */
    public void addClipped(Volume cell, PixelType type) {
        if (type != PixelType.FLOAT) {
            add(Sum.CLIPPED, cell.sum(value -> value > type.max + 0.5 || value < type.min - 0.5 ? 1 : 0));
        }
    }

    /** Adds a tile. The whole reports the most iterations of any tile, and the least conclusive stop. */
    public void add(Tally tile) {
        iterations = Math.max(iterations, tile.iterations);
        stop = tile.stop.compareTo(stop) > 0 ? tile.stop : stop;
        for (Sum sum : Sum.values()) {
            add(sum, tile.get(sum));
        }
    }

    @SuppressWarnings("EnumOrdinal") // The enum names the array's entries.
    public double get(Sum sum) {
        return sums[sum.ordinal()];
    }

    @SuppressWarnings("EnumOrdinal")
    private void add(Sum sum, double value) {
        sums[sum.ordinal()] += value;
    }

    public void store(Entries entries, int channel) {
        entries.put("iterations" + channel, iterations);
        entries.put("stop" + channel, stop.name());
        entries.put("sums" + channel, sums);
    }

    public static Tally load(Entries entries, int channel) {
        Tally tally = new Tally();
        tally.iterations = (int) entries.number("iterations" + channel);
        tally.stop = Stop.valueOf(entries.text("stop" + channel));
        tally.sums = Arrays.copyOf(entries.numbers("sums" + channel), tally.sums.length);
        return tally;
    }
}
