package sfpdeblur.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.fft.PowerSpectrum;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/**
 * Fits {@link SpectrumModel} to a periodogram by Whittle's likelihood, with Fisher's scoring. Where the blur leaves nothing,
 * the periodogram shows the noise. Weak priors carry S on into those frequencies.
 */
@Internal
public final class Whittle {
    private static final int MOST_ENTRIES = 4000;
    private static final int MOST_STEPS = 40;
    private static final int FEWEST_ENTRIES = 16;
    private static final int BINS_A_DECADE = 10;
    private static final int BINS = 24 * BINS_A_DECADE;
    /** The model is never exact, so the periodogram counts as this many observations however large it is. */
    private static final double OBSERVATIONS = 1500;
    /** By how much each part of the excess must raise the mean log-likelihood. */
    private static final double MISMATCH_GAIN = 0.0015;

    /** A stack's spectrum fits the model less well, and the part for a wrong PSF would take up the difference. */
    private static final double STACK_MISMATCH_GAIN = 0.06;

    private static final double CORRELATION_GAIN = 0.03;
    private static final double PATTERN_GAIN = 0.003;

    /** In fewer planes a fixed pattern looks like any other noise. */
    private static final int FEWEST_PLANES = 6;
    /** The means and standard deviations of the priors. */
    private static final double[] USUAL = {0, -1.3, -0.03, 0, 0, -0.1, -0.5, 0, 0, 0, Math.log(0.6), Math.log(0.005), 0
    };

    private static final double[] SPREAD = {100, 0.3, 0.05, 0.2, 0.2, 0.1, 0.2, 0.2, 100, 100, 0.15, 0.6, 100};

    private final List<Entry> entries = new ArrayList<>();
    /** The least σ²: below this the arithmetic, and the taper's leak, are the noise. */
    private final double floor;

    private final double weight;
    private final Shape grid;

    private static final class Entry {
        double[] terms = {};
        double roughness;
        double transfer;
        double slope;
        double pattern;
        double power;
        int cyclesX;
        int cyclesY;

        /** Returns this entry behind a filter that passes a share of the power. */
        Entry passing(double share) {
            Entry seen = new Entry();
            seen.terms = terms;
            seen.roughness = roughness;
            seen.transfer = share * transfer;
            seen.slope = share * slope;
            seen.pattern = share;
            seen.power = power;
            return seen;
        }
    }

    /** Takes a periodogram, |H|² and |∇H|² on one grid. */
    Whittle(PowerSpectrum periodogram, PowerSpectrum transfer, PowerSpectrum slope, double floor) {
        this.floor = floor;
        grid = transfer.shape;
        SpectrumModel.Frequencies frequencies = new SpectrumModel.Frequencies(transfer.shape);
        PowerSpectrum typical = new PowerSpectrum(transfer.shape);
        Arrays.setAll(typical.values, i -> 1 / (frequencies.roughness(i) + SpectrumModel.KNEE));
        PowerSpectrum seen = transfer.times(typical).leaked();
        PowerSpectrum seenSlope = slope.times(typical).leaked();
        double[] chances = new double[typical.values.length];
        // Low frequencies are few, and are all that a wide blur lets through.
        Arrays.setAll(chances, i -> isTainted(frequencies, i) ? 0 : 1 / Math.sqrt(frequencies.roughness(i)));
        double scale = MOST_ENTRIES / Arrays.stream(chances).sum();
        Random random = new Random(0);
        for (int i = 0; i < chances.length; i++) {
            if (random.nextDouble() < scale * chances[i]) {
                Entry entry = new Entry();
                entry.terms = frequencies.terms(i);
                entry.roughness = frequencies.roughness(i);
                entry.transfer = seen.values[i] / typical.values[i];
                entry.slope = seenSlope.values[i] / typical.values[i] * entry.roughness;
                // Hann's window spreads what is the same in every plane over three frequencies.
                int deep = frequencies.cycles(i, 2);
                entry.pattern = transfer.shape.depth * (deep == 0 ? 2.0 / 3 : deep == 1 ? 1.0 / 6 : 0);
                entry.power = periodogram.values[i];
                entry.cyclesX = frequencies.cycles(i, 0);
                entry.cyclesY = frequencies.cycles(i, 1);
                entries.add(entry);
            }
        }
        weight = Math.min(1, OBSERVATIONS / entries.size());
    }

