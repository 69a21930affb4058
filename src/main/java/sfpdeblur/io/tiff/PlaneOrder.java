package sfpdeblur.io.tiff;

import sfpdeblur.io.files.FormatException;
import sfpdeblur.io.files.Limits;

/** How a file's sequence of planes runs through channels, slices and frames. */
final class PlaneOrder {
    private static final String AXES = "CZT";

    private final long[] lengths = {1, 1, 1};
    private final long[] strides = new long[3];
    private long count = 1;

    private PlaneOrder() {}

    /** Makes an order from some of the letters C, Z and T, slowest first, and the length of each. */
    static PlaneOrder of(String letters, long... lengths) throws FormatException {
        PlaneOrder order = new PlaneOrder();
        for (int i = 0; i < lengths.length; i++) {
            order.lengths[AXES.indexOf(letters.charAt(i))] = lengths[i];
        }
        Limits.shape(1, 1, order.lengths[1], order.lengths[0], order.lengths[2]);
        for (int i = lengths.length - 1; i >= 0; i--) {
            order.strides[AXES.indexOf(letters.charAt(i))] = order.count;
            order.count *= lengths[i];
        }
        return order;
    }

    int channels() {
        return (int) lengths[0];
    }

    int slices() {
        return (int) lengths[1];
    }

    int frames() {
        return (int) lengths[2];
    }

    long count() {
        return count;
    }

    long index(int channel, int slice, int frame) {
        return channel * strides[0] + slice * strides[1] + frame * strides[2];
    }
}
