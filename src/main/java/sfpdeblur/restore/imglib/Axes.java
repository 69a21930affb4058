package sfpdeblur.restore.imglib;

import java.util.Locale;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.BadInputException;

/** What each dimension of an ImgLib2 image means. */
final class Axes {
    private static final String LETTERS = "XYZCT";

    private final String order;

    /** Takes a letter for each dimension, or no letters for up to three dimensions of space. */
    Axes(String letters, Interval image) {
        int dimensions = image.numDimensions();
        order = letters.isEmpty() && dimensions <= 3
                ? LETTERS.substring(0, dimensions)
                : letters.toUpperCase(Locale.ROOT);
        long distinct = order.chars()
                .filter(letter -> LETTERS.indexOf(letter) >= 0)
                .distinct()
                .count();
        if (order.length() != dimensions || distinct != dimensions || order.indexOf('X') < 0) {
            throw new BadInputException("The image has " + dimensions + " dimensions, and axes is '" + letters
                    + "': name each once, with X and any of Y, Z, C and T.");
        }
    }

    /** Work on one pixel of an image and the entry of a row that stands for it. */
    interface Visit<T> {
        void at(T pixel, float[] row, int x);
    }

    boolean hasChannels() {
        return order.indexOf('C') >= 0;
    }

    ImageInfo info(String name, Interval image, PixelType type, boolean rgb) {
        Shape shape = Shape.of(axis -> length(image, LETTERS.charAt(axis)));
        return new ImageInfo(name, shape, rgb ? 3 : length(image, 'C'), length(image, 'T'), type, rgb, null);
    }

    private int length(Interval image, char letter) {
        int dimension = order.indexOf(letter);
        return dimension < 0 ? 1 : Math.toIntExact(image.dimension(dimension));
    }

    /** Walks a region of one channel and frame, counted from the image's first corner, in step with a volume. */
    <T> void walk(
            RandomAccessibleInterval<T> image, int channel, int frame, Region region, Volume pixels, Visit<T> visit) {
        RandomAccess<T> access = image.randomAccess();
        int alongX = order.indexOf('X');
        for (int r = 0; r < pixels.rowCount(); r++) {
            int[] position = {
                region.x, region.y + r % region.shape.height, region.z + r / region.shape.height, channel, frame
            };
            for (int d = 0; d < order.length(); d++) {
                access.setPosition(image.min(d) + position[LETTERS.indexOf(order.charAt(d))], d);
            }
            float[] row = pixels.row(r);
            for (int x = 0; x < row.length; x++, access.fwd(alongX)) {
                visit.at(access.get(), row, x);
            }
        }
    }
}
