package sfpdeblur.observe;

import sfpdeblur.linear.Vector;
import sfpdeblur.linear.Volume;
import sfpdeblur.sets.ConvexSet;
import sfpdeblur.support.Internal;

/**
 * The volumes within a radius of a box: the box that fixes each measured pixel, leaves an unobserved one free, and
 * holds a saturated one at or above its value.
 */
@Internal
public final class CensoredBall implements ConvexSet {
    private final Volume observed;
    private final float saturation;
    private final double radius;

    public CensoredBall(Volume observed, float saturation, double radius) {
        this.observed = observed;
        this.saturation = saturation;
        this.radius = radius;
    }

    /** Returns how far a value lies beyond what a pixel allows. */
    public static float excess(float value, float pixel, float saturation) {
        float difference = value - pixel;
        return Float.isNaN(pixel) || (pixel >= saturation && difference > 0) ? 0 : difference;
    }

    @Override
    public void project(Vector v) {
        combine((Volume) v, 1, -share(v));
    }

    @Override
    public void subtractProjection(Vector v) {
        combine((Volume) v, 0, radius == 0 ? 1 : share(v));
    }

    @Override
    public double distance(Vector v) {
        return Math.max(0, distanceToBox((Volume) v) - radius);
    }

    private double distanceToBox(Volume v) {
        return Math.sqrt(v.sumRows((from, to) -> {
            double sum = 0;
            for (int r = from; r < to; r++) {
                float[] row = v.row(r);
                float[] pixels = observed.row(r);
                for (int x = 0; x < row.length; x++) {
                    double excess = excess(row[x], pixels[x], saturation);
                    sum += excess * excess;
                }
            }
            return sum;
        }));
    }

    /** Returns the share of the way to the box at which the ball begins. */
    private float share(Vector v) {
        double distance = distanceToBox((Volume) v);
        return distance > radius ? (float) (1 - radius / distance) : 0;
    }

    /** Sets v to a·v + b·excess. */
    private void combine(Volume v, float a, float b) {
        v.forRows((from, to) -> {
            for (int r = from; r < to; r++) {
                float[] row = v.row(r);
                float[] pixels = observed.row(r);
                for (int x = 0; x < row.length; x++) {
                    row[x] = a * row[x] + b * excess(row[x], pixels[x], saturation);
                }
            }
        });
    }
}
