package sfpdeblur.observe;

import java.util.Arrays;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** Pixels that were not observed. */
@Internal
public final class Holes {
    private Holes() {}

    /**
     * Returns an image to start from: the image itself if it is whole, and otherwise a copy with each gap in a row
     * bridged by a line. A row with no pixel at all repeats the one above it, or takes the fallback.
     */
    public static Volume filled(Volume image, double fallback) {
        if (!Double.isNaN(image.dot(image))) {
            return image;
        }
        Volume filled = image.copy();
        for (int r = 0; r < filled.rowCount(); r++) {
            float[] row = filled.row(r);
            if (bridge(row)) {
                continue;
            }
            if (r % filled.shape().height > 0) {
                System.arraycopy(filled.row(r - 1), 0, row, 0, row.length);
            } else {
                Arrays.fill(row, (float) fallback);
            }
        }
        return filled;
    }

    /** Fills a row's gaps, and tells whether there was anything to fill them from. */
    private static boolean bridge(float[] row) {
        int last = -1;
        for (int x = 0; x < row.length; x++) {
            if (!Float.isNaN(row[x])) {
                for (int gap = last + 1; gap < x; gap++) {
                    row[gap] = last < 0 ? row[x] : row[last] + (row[x] - row[last]) * (gap - last) / (x - last);
                }
                last = x;
            }
        }
        if (last >= 0) {
            Arrays.fill(row, last + 1, row.length, row[last]);
        }
        return last >= 0;
    }
}
