package sfpdeblur.restore.diagnosis;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.NoiseModel;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Settings;
import sfpdeblur.restore.algorithms.Outcome;
import sfpdeblur.restore.algorithms.Problem;
import sfpdeblur.restore.diagnosis.Sketch.Flaw;
import sfpdeblur.restore.diagnosis.Sketch.Layer;
import sfpdeblur.support.Entries;
import sfpdeblur.support.Internal;

/** A tile that has just been solved, to be sketched. Of several views, the first is shown. */
@Internal
public final class SolvedTile {
    /** The fitted line of the variance may reach 0 in the dark, so it counts as no less than this share of the usual. */
    private static final double LEAST_DEVIATION = 0.2;
    /** The input is read again in slabs of about this many voxels. */
    private static final int SLAB = 1 << 20;

    private final Bins bins;
    private final Scene raw;
    private final Scene repaired;
    private final int sign;
    private final DoubleUnaryOperator curve;
    private final Region window;
    private final Region kept;

    /**
     * Takes the whole image as it came and as it was repaired, the window that was solved, and the cell within that.
     *
     * @param negative whether the method solved the image's negative, whose residual has the other sign
     * @param curve turns the light of those scenes into values like the result's
     */
    public SolvedTile(
            Job job,
            Scene raw,
            Scene repaired,
            boolean negative,
            DoubleUnaryOperator curve,
            Region window,
            Region kept) {
        bins = new Bins(job);
        this.raw = raw;
        this.curve = curve;
        this.repaired = repaired;
        sign = negative ? -1 : 1;
        this.window = window;
        this.kept = kept;
    }

    /** Stores the small pictures of one of the scenes' channels. Its outcome must hold its residuals. */
    public void sketch(int channel, Outcome outcome, Survey survey, Settings settings, Entries notes) {
        // A noise of 0 asks for an exact fit, and is no unit.
        NoiseModel noise = settings.noise() == 0 ? survey.model : Problem.noise(survey, settings);
        double least = Math.max(Float.MIN_NORMAL, LEAST_DEVIATION * noise.deviation(survey.mean));
        DoubleUnaryOperator deviation = level -> Math.max(least, noise.deviation(level));
        Sketch sketch = new Sketch(bins, kept);
        Shape size = kept.shape;
        int planes = (int) Math.max(1, SLAB / ((long) size.width * size.height));
        for (int z = 0; z < size.depth; z += planes) {
            Shape slab = new Shape(size.width, size.height, Math.min(planes, size.depth - z));
            add(
                    channel,
                    outcome,
                    new Region(kept.x, kept.y, kept.z + z, slab),
                    (float) survey.saturation,
                    deviation,
                    sketch);
        }
        sketch.store(notes, channel);
    }

    private void add(
            int channel, Outcome outcome, Region slab, float saturation, DoubleUnaryOperator deviation, Sketch sketch) {
        Volume input = raw.read(channel, 0, slab);
        Volume seen = repaired.read(channel, 0, slab);
        Volume residuals = Objects.requireNonNull(outcome.residuals);
        Region inner = slab.within(window);
        int width = slab.shape.width;
        float[] flaws = new float[width];
        float[] misfit = new float[width];
        for (int r = 0; r < input.rowCount(); r++) {
            int y = r % slab.shape.height;
            int z = r / slab.shape.height;
            float[] came = input.row(r);
            float[] taken = seen.row(r);
            float[] result = Arrays.copyOfRange(outcome.image.row(inner.y + y, inner.z + z), inner.x, inner.end(0));
            float[] gaps = residuals.row(inner.y + y, inner.z + z);
            for (int x = 0; x < width; x++) {
                flaws[x] = flaw(came[x], taken[x], saturation);
                came[x] = (float) curve.applyAsDouble(came[x]);
                // The noise is that of the predicted level, which is NaN where there was no pixel to fit.
                double unit = deviation.applyAsDouble(taken[x] - sign * gaps[inner.x + x]);
                misfit[x] = (float) (sign * localMean(residuals, inner.x + x, inner.y + y, inner.z + z) / unit);
            }
            sketch.add(Layer.INPUT, slab.x, slab.y + y, slab.z + z, came);
            sketch.add(Layer.RESULT, slab.x, slab.y + y, slab.z + z, result);
            sketch.add(Layer.RESIDUAL, slab.x, slab.y + y, slab.z + z, misfit);
            sketch.add(Layer.FLAWS, slab.x, slab.y + y, slab.z + z, flaws);
            // Black fill would hide all else.
            for (int x = 0; x < width; x++) {
                came[x] = Float.isNaN(taken[x]) ? Float.NaN : came[x];
                result[x] = Float.isNaN(taken[x]) ? Float.NaN : result[x];
            }
            sketch.add(Layer.DARKEST_INPUT, slab.x, slab.y + y, slab.z + z, came);
            sketch.add(Layer.DARKEST_RESULT, slab.x, slab.y + y, slab.z + z, result);
        }
    }

    /** Returns the bit of a pixel's flaw, or 0. */
    static int flaw(float came, float taken, float saturation) {
        if (Float.isNaN(came)) {
            return Flaw.MISSING.bit;
        }
        if (Float.isNaN(taken)) {
            return Flaw.REJECTED.bit;
        }
        return taken >= saturation ? Flaw.SATURATED.bit : taken != came ? Flaw.CORRECTED.bit : 0;
    }

    /** Over 3 × 3 pixels the noise falls to a third, while a misfit, which is as smooth as the PSF, stays. */
    private static double localMean(Volume volume, int x, int y, int z) {
        double sum = 0;
        int count = 0;
        for (int j = Math.max(0, y - 1); j < Math.min(volume.shape().height, y + 2); j++) {
            float[] row = volume.row(j, z);
            for (int i = Math.max(0, x - 1); i < Math.min(row.length, x + 2); i++) {
                sum += row[i];
                count++;
            }
        }
        return sum / count;
    }
}