    private Whittle(Whittle whole, Stream<Entry> others) {
        floor = whole.floor;
        grid = whole.grid;
        others.forEachOrdered(entries::add);
        weight = Math.min(1, OBSERVATIONS / entries.size());
    }

    /** Returns the fit to a third of the entries, for a search that fits many times. */
    Whittle thinned() {
        return new Whittle(this, IntStream.range(0, entries.size() / 3).mapToObj(i -> entries.get(3 * i)));
    }

    /** Returns the fit of a plane that was smoothed. The pattern's parameter is then the noise that went in. */
    Whittle through(Falloff falloff) {
        double[][] shares = new double[2][];
        Arrays.setAll(
                shares,
                axis -> IntStream.rangeClosed(0, grid.length(axis) / 2)
                        .mapToDouble(cycles -> falloff.along((double) cycles / grid.length(axis)))
                        .toArray());
        return new Whittle(
                this,
                entries.stream().map(entry -> entry.passing(shares[0][entry.cyclesX] * shares[1][entry.cyclesY])));
    }

    /** Returns the mean share of that noise which is left where the scene is about as strong, and so most at stake. */
    double patternAtCrossing(SpectrumModel model) {
        double sum = 0;
        double total = Double.MIN_NORMAL;
        for (Entry entry : entries) {
            double signal = entry.transfer * model.scene(entry.terms);
            double noise = model.pattern() * entry.pattern + model.white();
            double stake = entry.pattern * signal * noise / Math.pow(signal + noise, 2) / entry.roughness;
            sum += stake * entry.pattern;
            total += stake;
        }
        return sum / total;
    }

    /**
     * Returns the likeliest a in the simplest model, a·t + σ² with t = |H|²/R and a known σ. The likelihood needs only
     * the periodogram's sum over frequencies of like t, so that is gathered in bins of log t.
     *
     * @param fallback the level of a crop in which nothing was observed
     */
    public static double sceneLevel(List<Scene> crops, double fallback, double noise, FftEngine engine) {
        if (noise == 0) {
            return 1;
        }
        Shape size = crops.get(0).shape();
        Shape grid = engine.fastShape(size);
        Analyser analyser = new Analyser(size, 1, grid, engine);
        PowerSpectrum periodogram = new PowerSpectrum(grid);
        for (Scene crop : crops) {
            Volume pixels = Gaps.filled(crop.read(0, 0, Region.whole(size)), fallback);
            analyser.addPeriodogram(pixels, pixels.sum(value -> value) / size.size(), periodogram);
        }
        PowerSpectrum transfer = analyser.transfer(crops.get(0).psf(0, 0));
        SpectrumModel.Frequencies frequencies = new SpectrumModel.Frequencies(grid);
        double[] counts = new double[BINS];
        double[] sums = new double[BINS];
        for (int i = 1; i < transfer.values.length; i++) {
            // The other half of the rows mirrors this one.
            if (2 * (i / grid.width % grid.height) <= grid.height) {
                double decades = Math.log10(transfer.values[i] / frequencies.roughness(i));
                int bin = (int) Math.max(0, Math.min(BINS - 1, Math.rint(decades * BINS_A_DECADE + BINS / 2.0)));
                counts[bin] += crops.size();
                sums[bin] += periodogram.values[i];
            }
        }
        return likeliestLevel(counts, sums, noise * noise);
    }

