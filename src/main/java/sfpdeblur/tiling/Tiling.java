package sfpdeblur.tiling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;

/** The choice of tiles. A tile keeps a cell of the result, and is solved in a window that overlaps its neighbours'. */
@Internal
public final class Tiling {
    /** Cells and overlaps in the plane are multiples of this, so that block transforms line up across tiles. */
    private static final int ALIGNMENT = 8;

    private final Shape image;
    private final Shape wanted;
    private final int[] overlap;
    private final boolean repeats;
    private final ToLongFunction<Shape> bytes;

    /**
     * Describes a run.
     *
     * @param wanted the part of the image that one problem restores
     * @param repeats whether windows wrap around the image's edges
     * @param bytes the memory that a window of some shape takes
     */
    public Tiling(Shape image, Shape wanted, int[] overlap, boolean repeats, ToLongFunction<Shape> bytes) {
        this.image = image;
        this.wanted = wanted;
        this.overlap = new int[] {aligned(overlap[0]), aligned(overlap[1]), overlap[2]};
        this.repeats = repeats;
        this.bytes = bytes;
    }

    private static int aligned(int length) {
        return (length + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    }

    /** Returns the window in which a cell is solved. */
    public Region window(Region cell) {
        if (!repeats || isWhole(cell.shape)) {
            return cell.grown(axis -> overlap[axis], image);
        }
        return Region.between(axis -> cell.start(axis) - overlap[axis], axis -> cell.end(axis) + overlap[axis]);
    }

    /** Tells whether a window is the image itself, on every axis along which the blur reaches. */
    public boolean isWhole(Region window) {
        return window.x == 0 && window.y == 0 && (overlap[2] == 0 || window.z == 0) && isWhole(window.shape);
    }

    private boolean isWhole(Shape cell) {
        return cell.width == image.width
                && cell.height == image.height
                && (overlap[2] == 0 || cell.depth == image.depth);
    }

    /** Returns the memory that the largest window of cells of this shape takes. */
    public long bytes(Shape cell) {
        Shape window = largestWindow(cell);
        // Volume counts its rows in an int, and the sums of bytes must not overflow.
        return (long) window.height * window.depth >= 1 << 30 ? Long.MAX_VALUE : bytes.applyAsLong(window);
    }

    private Shape largestWindow(Shape cell) {
        boolean wraps = repeats && !isWhole(cell);
        return Shape.of(axis -> {
            boolean halves = !wraps && wanted.length(axis) == image.length(axis) && count(cell, axis) == 2;
            int length = cell.length(axis) + (halves ? 1 : 2) * overlap[axis];
            return wraps ? length : Math.min(image.length(axis), length);
        });
    }

    private int count(Shape cell, int axis) {
        return (wanted.length(axis) - 1) / cell.length(axis) + 1;
    }

    /** Returns the cell that makes for the least work within a limit (0 for none) and the free heap. */
    public Shape choose(long limit) {
        long budget = budget(limit, bytes(wanted));
        if (bytes(wanted) <= budget) {
            return wanted;
        }
        List<Integer> widths = lengths(0);
        requireSmallest(limit);
        Shape best = smallest();
        for (int depth : lengths(2)) {
            for (int height : lengths(1)) {
                for (int width : widths) {
                    Shape cell = new Shape(width, height, depth);
                    if (bytes(cell) <= budget && work(cell) < work(best)) {
                        best = cell;
                    }
                }
            }
        }
        return best;
    }

    /** Returns the bytes that a run may use. */
    public static long budget(long limit, long wanted) {
        return limit == 0 ? Memory.free(wanted) : Math.min(limit, Memory.free(Math.min(limit, wanted)));
    }

    /** Refuses to go on if no tiles fit. */
    public void requireSmallest(long limit) {
        require(smallest(), limit);
    }

    private Shape smallest() {
        Shape cell = Shape.of(this::smallest);
        return bytes(cell) < bytes(wanted) ? cell : wanted;
    }

    /** Refuses to go on if tiles with this cell do not fit. */
    public void require(Shape cell, long limit) {
        long needed = bytes(cell);
        String tile = "a tile of " + largestWindow(cell) + " needs " + Memory.megabytes(needed) + " MB";
        if (limit > 0 && needed > limit) {
            throw new BadInputException(
                    "Too little memory: " + tile + ". Set memory to " + Memory.megabytes(needed) + "m or more.");
        }
        if (needed > Memory.free(needed)) {
            long heap = Memory.megabytes(Memory.heapFor(needed)) * 9 / 8;
            throw new BadInputException("Too little memory: " + tile + ". Give Java " + heap + " MB or more, with "
                    + "JAVA_OPTS=-Xmx" + heap + "m or in Edit > Options > Memory & Threads.");
        }
    }

    /** Time grows as memory does, so the work is the memory of all tiles together. */
    private double work(Shape cell) {
        return (double) count(cell, 0) * count(cell, 1) * count(cell, 2) * bytes(cell);
    }

    /** A cell any shorter than this would spend nearly all its time on the overlap. */
    private int smallest(int axis) {
        int length = Math.max(axis == 2 ? 1 : 2 * ALIGNMENT, overlap[axis] / 2);
        return Math.min(wanted.length(axis), axis == 2 ? length : aligned(length));
    }

    /** Returns the lengths worth trying on an axis: those that cut it into nearly equal parts. */
    private List<Integer> lengths(int axis) {
        List<Integer> lengths = new ArrayList<>();
        for (long parts = 1;
                lengths.isEmpty() || lengths.get(lengths.size() - 1) > smallest(axis);
                parts += 1 + parts / 8) {
            int length = (int) ((wanted.length(axis) - 1) / parts + 1);
            length = Math.max(smallest(axis), Math.min(wanted.length(axis), axis == 2 ? length : aligned(length)));
            if (!lengths.contains(length)) {
                lengths.add(length);
            }
        }
        return lengths;
    }
}
