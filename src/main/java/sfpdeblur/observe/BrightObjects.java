package sfpdeblur.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/**
 * Tells whether a view has small objects that far outshine the rest: stars, beads and lamps. One threshold cannot serve
 * both them and what lies beside them, and a few of them would set every estimate of the whole. There are three signs.
 *
 * <ul>
 *   <li>An object is many times the contrast of nine tenths of an image that is not just empty.
 *   <li>The brightest objects are points, and far above the noise.
 *   <li>A small object is burnt out: see {@link BurntRims}.
 * </ul>
 */
@Internal
public final class BrightObjects {
    /** In units of the contrast of all but a tenth of the image. */
    private static final double OUTSHINING = 20;

    /** Noise alone spreads the blocks' means over 0.09 of a block's range. From this share on, an image is not empty. */
    private static final double POPULATED = 0.14;

    /** In units of the range of a quiet block, which is about five deviations of the noise. */
    private static final double LEAST_POINT = 12;

    /** Fewer photons than this in the brightest pixel are served well enough by one threshold. */
    private static final double LEAST_PHOTONS = 300;

    /** A point has at least this share of the PSF's own sharpness. */
    private static final double POINT_LIKE = 0.85;

    /** Once there are bright objects, all count that rise by this many times the range of a usual block. */
    private static final double HEIGHT = 6;

    private static final int MOST_PEAKS = 2000;

    private final Contrast contrast;
    private final Psf psf;
    private final BurntRims rims;
    private final double least;
    private final int[] lags = new int[2];
    private final double psfSharpness;

    /** The height of each peak above the floor, and its sharpness. */
    private final List<double[]> peaks = new ArrayList<>();

    private double highest;
    private final List<Region> burnt = new ArrayList<>();

    /** Looks through a view. */
    public BrightObjects(Scene view, Survey survey, Monitor monitor) {
        contrast = new Contrast(view, survey.saturation);
        psf = view.psf(0, 0);
        rims = new BurntRims(psf, survey.saturation);
        least = Math.max(LEAST_POINT * contrast.range(0.3), LEAST_PHOTONS * survey.model.gain());
        Arrays.setAll(lags, axis -> (int) Math.ceil(psf.coreWidth(axis) + 0.2));
        Volume focus = psf.weights().planes(psf.shape().depth / 2, 1);
        psfSharpness =
                sharpness(focus.shape(), (x, y) -> focus.row(y)[x], focus.shape().width / 2, focus.shape().height / 2);
        for (Region block : Survey.blocks(view.shape())) {
            monitor.checkCancelled();
            add(view.read(0, 0, block), block);
        }
    }

    /** Tells whether the view is objects on a flat, dark background, as emitted light is. */
    public boolean haveDarkBackground() {
        return contrast.isFlatAndDark();
    }

    /** Returns the most noise that the quiet blocks leave room for. Their range is over four deviations of it. */
    public double mostNoise() {
        return contrast.range(0.15) / 3;
    }

    /** Tells whether the view has objects that are bright whatever a fit makes of them. */
    public boolean areCertain() {
        double most = Math.max(contrast.range(0.9), contrast.spread(0.9));
        boolean populated = contrast.spread(0.9) > POPULATED * contrast.range(0.3);
        double[] sharpness = peaks.stream()
                .filter(peak -> peak[0] > highest / 3 && Double.isFinite(peak[1]))
                .mapToDouble(peak -> peak[1])
                .sorted()
                .toArray();
        return (populated && highest > OUTSHINING * most)
                || (sharpness.length > 0 && sharpness[sharpness.length / 2] > POINT_LIKE * psfSharpness);
    }

    /** Returns the steepest burnt pixel of some blocks. Only a fit tells how far beyond the range each lies. */
    public List<Region> burnt() {
        return burnt;
    }

    /** Returns how far above its floor an object counts as bright. */
    public double height() {
        double height = HEIGHT * contrast.range(0.6);
        return areCertain() ? Math.max(highest / 1e4, Math.min(height, highest / 3)) : height;
    }

    private void add(Volume block, Region place) {
        double[] ends = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        double step = contrast.range(0.6);
        int height = block.shape().height;
        Region rim = null;
        for (int r = 0; r < block.rowCount(); r++) {
            float[] row = block.row(r);
            for (int x = 0; x < row.length; x++) {
                ends[0] = row[x] < ends[0] ? row[x] : ends[0];
                ends[1] = row[x] > ends[1] ? row[x] : ends[1];
                while (rims.at(block, x, r, step)) {
                    rim = new Region(x, r % height, r / height, new Shape(1, 1, 1));
                    step = 1.2 * step + 1e-3 * Math.abs(row[x]) + Float.MIN_NORMAL;
                }
            }
        }
        if (rim != null) {
            burnt.add(rim.from(place));
        }
        if (ends[1] - ends[0] > least) {
            addPeaks(block);
        }
    }

    private void addPeaks(Volume block) {
        TopHat hat = new TopHat(block, psf);
        Shape size = block.shape();
        for (int r = 0; r < block.rowCount(); r++) {
            int y = r % size.height;
            int first = r - y;
            for (int x = 1; y > 0 && y < size.height - 1 && x < size.width - 1; x++) {
                float height = hat.at(x, r);
                if (height > least && height > highest / 3 && isPeak(block, x, r)) {
                    highest = Math.max(highest, height);
                    if (peaks.size() < MOST_PEAKS || height == highest) {
                        peaks.add(new double[] {height, sharpness(size, (i, j) -> hat.at(i, first + j), x, y)});
                    }
                }
            }
        }
    }

    /** Tells whether no neighbour is brighter, in the plane or in those beside it. */
    private static boolean isPeak(Volume block, int x, int r) {
        for (int i = 0; i < 27; i++) {
            int row = r + (i / 9 - 1) * block.shape().height + i / 3 % 3 - 1;
            if (row >= 0 && row < block.rowCount() && block.row(row)[x + i % 3 - 1] > block.row(r)[x]) {
                return false;
            }
        }
        return true;
    }

    private interface Plane {
        float at(int x, int y);
    }

    /**
     * Returns the energy of the differences around a peak over that of its values. For a Gaussian that falls as 1/σ²,
     * wherever in its pixel the peak lies.
     */
    private double sharpness(Shape size, Plane plane, int peakX, int peakY) {
        Plane padded = (x, y) -> x < 0 || y < 0 || x >= size.width || y >= size.height ? 0 : plane.at(x, y);
        double differences = 0;
        double values = 0;
        for (int y = peakY - 3 * lags[1]; y <= peakY + 3 * lags[1]; y++) {
            for (int x = peakX - 3 * lags[0]; x <= peakX + 3 * lags[0]; x++) {
                double value = padded.at(x, y);
                values += value * value;
                differences +=
                        Math.pow(padded.at(x + lags[0], y) - value, 2) + Math.pow(padded.at(x, y + lags[1]) - value, 2);
            }
        }
        return differences / values;
    }
}
