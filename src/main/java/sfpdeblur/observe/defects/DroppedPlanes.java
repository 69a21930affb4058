package sfpdeblur.observe.defects;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Scene;
import sfpdeblur.support.Monitor;

/**
 * Planes that the camera missed: dark ones, and copies of the plane before. The numbers are their places.
 *
 * <p>Light cannot end faster along z than the PSF does. Under a Gaussian that spills the share q into the next plane,
 * the pattern of any scene falls from plane to plane by a ratio that is at least q² times the ratio before.
 */
final class DroppedPlanes implements Defect {
    /** A plane is dark if it keeps less than this share of the least pattern that the PSF allows. */
    private static final double MARGIN = 0.35;

    /** With less spill than this the steps are coarse, and a plane may be empty. */
    private static final double LEAST_SPILL = 0.3;

    /** How well two planes must correlate for their pattern to be more than noise. */
    private static final double ALIKE = 0.8;

    private static final int MOST_NAMED = 8;

    @Override
    public String name() {
        return "dropped";
    }

    @Override
    public double[] find(Scene view, Region origin, Monitor monitor) {
        if (view.shape().depth < 4 || view.extent().depth == 1) {
            return new double[0];
        }
        double[][] planes = PlaneCells.of(view, monitor);
        int[] seen = IntStream.range(0, planes.length)
                .filter(z -> !Double.isNaN(Profiles.mean(planes[z])))
                .toArray();
        boolean[] dropped = copies(planes);
        double[] profile = Profiles.of(view.psf(0, 0), 2);
        int peak = Profiles.largest(profile);
        double spill = peak == 0 || peak == profile.length - 1
                ? 0
                : Math.min(profile[peak - 1], profile[peak + 1]) / profile[peak];
        if (spill > LEAST_SPILL) {
            markDark(planes, seen, 1, spill, dropped);
            markDark(planes, seen, -1, spill, dropped);
        }
        int[] places = Arrays.stream(seen).filter(z -> dropped[z]).toArray();
        if (places.length == 0 || 2 * places.length > seen.length) {
            return new double[0];
        }
        monitor.note("Left out " + places.length + (places.length == 1 ? " dropped plane" : " dropped planes")
                + ", dark or repeated: "
                + Arrays.stream(places)
                        .limit(MOST_NAMED)
                        .mapToObj(z -> "" + (origin.z + z + 1))
                        .collect(Collectors.joining(", "))
                + (places.length > MOST_NAMED ? " and more." : "."));
        return Arrays.stream(places).asDoubleStream().toArray();
    }

    /** Marks the planes that repeat the one before. A stack that is full of them was enlarged, or has no noise. */
    private static boolean[] copies(double[][] planes) {
        boolean[] copies = new boolean[planes.length];
        int count = 0;
        for (int z = 1; z < planes.length; z++) {
            // Only an image without noise is symmetric about the two.
            boolean mirrored = z > 1 && z + 1 < planes.length && Arrays.equals(planes[z - 2], planes[z + 1]);
            copies[z] = Arrays.equals(planes[z], planes[z - 1])
                    && !mirrored
                    && Arrays.stream(planes[z]).distinct().count() > planes[z].length / 4;
            count += copies[z] ? 1 : 0;
        }
        return 4 * count > planes.length ? new boolean[planes.length] : copies;
    }

    /** Walks through the observed planes in one direction, and marks each run that is dark after two that are lit. */
    private static void markDark(double[][] planes, int[] seen, int step, double spill, boolean[] dropped) {
        int before = -1;
        int last = -1;
        double dark = Double.NaN;
        for (int i = step > 0 ? 0 : seen.length - 1; i >= 0 && i < seen.length; i += step) {
            int z = seen[i];
            double level = Profiles.mean(planes[z]);
            if (level <= dark) {
                dropped[z] = true;
            } else if (before >= 0 && isDark(planes[before], planes[last], planes[z], spill, Math.abs(z - last))) {
                dropped[z] = true;
                dark = level + 0.05 * (Profiles.mean(planes[last]) - level);
            } else {
                dark = Double.NaN;
                before = last;
                last = z;
            }
        }
    }

    private static boolean isDark(double[] before, double[] last, double[] plane, double spill, int distance) {
        SimpleRegression trend = line(before, last);
        SimpleRegression kept = line(last, plane);
        double least = Math.pow(Math.min(1, trend.getSlope()), distance) * Math.pow(spill, distance * (distance + 1.0));
        return trend.getR() > ALIKE
                && Math.abs(kept.getSlope()) + 3 * kept.getSlopeStdErr() < MARGIN * least
                && Profiles.mean(plane) < Profiles.mean(last);
    }

    private static SimpleRegression line(double[] from, double[] to) {
        SimpleRegression line = new SimpleRegression();
        for (int c = 0; c < from.length; c++) {
            if (!Double.isNaN(from[c] + to[c])) {
                line.addData(from[c], to[c]);
            }
        }
        return line;
    }

    @Override
    public RepairedScene repair(Scene view, double[] found) {
        return new RepairedScene(view) {
            @Override
            public Volume read(int channel, int index, Region region) {
                Volume pixels = super.read(channel, index, region);
                for (double z : found) {
                    if (z >= region.z && z < region.end(2)) {
                        pixels.planes((int) z - region.z, 1).fill(Double.NaN);
                    }
                }
                return pixels;
            }
        };
    }
}
