package sfpdeblur.observe.defects;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Scene;
import sfpdeblur.support.Monitor;

/**
 * A lamp or shutter that varies from plane to plane: a gain on the light above the camera's offset. It shows as a ripple
 * along z that the whole field shares and that the PSF could not have let through. The numbers are the offset and each
 * plane's gain.
 */
final class Flicker implements Defect {
    /** Standard errors by which the field must agree in most planes, or in one plane where no sheet can be that thin. */
    private static final double AGREEMENT = 2.5;

    private static final double LONE_AGREEMENT = 7;

    /** The same for what is taken out, in which the scene's coarser detail has more say. */
    private static final double CONFIRMED = 2;

    private static final double EVIDENCE = 2;

    /** A PSF whose profile leaks more than this leaves the planes free to differ. */
    private static final double MOST_LEAK = 0.1;

    /** A PSF with less of its light than this in any one plane does not section. */
    private static final double SECTIONING = 0.12;

    /** A gain that is smaller than this does no harm, and one that is further from 1 than that factor is no flicker. */
    private static final double LEAST = 5e-4;

    private static final double MOST = 3;

    /** Under a PSF that sections, the light must be this many times as rough along z as a thin sheet's. */
    private static final double SHEETS = 3;

    /** A cell holds a bright object if its light varies this many times as much as that of three quarters of them. */
    private static final double OUTSHINING = 5;

    @Override
    public String name() {
        return "flicker";
    }

    @Override
    public double[] find(Scene view, Region origin, Monitor monitor) {
        if (view.shape().depth < Unsteadiness.SHORTEST) {
            return new double[0];
        }
        double[] profile = Profiles.of(view.psf(0, 0), 2);
        if (Profiles.leak(profile) > MOST_LEAK) {
            return new double[0];
        }
        boolean sections = profile[Profiles.largest(profile)] > SECTIONING;
        double[][] all = Profiles.transposed(PlaneCells.of(view, monitor));
        double[][] cells = sections ? withoutOutshining(all) : all;
        double offset = offset(cells);
        double[][] logs = new double[cells.length][];
        Arrays.setAll(
                logs,
                c -> Arrays.stream(cells[c])
                        .map(m -> m > offset ? Math.log(m - offset) : Double.NaN)
                        .toArray());
        if (Math.max(Profiles.agreement(cells, true), Profiles.agreement(logs, true)) < AGREEMENT
                && (sections || Profiles.agreement(logs, false) < LONE_AGREEMENT)) {
            return new double[0];
        }
        if (sections && Profiles.roughness(Profiles.mean(cells)) < SHEETS * Profiles.roughness(profile)) {
            return new double[0];
        }
        double[] gains = gains(cells, offset, profile);
        double[] sizes =
                Arrays.stream(gains).map(gain -> Math.abs(Math.log(gain))).toArray();
        if (gains.length == 0 || !(Profiles.rms(sizes) > LEAST) || sizes[Profiles.largest(sizes)] > Math.log(MOST)) {
            return new double[0];
        }
        int worst = Profiles.largest(sizes);
        monitor.note(String.format(
                Locale.ROOT,
                "Evened out a flicker of %.2f%% over %d planes, most in plane %d (%+.2f%%).",
                100 * Profiles.rms(sizes),
                gains.length,
                origin.z + worst + 1,
                100 * (gains[worst] - 1)));
        double[] found = new double[1 + gains.length];
        found[0] = offset;
        System.arraycopy(gains, 0, found, 1, gains.length);
        return found;
    }

    /** Leaves out the few cells in which a bright object comes and goes along z. It would set every plane's light. */
    private static double[][] withoutOutshining(double[][] cells) {
        double[] ranges =
                Arrays.stream(cells).mapToDouble(Flicker::range).sorted().toArray();
        double most = OUTSHINING * ranges[3 * ranges.length / 4];
        return Arrays.stream(cells)
                .filter(cell -> most == 0 || range(cell) <= most)
                .toArray(double[][]::new);
    }

