package sfpdeblur.observe;

import sfpdeblur.linear.Volume;

/** Tells overexposure, which saturates whole areas, from a white that noise merely clips here and there. */
final class Highlights {
    /** Noise around the limit saturates a square of four about a fifth as often as it does one pixel. */
    private static final double SOLID_SHARE = 0.35;

    private long saturated;
    private long solid;

    void add(Volume crop, double saturation) {
        for (int r = 1; r < crop.rowCount(); r++) {
            float[] above = crop.row(r - 1);
            float[] row = crop.row(r);
            for (int x = 1; x < row.length; x++) {
                if (row[x] >= saturation) {
                    saturated++;
                    solid += Math.min(row[x - 1], Math.min(above[x - 1], above[x])) >= saturation ? 1 : 0;
                }
            }
        }
    }

    boolean areOverexposed() {
        return solid > SOLID_SHARE * saturated;
    }
}
