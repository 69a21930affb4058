package sfpdeblur.observe.defects;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Scene;
import sfpdeblur.support.Monitor;

/**
 * A stage that shakes, so that each plane lies a little to one side. It shows as a shift from plane to plane that the
 * whole field shares and that changes faster than the PSF allows. Steady drift, and a tilted object, are left alone. The
 * numbers are each plane's shift along x and y.
 */
final class Jitter implements Defect {
    /** The side and the depth of the part that is looked at first, and the side of the part that is then measured. */
    private static final int GLANCE = 80;

    private static final int GLANCE_DEPTH = 8;
    private static final int SIDE = 192;
    private static final int LEAST_SIDE = 24;
    private static final int PLANES_A_READ = 32;

    /** Standard errors by which the field must agree on the typical change of the shift. */
    private static final double AGREEMENT = 2.5;

    /** Less jitter than this, in pixels, does less harm than resampling. */
    private static final double LEAST = 0.1;

    private static final double EVIDENCE = 2;

    /** A PSF whose profile leaks more than this leaves the planes free to differ. */
    private static final double MOST_LEAK = 0.1;

    @Override
    public String name() {
        return "jitter";
    }

    @Override
    public double[] find(Scene view, Region origin, Monitor monitor) {
        Shape shape = view.shape();
        if (shape.depth < Unsteadiness.SHORTEST
                || Math.min(shape.width, shape.height) < LEAST_SIDE
                || Profiles.leak(Profiles.of(view.psf(0, 0), 2)) > MOST_LEAK) {
            return new double[0];
        }
        Region busy = busiest(view);
        if (!shakes(steps(view, busy, monitor), AGREEMENT * 0.7)) {
            return new double[0];
        }
        Shape part = Shape.of(axis -> axis == 2 ? shape.depth : Math.min(SIDE, shape.length(axis)));
        Region column = Region.at(
                axis -> Math.max(
                        0,
                        Math.min(
                                shape.length(axis) - part.length(axis),
                                busy.start(axis) - (part.length(axis) - busy.shape.length(axis)) / 2)),
                part);
        @Nullable Displacement[] steps = steps(view, column, monitor);
        double[][] places = new double[2][shape.depth];
        for (int z = 1; z < shape.depth; z++) {
            Displacement step = steps[z];
            for (int axis = 0; axis < 2; axis++) {
                places[axis][z] = places[axis][z - 1] + (step == null ? 0 : step.shift[axis]);
            }
        }
        // The sample's own shifts are as smooth as the PSF's core, which is at least this wide where it does not leak.
        Unsteadiness jitter = new Unsteadiness(new double[] {0.25, 0.5, 0.25}, places);
        if (!shakes(steps, AGREEMENT) || jitter.evidence < EVIDENCE || jitter.deviation < LEAST) {
            return new double[0];
        }
        double[][] shifts = Profiles.transposed(new double[][] {jitter.of(places[0]), jitter.of(places[1])});
        double[] sizes = Arrays.stream(shifts)
                .mapToDouble(shift -> Math.hypot(shift[0], shift[1]))
                .toArray();
        int worst = Profiles.largest(sizes);
        monitor.note(String.format(
                Locale.ROOT,
                "Aligned %d planes that jitter by %.2f pixels, most in plane %d (%.2f).",
                shape.depth,
                Profiles.rms(sizes),
                origin.z + worst + 1,
                sizes[worst]));
        return Arrays.stream(shifts).flatMapToDouble(Arrays::stream).toArray();
    }

    /** Returns the one of a few small blocks whose middle plane has the most detail. */
    private static Region busiest(Scene view) {
        Shape shape = view.shape();
        Shape part = Shape.of(axis -> Math.min(shape.length(axis), axis == 2 ? GLANCE_DEPTH : GLANCE));
        int[] counts = new int[3];
        Arrays.setAll(counts, axis -> Math.min(3, shape.length(axis) / part.length(axis)));
        Region[] blocks = new Region[counts[0] * counts[1] * counts[2]];
        double[] powers = new double[blocks.length];
        for (int i = 0; i < blocks.length; i++) {
            int[] index = {i % counts[0], i / counts[0] % counts[1], i / (counts[0] * counts[1])};
            Region block =
                    Region.at(a -> (int) ((index[a] + 0.5) * shape.length(a) / counts[a] - part.length(a) / 2.0), part);
            Volume plane = view.read(
                    0,
                    0,
                    new Region(block.x, block.y, block.z + part.depth / 2, new Shape(part.width, part.height, 1)));
            for (int y = 4; y < part.height; y += 4) {
                double power = Rows.squaredDistance(plane.row(y), plane.row(y - 4));
                powers[i] += Double.isNaN(power) ? 0 : power;
            }
            blocks[i] = block;
        }
        return blocks[Profiles.largest(powers)];
    }

    /** Returns where each plane lies from the last one before it that has detail, or null where that is not known. */
    private static @Nullable Displacement[] steps(Scene view, Region column, Monitor monitor) {
        @Nullable Displacement[] steps = new Displacement[column.shape.depth];
        Volume last = null;
        for (int start = 0; start < steps.length; start += PLANES_A_READ) {
            monitor.checkCancelled();
            int first = start;
            int count = Math.min(PLANES_A_READ, steps.length - first);
            Volume planes = view.read(
                    0,
                    0,
                    new Region(
                            column.x,
                            column.y,
                            column.z + first,
                            new Shape(column.shape.width, column.shape.height, count)));
            @Nullable Volume[] details = new Volume[count];
            @Nullable Volume[] before = new Volume[count];
            Parallel.forEach(count, z -> details[z] = Displacement.detail(planes.planes(z, 1)));
            for (int z = 0; z < count; z++) {
                before[z] = last;
                last = details[z] == null ? last : details[z];
            }
            Parallel.forEach(count, z -> {
                Volume from = before[z];
                Volume to = details[z];
                steps[first + z] = from == null || to == null ? null : Displacement.between(from, to);
            });
        }
        return steps;
    }

    /** Returns whether the shift typically changes from step to step, by more than its parts disagree. */
    private static boolean shakes(@Nullable Displacement[] steps, double agreement) {
        int shaken = 0;
        int count = 0;
        Displacement last = null;
        for (Displacement step : steps) {
            if (step != null && last != null) {
                double change = 0;
                double variance = 0;
                for (int axis = 0; axis < 2; axis++) {
                    change += Math.pow(step.shift[axis] - last.shift[axis], 2);
                    for (int c = 0; c < step.pulls[axis].length; c++) {
                        variance += Math.pow(step.pulls[axis][c] - last.pulls[axis][c], 2);
                    }
                }
                shaken += change > Math.max(4 * LEAST * LEAST, agreement * agreement * variance) ? 1 : 0;
                count++;
            }
            last = step == null ? last : step;
        }
        return shaken > 1 && 3 * shaken >= count;
    }

    @Override
    public RepairedScene repair(Scene view, double[] found) {
        return new ShiftedPlanes(view, found);
    }
}
