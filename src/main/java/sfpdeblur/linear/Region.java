package sfpdeblur.linear;

import java.io.Serializable;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import sfpdeblur.support.Internal;

/** A box of voxels: its first corner and its shape. */
@Internal
public final class Region implements Serializable {
    private static final long serialVersionUID = 1;

    public final int x;
    public final int y;
    public final int z;
    public final Shape shape;

    public Region(int x, int y, int z, Shape shape) {
        this.x = x;
        this.y = y;
        this.z = z;
        this.shape = shape;
    }

    /** Returns all of a volume of this shape. */
    public static Region whole(Shape shape) {
        return new Region(0, 0, 0, shape);
    }

    /** Makes a region from where it starts, and where it ends (exclusive), on each axis. */
    public static Region between(IntUnaryOperator start, IntUnaryOperator end) {
        return at(start, Shape.of(axis -> end.applyAsInt(axis) - start.applyAsInt(axis)));
    }

    /** Makes a region from where it starts on each axis. */
    public static Region at(IntUnaryOperator start, Shape shape) {
        return new Region(start.applyAsInt(0), start.applyAsInt(1), start.applyAsInt(2), shape);
    }

    public int start(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    /** Returns the first position past the region. */
    public int end(int axis) {
        return start(axis) + shape.length(axis);
    }

    /** Returns the same voxels, counted from the first corner of {@code outer}. */
    public Region within(Region outer) {
        return at(axis -> start(axis) - outer.start(axis), shape);
    }

    /** Undoes {@link #within}: takes this region as counted from the first corner of {@code outer}. */
    public Region from(Region outer) {
        return at(axis -> start(axis) + outer.start(axis), shape);
    }

    /** Returns this region with a margin on every side, cut to a volume of shape {@code bounds}. */
    public Region grown(IntUnaryOperator margin, Shape bounds) {
        return between(
                axis -> Math.max(0, start(axis) - margin.applyAsInt(axis)),
                axis -> Math.min(bounds.length(axis), end(axis) + margin.applyAsInt(axis)));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Region)) {
            return false;
        }
        Region region = (Region) other;
        return x == region.x && y == region.y && z == region.z && shape.equals(region.shape);
    }

    @Override
    public int hashCode() {
        return Objects.hash(x, y, z, shape);
    }

    @Override
    public String toString() {
        return shape + " at (" + x + ", " + y + ", " + z + ")";
    }
}
