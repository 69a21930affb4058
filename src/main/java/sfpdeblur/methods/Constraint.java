package sfpdeblur.methods;

import java.util.ArrayList;
import java.util.List;
import sfpdeblur.linear.Vector;
import sfpdeblur.sets.AdaptiveSet;
import sfpdeblur.sets.ConvexSet;
import sfpdeblur.sets.LevelSet;
import sfpdeblur.sets.Point;
import sfpdeblur.sets.Relaxation;

/** The sets that one vector must lie in, and what stands for them during a step. Relaxation happens only here. */
final class Constraint {
    private static final int MOST_SWEEPS = 1000;

    private final List<ConvexSet> sets;
    private final List<ConvexSet> standIns = new ArrayList<>();
    /** Scratch for the mean of several projections, and empty when there is one set. */
    private final Vector[] scratch;

    Constraint(List<ConvexSet> sets, Relax relax, Vector like) {
        this.sets = sets;
        for (ConvexSet set : sets) {
            standIns.add(standInFor(set, relax, like));
        }
        scratch = sets.size() == 1 ? new Vector[0] : new Vector[] {like.newZero(), like.newZero()};
    }

    private static ConvexSet standInFor(ConvexSet set, Relax relax, Vector like) {
        if (set instanceof AdaptiveSet) {
            return ((AdaptiveSet) set).standIn(like);
        }
        boolean exact = set instanceof Point || (relax == Relax.EXACT && !(set instanceof LevelSet));
        return exact ? set : new Relaxation(set, relax == Relax.TWO_HALF_SPACES ? 2 : 1, like);
    }

    /** Tells the sets that a run narrows whether the iterate v has reached Q. */
    void adapt(Vector v, boolean reachesQ) {
        for (ConvexSet standIn : standIns) {
            if (standIn instanceof AdaptiveSet.StandIn) {
                ((AdaptiveSet.StandIn) standIn).moveTo(v, reachesQ);
            }
        }
    }

    /** Builds the half-spaces at v. */
    void moveTo(Vector v) {
        for (int i = 0; i < standIns.size(); i++) {
            if (standIns.get(i) instanceof Relaxation) {
                ((Relaxation) standIns.get(i)).moveTo(v);
            }
        }
    }

    /** Returns the stand-in for the first set. */
    ConvexSet standIn() {
        return standIns.get(0);
    }

    /** Replaces v by the mean of its projections onto the stand-ins. */
    void project(Vector v) {
        if (standIns.size() == 1) {
            standIn().project(v);
            return;
        }
        Vector original = scratch[0];
        Vector rest = scratch[1];
        original.set(v);
        for (int i = 0; i < standIns.size(); i++) {
            rest.set(original);
            standIns.get(i).subtractProjection(rest);
            v.add(-1.0 / standIns.size(), rest);
        }
    }

    /** Returns the distance to the furthest set. For a level set it is the distance to its half-space. */
    double distance(Vector v) {
        double furthest = 0;
        for (int i = 0; i < sets.size(); i++) {
            furthest = Math.max(furthest, tightest(i).distance(v));
        }
        return furthest;
    }

    /** Moves v into the sets themselves: onto one by projection, and into several by projecting in turn. */
    void enter(Vector v) {
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            sets.forEach(set -> set.project(v));
            if (sets.size() == 1 || sets.stream().allMatch(set -> set.distance(v) <= 1e-12 * v.norm())) {
                return;
            }
        }
    }

    /** Tells whether projecting v onto the sets in turn shows that they do not meet. It leaves v as it is. */
    boolean isShownEmptyBy(Vector v) {
        return sets.size() > 1 && Infeasibility.keepsApart(sets, v, scratch[0], scratch[1]);
    }

    /** Projects onto the smallest set that holds the first one and has an exact projection. */
    void projectTightly(Vector v) {
        tightest(0).project(v);
    }

    private ConvexSet tightest(int i) {
        return sets.get(i) instanceof LevelSet ? standIns.get(i) : sets.get(i);
    }
}
