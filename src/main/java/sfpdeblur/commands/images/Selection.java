package sfpdeblur.commands.images;

import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.Rectangle;
import org.jspecify.annotations.Nullable;
import sfpdeblur.commands.options.Numbers;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;

/** A rectangle that reaches through every plane of an image. */
@Internal
public final class Selection {
    private final int x;
    private final int y;
    private final int width;
    private final int height;

    Selection(int x, int y, int width, int height) {
        this.x = x;
        this.y = y;
        this.width = width;
        this.height = height;
    }

    /** Returns the {@code region} option, or else the bounds of an open image's area selection, or else null. */
    public static @Nullable Selection of(@Nullable String region, @Nullable ImagePlus image) {
        if (region != null) {
            int[] box = Numbers.parseWholeList("region", region);
            if (box.length != 4 || box[2] < 1 || box[3] < 1) {
                throw Numbers.refusal("region", region, "x,y,width,height in pixels");
            }
            return new Selection(box[0], box[1], box[2], box[3]);
        }
        Roi roi = image == null ? null : image.getRoi();
        Rectangle box = roi == null || !roi.isArea() ? null : roi.getBounds();
        return box == null || box.isEmpty() ? null : new Selection(box.x, box.y, box.width, box.height);
    }

    /** Returns the part that lies inside an image, or refuses a selection that has none. */
    public Region in(ImageInfo image) {
        int left = Math.max(0, x);
        int top = Math.max(0, y);
        long right = Math.min(image.shape.width, (long) x + width);
        long bottom = Math.min(image.shape.height, (long) y + height);
        if (right <= left || bottom <= top) {
            throw new BadInputException(
                    "The region " + this + " lies outside " + image.name + ": choose a part of it.");
        }
        return new Region(left, top, 0, new Shape((int) right - left, (int) bottom - top, image.shape.depth));
    }

    @Override
    public String toString() {
        return x + "," + y + "," + width + "," + height;
    }
}
