package sfpdeblur.observe;

import java.nio.DoubleBuffer;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import sfpdeblur.support.Internal;

/** What the default method must know of a view's objects, beyond its levels and its noise. */
@Internal
public final class Content {
    /** Is that of a view that has not been looked through. */
    static final Content UNKNOWN = new Content(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0);

    /** How far above its floor an object belongs to a layer of its own, or infinity. */
    public final double brightHeight;

    /** The most noise that a flat background leaves room for, or infinity. Objects that a PSF cannot explain are none. */
    public final double mostNoise;

    /** A residual that is negligible beside the contrast, however little noise there is. */
    public final double negligible;

    public Content(double brightHeight, double mostNoise, double negligible) {
        this.brightHeight = brightHeight;
        this.mostNoise = mostNoise;
        this.negligible = negligible;
    }

    /** Tells whether objects stand out from a dark background, or far above the rest. */
    public boolean hasSpots() {
        return Double.isFinite(brightHeight) || Double.isFinite(mostNoise);
    }

    void write(DoubleConsumer out) {
        DoubleStream.of(brightHeight, mostNoise, negligible).forEach(out);
    }

    /** A survey of format 1 ends before it. */
    static Content read(DoubleBuffer in) {
        return in.hasRemaining() ? new Content(in.get(), in.get(), in.get()) : UNKNOWN;
    }
}