    private static double likeliestLevel(double[] counts, double[] sums, double variance) {
        double best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int step = -200; step <= 400; step++) {
            double level = variance * Math.pow(10, step / 50.0);
            double cost = 0;
            for (int bin = 0; bin < BINS; bin++) {
                if (counts[bin] > 0) {
                    double signal = level * Math.pow(10, (bin - BINS / 2.0) / BINS_A_DECADE);
                    cost += cost(counts[bin], sums[bin], signal + variance);
                }
            }
            if (cost < least) {
                least = cost;
                best = level;
            }
        }
        return best;
    }

    /** Tells whether the removal of the mean has touched an entry. */
    private static boolean isTainted(SpectrumModel.Frequencies frequencies, int entry) {
        return frequencies.cycles(entry, 0) < 2 && frequencies.cycles(entry, 1) < 2 && frequencies.cycles(entry, 2) < 2;
    }

    /** Returns the likeliest model that has no excess. */
    SpectrumModel plain() {
        if (entries.size() < FEWEST_ENTRIES) {
            // An image this small shows nothing. Its noise is taken as a few percent of its contrast.
            return usual().with(0, Math.log(3e6 * floor)).with(SpectrumModel.WHITE, Math.log(3e4 * floor));
        }
        return refine(start());
    }

    /** Returns the likeliest model. It has an excess only if that explains the periodogram much better. */
    SpectrumModel fit(boolean mayCorrelate) {
        SpectrumModel best = plain();
        if (entries.size() < FEWEST_ENTRIES) {
            return best;
        }
        if (grid.depth >= FEWEST_PLANES) {
            best = extended(best, SpectrumModel.PATTERN, Math.log(best.white() / grid.depth), PATTERN_GAIN);
        }
        best = withMismatch(best);
        return mayCorrelate
                ? extended(best, SpectrumModel.CORRELATED, Math.log(4 * best.white()), CORRELATION_GAIN)
                : best;
    }

    /** Returns the model with a PSF that is a little off, if that gains enough. */
    SpectrumModel withMismatch(SpectrumModel model) {
        double gain = grid.depth > 1 ? STACK_MISMATCH_GAIN : MISMATCH_GAIN;
        return extended(model, SpectrumModel.MISMATCH, USUAL[SpectrumModel.MISMATCH], gain);
    }

    /** Returns the model with one more part, fitted from a first guess, if that gains enough. */
    private SpectrumModel extended(SpectrumModel model, int part, double guess, double gain) {
        SpectrumModel richer = refine(model.with(part, guess));
        return cost(richer) < cost(model) - gain * OBSERVATIONS ? richer : model;
    }

    private SpectrumModel usual() {
        return new SpectrumModel(USUAL)
                .with(SpectrumModel.CORRELATED, SpectrumModel.ABSENT)
                .with(SpectrumModel.MISMATCH, SpectrumModel.ABSENT)
                .with(SpectrumModel.PATTERN, SpectrumModel.ABSENT);
    }

    /** Returns a model with its levels, and a scene of the usual shape. */
    SpectrumModel usualScene(SpectrumModel model) {
        return usual().with(0, start().parameters[0]).with(SpectrumModel.WHITE, model.parameters[SpectrumModel.WHITE]);
    }

    /** Takes the noise from where the blur leaves least, and the scene's level from where it leaves most. */
    private SpectrumModel start() {
        SpectrumModel usual = usual();
        List<Entry> sorted = new ArrayList<>(entries);
        sorted.sort(Comparator.comparingDouble(entry -> entry.transfer * usual.scene(entry.terms)));
        int tenth = (sorted.size() + 9) / 10;
        double white = floor;
        double level = floor;
        for (int i = 0; i < tenth; i++) {
            Entry strong = sorted.get(sorted.size() - 1 - i);
            white += sorted.get(i).power / tenth;
            level += strong.power / Math.max(1e-12, strong.transfer * usual.scene(strong.terms)) / tenth;
        }
        return usual.with(0, Math.log(level)).with(SpectrumModel.WHITE, Math.log(white));
    }

    SpectrumModel refine(SpectrumModel start) {
        SpectrumModel model = start;
        double cost = cost(model);
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] direction = direction(model);
            double longest = Arrays.stream(direction).map(Math::abs).max().orElse(0);
            double before = cost;
            for (double length = Math.min(1, 2 / longest); length * longest > 1e-3 && cost == before; length /= 3) {
                double[] moved = model.parameters.clone();
                for (int i = 0; i < moved.length; i++) {
                    moved[i] += length * direction[i];
                }
                moved[SpectrumModel.WHITE] = Math.max(moved[SpectrumModel.WHITE], Math.log(floor));
                double trial = cost(new SpectrumModel(moved));
                if (trial < cost) {
                    cost = trial;
                    model = new SpectrumModel(moved);
                }
            }
            if (before - cost < 0.02) {
                break;
            }
        }
        return model;
    }

    /** Returns minus the log-likelihood of some entries of a periodogram that expect the same power, given their sum. */
    private static double cost(double count, double sum, double expected) {
        return count * Math.log(expected) + sum / expected;
    }

    double cost(SpectrumModel model) {
        double white = model.white();
        double mismatch = model.mismatch();
        double pattern = model.pattern();
        double cost = 0;
        for (Entry entry : entries) {
            double expected = (entry.transfer + mismatch * entry.slope) * model.scene(entry.terms)
                    + white
                    + pattern * entry.pattern
                    + model.correlated(entry.roughness);
            cost += weight * cost(1, entry.power, expected);
        }
        for (int i = 0; i < SpectrumModel.COUNT; i++) {
            cost += Math.pow(deviation(model, i), 2) / 2;
        }
        return cost;
    }

    /** Returns how many of its prior's standard deviations a parameter is from the usual. Levels have no prior. */
    private double deviation(SpectrumModel model, int parameter) {
        return SPREAD[parameter] >= 100 || model.parameters[parameter] == SpectrumModel.ABSENT
                ? 0
                : (model.parameters[parameter] - USUAL[parameter]) / SPREAD[parameter];
    }

    private double[] direction(SpectrumModel model) {
        double[][] information = new double[SpectrumModel.COUNT][SpectrumModel.COUNT];
        double[] score = new double[SpectrumModel.COUNT];
        double[] slopes = new double[SpectrumModel.COUNT];
        double white = model.white();
        double mismatch = model.mismatch();
        double pattern = model.pattern();
        double grain = Math.exp(model.parameters[SpectrumModel.GRAIN]);
        for (Entry entry : entries) {
            double scene = model.scene(entry.terms);
            double signal = (entry.transfer + mismatch * entry.slope) * scene;
            double correlated = model.correlated(entry.roughness);
            double inverse = 1 / (signal + white + pattern * entry.pattern + correlated);
            for (int i = 0; i < SpectrumModel.SCENE_TERMS; i++) {
                slopes[i] = signal * inverse * entry.terms[i];
            }
            slopes[SpectrumModel.WHITE] = white * inverse;
            slopes[SpectrumModel.CORRELATED] = correlated * inverse;
            slopes[SpectrumModel.PATTERN] = pattern * entry.pattern * inverse;
            slopes[SpectrumModel.GRAIN] = -grain * entry.roughness * correlated * inverse;
            slopes[SpectrumModel.MISMATCH] = mismatch * entry.slope * scene * inverse;
            for (int i = 0; i < SpectrumModel.COUNT; i++) {
                score[i] += weight * slopes[i] * (entry.power * inverse - 1);
                for (int j = 0; j <= i; j++) {
                    information[i][j] += weight * slopes[i] * slopes[j];
                }
            }
        }
        for (int i = 0; i < SpectrumModel.COUNT; i++) {
            score[i] -= deviation(model, i) / SPREAD[i];
            // The 1 damps a parameter about which the data say next to nothing.
            information[i][i] += 1 + Math.pow(SPREAD[i], -2);
            for (int j = 0; j < i; j++) {
                information[j][i] = information[i][j];
            }
        }
        return new CholeskyDecomposition(new Array2DRowRealMatrix(information, false))
                .getSolver()
                .solve(new ArrayRealVector(score, false))
                .toArray();
    }
}
