package sfpdeblur.blur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/**
 * The PSF of each plane of a scene, as a sum of a few components: a point in plane z has the PSF Σ wₖ(z) hₖ. The first
 * component is the mean, with the weight 1, and the others sum to 0, so every plane keeps its light. Beyond the ends of
 * the stack the PSF stays as it is there. It is immutable.
 */
@Internal
public final class PsfSeries {
    /** The components leave out at most this share of the PSFs' norm, unless that takes too many. */
    private static final double TOLERANCE = 0.02;

    /** Each costs a transform in every product. */
    private static final int MOST_COMPONENTS = 6;

    private final Psf mean;

    /** The components after the first. */
    private final List<Volume> changes;

    /** By sample and component. The samples lie evenly from the first plane of the stack to its last. */
    private final double[][] weights;

    private final int planes;

    /** The plane of the stack that counts as 0. */
    private final int first;

    private PsfSeries(Psf mean, List<Volume> changes, double[][] weights, int planes, int first) {
        this.mean = mean;
        this.changes = changes;
        this.weights = weights;
        this.planes = planes;
        this.first = first;
    }

    /** Returns the series in which every plane has this PSF. */
    public static PsfSeries of(Psf psf) {
        return new PsfSeries(psf, Collections.emptyList(), new double[][] {{1}, {1}}, 2, 0);
    }

    /**
     * Returns the principal components of some PSFs, as Arigovindan and others (2010) propose.
     *
     * @param samples two or more of one shape, at even steps from the first plane to the last
     */
    public static PsfSeries through(List<Psf> samples, int planes) {
        int count = samples.size();
        Volume mean = new Volume(samples.get(0).shape());
        samples.forEach(sample -> mean.add(1.0 / count, sample.shared()));
        double[][] products = new double[count][count];
        Volume centred = mean.newZero();
        for (int i = 0; i < count; i++) {
            centred.setSum(samples.get(i).shared(), -1, mean);
            double common = centred.dot(mean);
            for (int j = 0; j <= i; j++) {
                products[i][j] = centred.dot(samples.get(j).shared()) - common;
                products[j][i] = products[i][j];
            }
        }
        double negligible = TOLERANCE * TOLERANCE * count * mean.dot(mean);
        List<double[]> axes = PrincipalAxes.of(products, negligible, MOST_COMPONENTS - 1);
        List<Volume> changes = new ArrayList<>();
        double[][] weights = new double[count][1 + axes.size()];
        for (double[] axis : axes) {
            Volume change = mean.newZero();
            changes.add(change);
            for (int i = 0; i < count; i++) {
                centred.setSum(samples.get(i).shared(), -1, mean);
                change.add(axis[i], centred);
                weights[i][changes.size()] = axis[i];
            }
        }
        Arrays.stream(weights).forEach(sample -> sample[0] = 1);
        return new PsfSeries(Psf.of(mean), changes, weights, planes, 0);
    }

    public boolean changes() {
        return !changes.isEmpty();
    }

    public int components() {
        return 1 + changes.size();
    }

    /** Returns the mean PSF of the whole stack. */
    public Psf mean() {
        return mean;
    }

    /** Returns a component itself, not a copy. */
    Volume component(int k) {
        return k == 0 ? mean.shared() : changes.get(k - 1);
    }

    /** Returns the weight of each component in a plane. */
    double[] weights(int plane) {
        double position = position(plane);
        int before = Math.min((int) position, weights.length - 2);
        double share = position - before;
        double[] mixed = new double[components()];
        Arrays.setAll(mixed, k -> weights[before][k] + share * (weights[before + 1][k] - weights[before][k]));
        return mixed;
    }

    /** Returns where a plane lies among the samples. */
    private double position(int plane) {
        return Math.max(0, Math.min(planes - 1, first + plane)) * (weights.length - 1.0) / (planes - 1);
    }

    /** Returns the mean PSF of some planes, without the traces below 0 that the components leave. */
    public Psf over(int from, int count) {
        double[] sums = new double[components()];
        for (int z = from; z < from + count; z++) {
            double[] plane = weights(z);
            Arrays.setAll(sums, k -> sums[k] + plane[k] / count);
        }
        Volume mixed = mix(sums);
        mixed.clamp(0, Double.POSITIVE_INFINITY);
        return Psf.of(mixed);
    }

    private Volume mix(double[] shares) {
        Volume mixed = mean.weights();
        for (int k = 1; k < shares.length; k++) {
            mixed.add(shares[k], component(k));
        }
        return mixed;
    }

    /** Returns a bound on the norm of the blur of some planes: by Schur's test, from the sums of its rows and columns. */
    double norm(int from, int count) {
        int depth = mean.shape().depth;
        double[][] profiles = new double[weights.length][depth];
        for (int i = 0; i < profiles.length; i++) {
            Volume sample = mix(weights[i]);
            Arrays.setAll(profiles[i], z -> sample.planes(z, 1).sum(Math::abs));
        }
        double[] received = new double[count + depth];
        double mostSent = 0;
        for (int z = 0; z < count; z++) {
            double position = position(from + z);
            int before = Math.min((int) position, weights.length - 2);
            double sent = 0;
            for (int d = 0; d < depth; d++) {
                double light =
                        profiles[before][d] + (position - before) * (profiles[before + 1][d] - profiles[before][d]);
                received[z + d] += light;
                sent += light;
            }
            mostSent = Math.max(mostSent, sent);
        }
        return Math.sqrt(mostSent * Arrays.stream(received).max().orElse(0));
    }

    /** Returns the series of a part of the scene that starts at this plane. */
    public PsfSeries from(int plane) {
        return changes() ? new PsfSeries(mean, changes, weights, planes, first + plane) : this;
    }

    /** Returns the series after a linear change of every PSF that keeps its sum, and returns a new volume. */
    public PsfSeries map(UnaryOperator<Volume> change) {
        List<Volume> changed = changes.stream().map(change).collect(Collectors.toList());
        return new PsfSeries(Psf.of(change.apply(mean.shared())), changed, weights, planes, first);
    }

    /** Series that change are equal only if they come from one and the same. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof PsfSeries)) {
            return false;
        }
        PsfSeries series = (PsfSeries) other;
        return first == series.first && changes.equals(series.changes) && mean.equals(series.mean);
    }

    @Override
    public int hashCode() {
        return 31 * mean.hashCode() + first;
    }
}
