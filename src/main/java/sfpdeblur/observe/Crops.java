package sfpdeblur.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.support.Internal;

/** The crops from which a scene's statistics are taken. They depend on its shape and PSFs alone, and not on the memory. */
@Internal
public final class Crops {
    private static final long MOST_PIXELS = 1 << 21;
    private static final int MOST_CROPS = 64;

    private Crops() {}

    /** Returns a shape that resolves the transfer function of a PSF of this extent, if the frame is large enough. */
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
    static List<Region> spread(Shape frame, Shape crop) {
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
}
