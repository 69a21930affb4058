package sfpdeblur.observe;

import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Vector;
import sfpdeblur.linear.Volume;
import sfpdeblur.sets.ConvexSet;

/**
 * The volumes within a radius of a box: the box that fixes each measured pixel, leaves an unobserved one free, and
 * holds a saturated one at or above its value.
 */
final class CensoredBall implements ConvexSet {
    private final Observation seen;
    private final double radius;

    CensoredBall(Observation seen, double radius) {
        this.seen = seen;
        this.radius = radius;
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
            float[] residual = new float[v.shape().width];
            for (int r = from; r < to; r++) {
                seen.residual(r, v.row(r), 0, residual);
                sum += Rows.dot(residual, residual);
            }
            return sum;
        }));
    }

    /** Returns the share of the way to the box at which the ball begins. */
    private float share(Vector v) {
        double distance = distanceToBox((Volume) v);
        return distance > radius ? (float) (1 - radius / distance) : 0;
    }

    /** Sets v to a·v + b·(how far v lies beyond the box). */
    private void combine(Volume v, float a, float b) {
        v.forRows((from, to) -> {
            float[] residual = new float[v.shape().width];
            for (int r = from; r < to; r++) {
                seen.residual(r, v.row(r), 0, residual);
                Rows.setSum(v.row(r), a, v.row(r), -b, residual);
            }
        });
    }
}
