package sfpdeblur.prior;

import sfpdeblur.auto.Regime;
import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Pool;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/**
 * The step towards a regular image: the cosines of overlapping patches are shrunk, and the patches averaged. The patches
 * move from step to step, which is nearly as good as laying them closer, for far less work.
 */
@Internal
public final class CosinePatches {
    private static final int MOST_ROWS = 192;
    private static final int FEWEST_ROWS = 16;

    /** Every shift along x and y, so ordered that each few lie far apart. */
    private static final int[] ALONG_X = {0, 2, 1, 3, 0, 2, 1, 3, 1, 3, 2, 0, 1, 3, 2, 0};

    private static final int[] ALONG_Y = {0, 2, 3, 1, 2, 0, 1, 3, 0, 2, 3, 1, 2, 0, 1, 3};

    private final Pool<PatchBatch> batches;

    public CosinePatches(Regime regime, int channels, Light light) {
        batches = new Pool<>(() -> new PatchBatch(regime.patch, channels, new Shrinkage(regime, channels, light)));
    }

    /** Returns the scratch space of all threads. */
    public static long scratchBytes(Shape patch, int channels) {
        return Float.BYTES * (PatchBatch.LANES + 8L) * (2L * channels * patch.size() + 16) * Parallel.threads();
    }

    /** Sets z to the filtered r. Each task writes only its own rows, so the number of threads does not matter. */
    public void apply(Volume[] r, Shrinkage.Scales scales, int step, Volume[] z) {
        int height = r[0].shape().height;
        int threads = Parallel.threads();
        int rows = Math.max(FEWEST_ROWS, ceilDiv(height, ceilDiv(ceilDiv(height, MOST_ROWS), threads) * threads));
        int[] shift = {ALONG_X[step % ALONG_X.length], ALONG_Y[step % ALONG_Y.length], step + step / 4};
        Parallel.forEach(
                ceilDiv(height, rows),
                task -> batches.use(
                        batch -> batch.filter(r, shift, scales, task * rows, Math.min(height, (task + 1) * rows), z)));
    }

    private static int ceilDiv(int a, int b) {
        return (a + b - 1) / b;
    }
}
