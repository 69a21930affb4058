package sfpdeblur.restore.algorithms;

import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Survey;

/**
 * Rounds a dim result so that its light is kept. Plain rounding turns an even 0.4 into nothing; with Bayer's ordered
 * thresholds, four pixels in ten become 1. Tiles start at multiples of its period, so they agree.
 */
final class Dither {
    /** Above this, plain rounding is wrong by at most 5%. */
    static final int BELOW = 10;

    private static final int BITS = 3;

    private Dither() {}

    /** Tells whether a view counts photons, and few of them. Where none shows its gain, its variance is about its mean. */
    static boolean suits(Survey survey) {
        double light = survey.mean - survey.model.offset();
        double variance = survey.noise * survey.noise;
        return survey.mean < BELOW / 2.0 && (survey.model.gain() > 0 || (variance > light / 2 && variance < 2 * light));
    }

    static void round(Volume image) {
        int height = image.shape().height;
        image.forRows((from, to) -> {
            for (int r = from; r < to; r++) {
                float[] row = image.row(r);
                for (int x = 0; x < row.length; x++) {
                    row[x] = row[x] < BELOW ? (float) Math.floor(row[x] + threshold(x, r % height)) : row[x];
                }
            }
        });
    }

    private static double threshold(int x, int y) {
        int rank = 0;
        for (int bit = 0; bit < BITS; bit++) {
            rank = 4 * rank + 2 * (((x ^ y) >> bit) & 1) + ((y >> bit) & 1);
        }
        return (rank + 0.5) / (1 << (2 * BITS));
    }
}
