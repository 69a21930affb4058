package sfpdeblur.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** Crops of one shape, spread over a scene, that stand for it where it cannot be read or held whole. */
@Internal
public final class Crops {
    private static final long MOST_PIXELS = 1 << 21;
    private static final int MOST_CROPS = 64;
    private static final int MOST_A_SIDE = 4;

    private Crops() {}

    /**
     * Returns a shape that resolves the transfer function of a PSF of this extent, if the frame is large enough. It does
     * not depend on the memory, so neither do the statistics.
     */
    public static Shape shape(Shape frame, Shape extent) {
        boolean deep = frame.depth > 1;
        return Shape.of(axis -> {
            int wanted = axis == 2 ? 32 : deep ? 64 : Math.max(96, Math.min(384, 5 * extent.length(axis)));
            int length = Math.min(wanted, frame.length(axis));
            while (FftEngine.FAST.fastShape(new Shape(1, length, 1)).height != length) {
                length--;
            }
            return length;
        });
    }

    /** Spreads crops over a frame. They overlap by half where there are few enough, as in Welch's method. */
    public static List<Region> spread(Shape frame, Shape crop) {
        int[] counts = new int[3];
        Arrays.setAll(
                counts,
                axis -> 1 + (int) Math.ceil(2.0 * (frame.length(axis) - crop.length(axis)) / crop.length(axis) - 0.25));
        long most = Math.min(MOST_CROPS, MOST_PIXELS / crop.size());
        while ((double) counts[0] * counts[1] * counts[2] > most) {
            int longest = counts[2] >= Math.max(counts[0], counts[1]) ? 2 : counts[0] > counts[1] ? 0 : 1;
            counts[longest]--;
        }
        List<Region> regions = new ArrayList<>();
        for (int i = 0; i < counts[0] * counts[1] * counts[2]; i++) {
            int[] index = {i % counts[0], i / counts[0] % counts[1], i / (counts[0] * counts[1])};
            regions.add(
                    Region.at(axis -> start(index[axis], counts[axis], frame.length(axis), crop.length(axis)), crop));
        }
        return regions;
    }

    private static int start(int index, int count, int frame, int crop) {
        boolean apart = (long) count * crop < frame || count == 1;
        return (int)
                (apart ? (index + 0.5) * frame / count - crop / 2.0 : (double) index * (frame - crop) / (count - 1));
    }

    /**
     * Returns as many and as large crops as fit one budget each and another together. There are fewer when they would
     * otherwise be small beside the PSF, whose margin is then most of the work.
     */
    public static List<Scene> within(Scene scene, ToLongFunction<Shape> bytes, long each, long together) {
        Shape psf = scene.extent();
        int side = MOST_A_SIDE;
        Shape crop = largest(scene.shape(), psf, side, bytes, each, together);
        while (side > 1 && isSmall(crop, psf, scene.shape())) {
            crop = largest(scene.shape(), psf, --side, bytes, each, together);
        }
        int across = Math.min(side, scene.shape().width / crop.width);
        int down = Math.min(side, scene.shape().height / crop.height);
        List<Scene> crops = new ArrayList<>();
        for (int i = 0; i < across * down; i++) {
            // Depths are dealt out so that neighbouring crops differ.
            double[] centre = {
                (i % across + 0.5) / across, (Math.floorDiv(i, across) + 0.5) / down, (0.5 + 0.618 * i) % 1
            };
            crops.add(scene.crop(around(centre, crop, scene.shape())));
        }
        return crops;
    }

    private static boolean isSmall(Shape crop, Shape psf, Shape whole) {
        return crop.width < Math.min(whole.width, Math.max(48, 2 * psf.width))
                || crop.height < Math.min(whole.height, Math.max(48, 2 * psf.height));
    }

    private static Region around(double[] centre, Shape crop, Shape whole) {
        return Region.at(
                axis -> (int) Math.max(
                        0,
                        Math.min(
                                whole.length(axis) - crop.length(axis),
                                centre[axis] * whole.length(axis) - crop.length(axis) / 2.0)),
                crop);
    }

    /** Shrinks the whole, along the axis that is longest in PSFs, until side² such crops fit. */
    private static Shape largest(
            Shape whole, Shape psf, int side, ToLongFunction<Shape> bytes, long each, long together) {
        int[] lengths = {whole.width, whole.height, whole.depth};
        while (true) {
            Shape crop = Shape.of(axis -> lengths[axis]);
            long count = (long) Math.min(side, whole.width / crop.width) * Math.min(side, whole.height / crop.height);
            if (crop.size() == 1
                    || (crop.size() < 1L << 31 && bytes.applyAsLong(crop) <= Math.min(each, together / count))) {
                return crop;
            }
            int longest = 0;
            for (int axis = 1; axis < 3; axis++) {
                if ((lengths[axis] - 1.0) / (psf.length(axis) + 8)
                        > (lengths[longest] - 1.0) / (psf.length(longest) + 8)) {
                    longest = axis;
                }
            }
            lengths[longest] -= 1 + lengths[longest] / 16;
        }
    }

    /** Returns the region of at most this shape in which a view varies most, judged by one plane of each candidate. */
    public static Region busiest(Scene view, Shape most) {
        Shape frame = view.shape();
        Shape size = Shape.of(axis -> Math.min(most.length(axis), frame.length(axis)));
        Region best = Region.at(axis -> (frame.length(axis) - size.length(axis)) / 2, size);
        double highest = 0;
        for (Region region : size.equals(frame) ? new ArrayList<Region>() : spread(frame, size)) {
            Volume plane = view.read(
                    0,
                    0,
                    new Region(region.x, region.y, region.z + size.depth / 2, new Shape(size.width, size.height, 1)));
            double count = plane.sum(value -> Double.isNaN(value) ? 0 : 1);
            double mean = plane.sum(value -> Double.isNaN(value) ? 0 : value) / count;
            double spread = plane.sum(value -> Double.isNaN(value) ? 0 : Math.abs(value - mean));
            if (spread > highest) {
                highest = spread;
                best = region;
            }
        }
        return best;
    }
}
