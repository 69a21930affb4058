package sfpdeblur.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import sfpdeblur.linear.Parallel;
import sfpdeblur.optics.Aberrations;
import sfpdeblur.optics.Aberrations.Term;
import sfpdeblur.optics.Microscope;
import sfpdeblur.support.Monitor;

/**
 * Finds the {@link Aberrations} with the least misfit, in two or three dozen trials. The misfit is nearly a parabola
 * in each term, and the terms nearly independent. A term is kept only if it earns a clear share of the misfit.
 */
final class PupilSearch {
    /** In radians rms. */
    private static final double STEP = 0.3;

    private static final double MOST = 1.5;

    /** The indices of water, of a cell, and of mounting media. */
    private static final double[] INDICES = {1.33, 1.38, 1.45};

    private static final Term[] SKEWED = {Term.COMA_X, Term.COMA_Y, Term.ASTIGMATISM, Term.OBLIQUE_ASTIGMATISM};

    private final ToDoubleFunction<Aberrations> misfit;
    private final Microscope microscope;
    private final double margin;
    private final Monitor monitor;
    private int trials;

    private Aberrations best = Aberrations.NONE;
    private double least;

    /** The misfit of the nominal optics. */
    final double before;

    /** Takes the share of the misfit that a term must earn. */
    PupilSearch(ToDoubleFunction<Aberrations> misfit, Microscope microscope, double margin, Monitor monitor) {
        this.misfit = misfit;
        this.microscope = microscope;
        this.margin = margin;
        this.monitor = monitor;
        before = misfits(best)[0];
        least = before;
    }

    double after() {
        return least;
    }

    Aberrations find() {
        descend(Term.SPHERICAL, STEP, MOST, 3);
        tryMedia();
        if (trySkewedTerms()) {
            descend(Term.SPHERICAL, STEP / 2, MOST, 1);
        }
        return best;
    }

    /** Follows one term downhill, by parabolas through the best three points so far. */
    private void descend(Term term, double step, double most, int rounds) {
        Aberrations start = best;
        double centre = start.get(term);
        double[] sides = misfits(start.with(term, centre - step), start.with(term, centre + step));
        TreeMap<Double, Double> known = new TreeMap<>();
        known.put(centre, least);
        known.put(centre - step, sides[0]);
        known.put(centre + step, sides[1]);
        for (int round = 0; round < rounds; round++) {
            double next = Math.max(-most, Math.min(most, vertex(known, 2 * step)));
            if (known.keySet().stream().anyMatch(tried -> Math.abs(tried - next) < step / 8)) {
                break;
            }
            known.put(next, misfits(start.with(term, next))[0]);
        }
        double lowest = lowest(known);
        offer(start.with(term, lowest), Objects.requireNonNull(known.get(lowest)), centre == 0 ? margin : 0);
    }

    private static double lowest(NavigableMap<Double, Double> known) {
        return Collections.min(known.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    /** Returns where the parabola through the lowest point and its neighbours is least, at most a stride beyond them. */
    private static double vertex(NavigableMap<Double, Double> known, double stride) {
        List<Double> places = new ArrayList<>(known.keySet());
        List<Double> values = new ArrayList<>(known.values());
        int lowest = places.indexOf(lowest(known));
        int i = Math.max(1, Math.min(places.size() - 2, lowest));
        double left = (values.get(i) - values.get(i - 1)) / (places.get(i) - places.get(i - 1));
        double right = (values.get(i + 1) - values.get(i)) / (places.get(i + 1) - places.get(i));
        double bend = (right - left) / (places.get(i + 1) - places.get(i - 1));
        double vertex = bend > 0
                ? (places.get(i - 1) + places.get(i)) / 2 - left / (2 * bend)
                : places.get(lowest) + (lowest - i) * stride;
        return Math.max(places.get(lowest) - stride, Math.min(places.get(lowest) + stride, vertex));
    }

    /** Tries the spherical aberration that was found as the work of a sample whose index is not the immersion's. */
    private void tryMedia() {
        Aberrations given = microscope.sample();
        double spherical = best.get(Term.SPHERICAL);
        if (Math.abs(spherical) < STEP / 2) {
            return;
        }
        double wanted = spherical + microscope.sphericalOf(given);
        boolean named = given.get(Term.INDEX) != microscope.immersion();
        Aberrations[] media = Arrays.stream(named ? new double[] {given.get(Term.INDEX)} : INDICES)
                .filter(index -> Math.abs(index - microscope.immersion()) > 0.02)
                .mapToObj(index -> Aberrations.NONE.with(Term.INDEX, index).with(Term.DEPTH, 1))
                .map(unit -> unit.with(Term.DEPTH, wanted / microscope.sphericalOf(unit)))
                .filter(medium -> Math.abs(medium.get(Term.DEPTH)) < 200)
                .toArray(Aberrations[]::new);
        double[] misfits = misfits(media);
        for (int i = 0; i < media.length; i++) {
            offer(media[i], misfits[i], best.get(Term.INDEX) > 0 ? 0 : margin / 2);
        }
        if (best.get(Term.INDEX) > 0) {
            descend(Term.DEPTH, 0.25 * Math.abs(best.get(Term.DEPTH)), 200, 2);
        }
    }

    /** Takes each term to the vertex of its own parabola, all at once. Tells whether that was kept. */
    private boolean trySkewedTerms() {
        Aberrations[] probes = new Aberrations[2 * SKEWED.length];
        Arrays.setAll(probes, i -> best.with(SKEWED[i / 2], i % 2 == 0 ? -STEP : STEP));
        double[] misfits = misfits(probes);
        Aberrations all = best;
        boolean any = false;
        for (int i = 0; i < SKEWED.length; i++) {
            double slope = (misfits[2 * i + 1] - misfits[2 * i]) / (2 * STEP);
            double bend = (misfits[2 * i + 1] + misfits[2 * i] - 2 * least) / (2 * STEP * STEP);
            double amount = -Math.signum(slope) * Math.min(2 * STEP, Math.abs(slope) / (2 * Math.max(bend, 1e-9)));
            if (-slope * amount / 2 > margin / 3 * least) {
                all = all.with(SKEWED[i], amount);
                any = true;
            }
        }
        return any && offer(all, misfits(all)[0], 1.7 * margin);
    }

    private boolean offer(Aberrations candidate, double itsMisfit, double share) {
        boolean better = itsMisfit < (1 - share) * least;
        if (better) {
            best = candidate;
            least = itsMisfit;
        }
        return better;
    }

    private double[] misfits(Aberrations... candidates) {
        monitor.checkCancelled();
        double[] misfits = new double[candidates.length];
        Parallel.forEach(candidates.length, i -> misfits[i] = misfit.applyAsDouble(candidates[i]));
        trials += candidates.length;
        monitor.progress(Math.min(1, trials / 30.0));
        return misfits;
    }
}
