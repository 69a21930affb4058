package sfpdeblur.restore.diagnosis;

import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.restore.Job;

/** How the voxels of a result of any size fall into the pixels of small pictures. */
final class Bins {
    static final int LONGEST_SIDE = 480;

    /** The part of the input that the result covers. */
    final Region region;

    /** Whether the view from the top shows one plane, and not a projection. */
    final boolean flat;

    /** The bins along each axis. */
    final Shape counts;

    private final int across;
    private final int deep;

    Bins(Job job) {
        region = job.region;
        flat = region.shape.depth == 1 || job.isPlanewise();
        across = (Math.max(region.shape.width, region.shape.height) - 1) / LONGEST_SIDE + 1;
        deep = (region.shape.depth - 1) / LONGEST_SIDE + 1;
        counts = Shape.of(axis -> of(axis, region.end(axis) - 1) + 1);
    }

    /** Returns the voxels along a whole bin. */
    int side(int axis) {
        return axis == 2 ? deep : across;
    }

    /** Returns the bin of a position in the input. */
    int of(int axis, int position) {
        return (position - region.start(axis)) / side(axis);
    }

    /** Returns the bins that a part of the input touches. */
    Region of(Region part) {
        return Region.between(axis -> of(axis, part.start(axis)), axis -> of(axis, part.end(axis) - 1) + 1);
    }

    /** Returns the voxels along one bin. The last may have fewer. */
    int length(int axis, int bin) {
        return Math.min(side(axis), region.shape.length(axis) - bin * side(axis));
    }

    /** Returns the plane that a flat view shows. */
    int middle() {
        return region.z + region.shape.depth / 2;
    }
}