    private static double range(double[] cell) {
        DoubleSummaryStatistics levels =
                Arrays.stream(cell).filter(Double::isFinite).summaryStatistics();
        return Math.max(0, levels.getMax() - levels.getMin());
    }

    /** Returns the level that does not flicker: where the line of a cell's share of the ripple, by its level, meets 0. */
    private static double offset(double[][] cells) {
        double[] common = Profiles.mean(cells);
        double[][] planes = Profiles.transposed(cells);
        double darkest = Double.POSITIVE_INFINITY;
        double[] levels = new double[cells.length];
        double[] shares = new double[cells.length];
        double power = 0;
        for (int z = 0; z < common.length; z++) {
            double ripple = z + 4 < common.length ? Profiles.ripple(common, z) : 0;
            power += ripple * ripple;
            for (int c = 0; c < cells.length; c++) {
                darkest = cells[c][z] < darkest ? cells[c][z] : darkest;
                double own = ripple == 0 ? Double.NaN : Profiles.ripple(cells[c], z);
                shares[c] += Double.isNaN(own) ? 0 : ripple * own;
                levels[c] += Double.isNaN(own) ? 0 : ripple * ripple * planes[z + 2][c];
            }
        }
        SimpleRegression line = new SimpleRegression();
        for (int c = 0; c < cells.length; c++) {
            line.addData(levels[c] / power, shares[c] / power);
        }
        double foot = -line.getIntercept() / line.getSlope();
        return line.getSlope() > 0 && foot > 0 ? Math.max(0, Math.min(foot, 0.98 * darkest)) : 0;
    }

    /** Returns each plane's gain, or nothing if a scene explains the planes' light as well. */
    private static double[] gains(double[][] cells, double offset, double[] profile) {
        double[] light = Profiles.mean(cells);
        double[][] planes = Profiles.transposed(cells);
        double[] shift = new double[light.length];
        Arrays.setAll(shift, z -> Profiles.mean(planes[z]) - light[z]);
        double level = Profiles.mean(shift) - offset;
        double[] logs =
                Arrays.stream(light).map(value -> Math.log(value + level)).toArray();
        if (!Double.isFinite(Profiles.rms(logs))) {
            return new double[0];
        }
        // The blur acts on the light and not on its log, so that is where a bright sheet is told from flicker.
        if (Profiles.agreement(cells, fit(profile, light, shift)) < CONFIRMED) {
            return new double[0];
        }
        Unsteadiness flicker = fit(profile, logs, shift);
        return flicker.evidence < EVIDENCE
                ? new double[0]
                : Arrays.stream(flicker.of(logs)).map(Math::exp).toArray();
    }

    /** Fits a series. Planes whose mark is NaN were bridged, and are moved onto the trend so that they have no say. */
    private static Unsteadiness fit(double[] profile, double[] series, double[] marks) {
        Unsteadiness model = new Unsteadiness(profile, series);
        if (Arrays.stream(marks).noneMatch(Double::isNaN)) {
            return model;
        }
        for (int sweep = 0; sweep < 16; sweep++) {
            double[] ripple = model.of(series);
            for (int z = 0; z < series.length; z++) {
                series[z] -= Double.isNaN(marks[z]) ? ripple[z] : 0;
            }
        }
        return new Unsteadiness(profile, series);
    }

    @Override
    public RepairedScene repair(Scene view, double[] found) {
        return new RepairedScene(view) {
            @Override
            public Volume read(int channel, int index, Region region) {
                Volume pixels = super.read(channel, index, region);
                float saturation = (float) saturation(channel, index);
                float offset = (float) found[0];
                pixels.forRows((from, to) -> {
                    for (int r = from; r < to; r++) {
                        float scale = (float) (1 / found[1 + region.z + r / region.shape.height]);
                        float[] row = pixels.row(r);
                        for (int x = 0; x < row.length; x++) {
                            row[x] = row[x] < saturation ? offset + scale * (row[x] - offset) : row[x];
                        }
                    }
                });
                return pixels;
            }
        };
    }
}
