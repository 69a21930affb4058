package sfpdeblur.linear;

import sfpdeblur.support.Internal;

/** A region cut into cells of one shape. The last cell on an axis may be smaller. */
@Internal
public final class Grid {
    final Shape cell;

    private final Region whole;
    private final Shape counts;

    public Grid(Region whole, Shape cell) {
        this.whole = whole;
        this.cell = cell;
        counts = Shape.of(axis -> (whole.shape.length(axis) - 1) / cell.length(axis) + 1);
    }

    /** Cuts a region into blocks, for a pass that needs no overlap and little memory. */
    public static Grid ofBlocks(Region whole) {
        int voxels = 1 << 20;
        int width = Math.min(whole.shape.width, 4096);
        int height = Math.min(whole.shape.height, voxels / width);
        return new Grid(whole, new Shape(width, height, Math.min(whole.shape.depth, voxels / width / height)));
    }

    public int size() {
        return Math.toIntExact(counts.size());
    }

    /** Returns a cell. They are counted along x first. */
    public Region cell(int index) {
        int[] position = {
            index % counts.width, index / counts.width % counts.height, index / counts.width / counts.height
        };
        return Region.between(axis -> whole.start(axis) + position[axis] * cell.length(axis), axis ->
                (int) Math.min(whole.end(axis), whole.start(axis) + (position[axis] + 1L) * cell.length(axis)));
    }
}
