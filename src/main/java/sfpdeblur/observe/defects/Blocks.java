package sfpdeblur.observe.defects;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import sfpdeblur.linear.Grid;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;

/** The blocks of a view in which a defect is looked for: all of them, or a seeded sample of a very large view. */
final class Blocks {
    private static final int MOST = 256;

    final List<Region> regions = new ArrayList<>();
    final boolean isSample;

    Blocks(Shape shape) {
        Grid grid = Grid.ofBlocks(Region.whole(shape));
        isSample = grid.size() > MOST;
        IntStream chosen = isSample
                ? new Random(0).ints(0, grid.size()).distinct().limit(MOST).sorted()
                : IntStream.range(0, grid.size());
        chosen.forEach(index -> regions.add(grid.cell(index)));
    }

    /** Returns a voxel's place in the image, for a note. */
    static String place(int x, int y, int z, Region origin, Shape view) {
        return "x " + (origin.x + x) + ", y " + (origin.y + y)
                + (view.depth > 1 ? ", plane " + (origin.z + z + 1) : "");
    }

    /** Returns a count of pixels in words. */
    String pixels(long count) {
        return (isSample ? "at least " : "") + count + (count == 1 ? " pixel" : " pixels");
    }
}
