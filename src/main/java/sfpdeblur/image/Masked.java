package sfpdeblur.image;

import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;

/** An image that reads as NaN where a mask is 0 or NaN. A mask's only plane, channel or frame serves all of them. */
@Internal
public final class Masked implements ImageSource {
    private final ImageSource image;
    private final ImageSource mask;

    /** Refuses a mask that does not fit. */
    public Masked(ImageSource image, ImageSource mask) {
        ImageInfo wanted = image.info();
        ImageInfo given = mask.info();
        if (given.shape.width != wanted.shape.width
                || given.shape.height != wanted.shape.height
                || !serves(given.shape.depth, wanted.shape.depth)
                || !serves(given.channels, wanted.channels)
                || !serves(given.frames, wanted.frames)) {
            throw new BadInputException("The mask " + given.name + " has the size " + given.describeSize() + ", but "
                    + wanted.name + " has " + wanted.describeSize()
                    + ": give a mask of that size, or one grey plane of that width and height.");
        }
        this.image = image;
        this.mask = mask;
    }

    private static boolean serves(int given, int wanted) {
        return given == 1 || given == wanted;
    }

    @Override
    public ImageInfo info() {
        return image.info();
    }

    @Override
    public Volume read(int channel, int frame, Region region) {
        ImageInfo given = mask.info();
        Shape plane = new Shape(region.shape.width, region.shape.height, 1);
        Volume holds = mask.read(
                channel % given.channels,
                frame % given.frames,
                given.shape.depth == 1 ? new Region(region.x, region.y, 0, plane) : region);
        Volume pixels = image.read(channel, frame, region);
        pixels.forRows((from, to) -> {
            for (int r = from; r < to; r++) {
                float[] row = pixels.row(r);
                float[] held = holds.row(r % holds.rowCount());
                for (int x = 0; x < row.length; x++) {
                    row[x] = Math.abs(held[x]) > 0 ? row[x] : Float.NaN;
                }
            }
        });
        return pixels;
    }
}
