package sfpdeblur.image;

import java.util.Arrays;
import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** The least and the greatest value in a box around each pixel of a plane. A box is cut where the plane ends. */
@Internal
public final class Morphology {
    private Morphology() {}

    /** Takes away, in each plane, every bright object that is narrower than a box which reaches this far. */
    public static void open(Volume volume, int reachX, int reachY) {
        volume.scale(-1);
        dilate(volume, reachX, reachY);
        volume.scale(-1);
        dilate(volume, reachX, reachY);
    }

    /** Gives each pixel the greatest value within reach in its plane. None may be NaN. */
    public static void dilate(Volume volume, int reachX, int reachY) {
        Shape size = volume.shape();
        volume.forRows((from, to) -> {
            float[] shifted = new float[size.width];
            for (int r = from; r < to; r++) {
                dilate(volume.row(r), reachX, shifted);
            }
        });
        // Each pass doubles the length that the last one covered.
        Parallel.forEach(size.depth, z -> {
            for (int done = 0, step = 1; done < reachY; done += step, step = Math.min(done + 1, reachY - done)) {
                for (int y = 0; y < size.height; y++) {
                    raise(volume.row(y, z), volume.row(Math.min(size.height - 1, y + step), z));
                }
                for (int y = size.height - 1; y >= 0; y--) {
                    raise(volume.row(y, z), volume.row(Math.max(0, y - step), z));
                }
            }
        });
    }

    private static void dilate(float[] row, int reach, float[] shifted) {
        int n = row.length;
        for (int done = 0, step = 1; done < reach; done += step, step = Math.min(done + 1, reach - done)) {
            int by = Math.min(step, n);
            System.arraycopy(row, by, shifted, 0, n - by);
            Arrays.fill(shifted, n - by, n, row[n - 1]);
            raise(row, shifted);
            System.arraycopy(row, 0, shifted, by, n - by);
            Arrays.fill(shifted, 0, by, row[0]);
            raise(row, shifted);
        }
    }

    private static void raise(float[] row, float[] other) {
        for (int i = 0; i < row.length; i++) {
            row[i] = Math.max(row[i], other[i]);
        }
    }
}
