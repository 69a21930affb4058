package sfpdeblur.estimate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.Psf;
import sfpdeblur.blur.PsfField;
import sfpdeblur.image.Voxel;
import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Shape;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.optics.Aberrations;
import sfpdeblur.optics.Microscope;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/**
 * The PSF of a microscope's model, on an image's voxels. A stack may have a say in how deep its haze goes, and in its
 * aberrations, after Soulez, Denis, Tourneur and Thiébaut (2012). What it finds is the PSF's size, and then those.
 */
@Internal
public final class MicroscopeSource implements PsfSource, Cloneable {
    private static final int FEWEST_PLANES = 8;
    private static final int FEWEST_PIXELS = 2000;

    /** The share of the misfit that an aberration must earn. */
    private static final double MARGIN = 0.015;

    /** A short haze always fits a few times better, since it asks less of the scene. */
    private static final double SHORT_HAZE = 8;

    /** The misfit that noise alone leaves, since a trial fits some of it. */
    private static final double NOISE_LEFT = 0.6;

    private final Microscope microscope;
    private final Voxel voxel;
    private final @Nullable Shape image;

    /** Whether the size is the model's own choice. */
    private final boolean natural;

    private final Psf nominal;

    /** The PSFs that were made last, by what was found. */
    private final Map<List<Double>, Psf> made = new HashMap<>();

    private boolean deepens;

    /** The share of the misfit that an aberration must earn, or NaN if none is looked for. */
    private double margin = Double.NaN;

    private MicroscopeSource(Microscope microscope, Voxel voxel, @Nullable Shape image, boolean natural, Psf nominal) {
        this.microscope = microscope;
        this.voxel = voxel;
        this.image = image;
        this.natural = natural;
        this.nominal = nominal;
    }

    /** Refuses voxels that cannot belong to the optics, and warns of coarse ones. Without a size, it chooses one. */
    public static PsfSource of(
            Microscope microscope, Voxel voxel, @Nullable Shape image, @Nullable Shape size, Monitor monitor) {
        Psf nominal = size == null ? microscope.psf(voxel, image, monitor) : microscope.psfOfSize(voxel, size, monitor);
        return new MicroscopeSource(microscope, voxel, image, size == null, nominal);
    }

    @Override
    public Psf nominal() {
        return nominal;
    }

    private boolean isStack() {
        return image != null && image.depth > 1 && nominal.shape().depth > 1;
    }

    private Shape deepSize() {
        return natural && image != null ? microscope.deepened(nominal.shape(), image) : nominal.shape();
    }

    @Override
    public PsfSource deepened() {
        return deepSize().equals(nominal.shape()) ? this : with(changed -> changed.deepens = true);
    }

    /** A single plane says too little of a pupil. */
    @Override
    public PsfSource refined(boolean insist) {
        return isStack() ? with(changed -> changed.margin = insist ? MARGIN / 10 : MARGIN) : this;
    }

    @Override
    public boolean estimates() {
        return deepens || margin > 0;
    }

    @Override
    public double[] examine(Scene view, Survey survey, Monitor monitor) {
        StackTrial trial = new StackTrial(view, survey, microscope, voxel);
        boolean enough = view.shape().depth >= FEWEST_PLANES && trial.pixels() >= FEWEST_PIXELS;
        Shape size = deepens && !(enough && isHazeShort(trial)) ? deepSize() : nominal.shape();
        if (!(margin > 0)) {
            return numbers(size, Aberrations.NONE);
        }
        if (!enough && !(margin < MARGIN && trial.pixels() > 0)) {
            monitor.note("the stack is too thin, small or dark to show aberrations, so the nominal PSF stays.");
            return numbers(size, Aberrations.NONE);
        }
        Shape roomy = natural ? microscope.widened(size) : size;
        PupilSearch search = new PupilSearch(found -> trial.misfit(found, roomy), microscope, margin, monitor);
        Aberrations found = search.find();
        if (found.isNone()) {
            monitor.note("the stack shows no aberration, so the nominal PSF stays.");
            return numbers(size, found);
        }
        double[] numbers = numbers(roomy, found);
        monitor.note("refined the PSF, and found " + found + ". Its FWHM goes from " + widths(nominal) + " to "
                + widths(psf(numbers)) + ", and the misfit falls by "
                + Math.round(100 * (1 - search.after() / search.before)) + "%.");
        return numbers;
    }

    /** Tells whether the haze ends where the nominal PSF does, as in a stack that was simulated with that PSF. */
    private boolean isHazeShort(StackTrial trial) {
        Shape[] sizes = {nominal.shape(), deepSize()};
        double[] misfits = new double[2];
        Parallel.forEach(2, i -> misfits[i] = trial.misfit(Aberrations.NONE, sizes[i]));

        return SHORT_HAZE * Math.max(0.1, misfits[0] - NOISE_LEFT) < misfits[1] - NOISE_LEFT;
    }

    private static double[] numbers(Shape size, Aberrations found) {
        return DoubleStream.concat(
                        DoubleStream.of(size.width, size.height, size.depth), Arrays.stream(found.toNumbers()))
                .toArray();
    }

    @Override
    public PsfField given(double[] found) {
        Psf psf = found.length == 0 ? nominal : psf(found);
        return place -> psf;
    }

    private Psf psf(double[] found) {
        Shape size = Shape.of(axis -> (int) found[axis]);
        Aberrations aberrations = Aberrations.of(Arrays.copyOfRange(found, 3, found.length));
        if (aberrations.isNone() && size.equals(nominal.shape())) {
            return nominal;
        }
        List<Double> key = Arrays.stream(found).boxed().collect(Collectors.toList());
        made.keySet().removeIf(other -> !other.equals(key));
        return made.computeIfAbsent(
                key, absent -> microscope.aberrated(aberrations).psfOfSize(voxel, size, Monitor.SILENT));
    }

    private String widths(Psf psf) {
        return Math.round((psf.fwhm(0) * voxel.x + psf.fwhm(1) * voxel.y) / 2) + " nm across and "
                + Math.round(psf.fwhm(2) * voxel.z) + " nm deep";
    }

    private MicroscopeSource with(Consumer<MicroscopeSource> change) {
        try {
            MicroscopeSource changed = (MicroscopeSource) super.clone();
            change.accept(changed);
            return changed;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
