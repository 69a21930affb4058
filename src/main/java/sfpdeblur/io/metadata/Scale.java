package sfpdeblur.io.metadata;

import org.jspecify.annotations.Nullable;
import sfpdeblur.image.Voxel;
import sfpdeblur.linear.Region;
import sfpdeblur.support.Internal;

/** The calibration of axes x, y, z and t, which count from 0, each in the unit that its file gave. */
@Internal
public final class Scale {
    public static final int TIME = 3;
    public static final Scale NONE = new Scale(
            new double[] {Double.NaN, Double.NaN, Double.NaN, Double.NaN},
            new String[] {"", "", "", ""},
            new double[4]);

    /** Dots per inch or centimetre that make a pixel coarser than this, in nm, are a printer's setting. */
    private static final double COARSEST_SCAN = 20_000;

    private final double[] steps;
    private final String[] units;
    private final double[] origins;

    private Scale(double[] steps, String[] units, double[] origins) {
        this.steps = steps;
        this.units = units;
        this.origins = origins;
    }

    /** Returns the distance between samples, or NaN if it is not known. */
    public double step(int axis) {
        return steps[axis];
    }

    /** Returns the distance between samples, or 1 if it is not known. */
    public double stepOrOne(int axis) {
        return has(axis) ? steps[axis] : 1;
    }

    public boolean has(int axis) {
        return !Double.isNaN(steps[axis]);
    }

    /** Returns the unit, which is empty if there is none. */
    public String unit(int axis) {
        return units[axis];
    }

    /** Returns the index of the sample whose coordinate is 0, as ImageJ does. */
    public double origin(int axis) {
        return origins[axis];
    }

    /** Sets an axis. A step that is not positive and finite counts as not known. */
    public Scale with(int axis, double step, String unit) {
        Scale next = new Scale(steps.clone(), units.clone(), origins);
        next.steps[axis] = step > 0 && Double.isFinite(step) ? step : Double.NaN;
        next.units[axis] = unit.trim().startsWith("pixel") ? "" : unit.trim();
        return next;
    }

    public Scale withOrigin(int axis, double origin) {
        Scale next = new Scale(steps, units, origins.clone());
        next.origins[axis] = Double.isFinite(origin) ? origin : 0;
        return next;
    }

    /** Sets z from ImageJ, where a depth of 1 may mean that none was set. Only 1 µm is a likely real one. */
    public Scale withImageJDepth(double depth, String unit) {
        return with(2, depth == 1 && Units.parse(unit) != Units.MICROMETER ? Double.NaN : depth, unit);
    }

    Scale shifted(Region selection) {
        Scale next = this;
        for (int axis = 0; axis < 3; axis++) {
            next = next.withOrigin(axis, origins[axis] - selection.start(axis));
        }
        return next;
    }

    /** Returns the voxel size, or null unless both x and y are calibrated in a unit of length. */
    @Nullable
    public Voxel voxel() {
        double x = nanometres(0);
        double y = nanometres(1);
        Units unit = Units.parse(units[0]);
        if (Double.isNaN(x + y) || ((unit == Units.INCH || unit == Units.CENTIMETER) && x > COARSEST_SCAN)) {
            return null;
        }
        return new Voxel(x, y, nanometres(2));
    }

    /** Returns this scale if it agrees with a voxel size, and otherwise that size in micrometres. */
    Scale withVoxel(@Nullable Voxel voxel) {
        if (voxel == null) {
            return this;
        }
        boolean agrees = true;
        Scale next = this;
        for (int axis = 0; axis < 3; axis++) {
            double side = voxel.side(axis);
            if (!Double.isNaN(side)) {
                agrees &= Math.abs(nanometres(axis) / side - 1) < 1e-9;
                next = next.with(axis, side / 1000, "micron");
            }
        }
        return agrees ? this : next;
    }

    /** Returns the same scale with y and z in the unit of x, since most readers of TIFF know only one unit. */
    public Scale inOneUnit() {
        Scale next = this;
        for (int axis = 1; axis < 3; axis++) {
            double ratio = Units.nanometres(units[axis]) / Units.nanometres(units[0]);
            if (!Double.isNaN(ratio)) {
                next = next.with(axis, steps[axis] * ratio, units[0]);
            }
        }
        return next;
    }

    private double nanometres(int axis) {
        double length = steps[axis] * Units.nanometres(units[axis]);
        return length > 1e-30 && length < 1e30 ? length : Double.NaN;
    }
}
