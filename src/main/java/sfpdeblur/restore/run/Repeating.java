package sfpdeblur.restore.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/** An image repeated without end. A region of it is cut where it crosses an edge. */
final class Repeating {
    private Repeating() {}

    /** Reads a region from an image that can only be read within its size. */
    static Volume read(Shape size, Region region, Function<Region, Volume> image) {
        List<Region> pieces = pieces(size, region);
        if (pieces.size() == 1) {
            return image.apply(home(size, region));
        }
        Volume pixels = new Volume(region.shape);
        for (Region piece : pieces) {
            Region at = piece.within(region);
            pixels.copy(image.apply(home(size, piece)), Region.whole(piece.shape), at.x, at.y, at.z);
        }
        return pixels;
    }

    /** Returns the parts of a region that each lie within one copy of the image. */
    static List<Region> pieces(Shape size, Region region) {
        List<Region> pieces = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            int cut = axis;
            int edge = region.start(axis) - home(size, region).start(axis) + size.length(axis);
            if (region.end(axis) > edge) {
                pieces.addAll(pieces(size, Region.between(region::start, a -> a == cut ? edge : region.end(a))));
                pieces.addAll(pieces(size, Region.between(a -> a == cut ? edge : region.start(a), region::end)));
                return pieces;
            }
        }
        pieces.add(region);
        return pieces;
    }

    /** Moves a region by whole copies, so that it starts within the image. */
    static Region home(Shape size, Region region) {
        return Region.at(axis -> Math.floorMod(region.start(axis), size.length(axis)), region.shape);
    }
}
