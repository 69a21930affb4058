package sfpdeblur.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.Psf;
import sfpdeblur.blur.PsfField;
import sfpdeblur.blur.PsfSeries;
import sfpdeblur.image.Voxel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.optics.Microscope;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Monitor;

/**
 * The PSFs of a microscope's model for a stack whose planes lie at even steps between two depths. The model is sampled
 * at ever closer depths, until a straight line between neighbours is near enough.
 */
@Internal
public final class DepthSource implements PsfSource {
    /** Sampling ends once the new samples lie this near the line between the old. What is left is a quarter of it. */
    private static final double NEAR = 0.05;

    private static final int MOST_SAMPLES = 33;

    /** Large PSFs are sampled less closely, so that all samples together have about this many voxels at most. */
    private static final long MOST_VOXELS = 40_000_000;

    /** PSFs that differ by less than this share are the same. */
    private static final double SAME = 1e-3;

    /** A mismatch of the indices changes a stack's true thickness by less than this factor. */
    private static final double MOST_STRETCH = 2;

    private final Microscope microscope;
    private final double first;
    private final double last;
    private final Voxel voxel;
    private final Shape image;
    private final Shape size;

    /** Whether the size is the model's own choice. */
    private final boolean natural;

    private final Field field = new Field();
    private @Nullable Psf nominal;
    private @Nullable PsfSource deepened;

    private DepthSource(
            Microscope microscope, double first, double last, Voxel voxel, Shape image, Shape size, boolean natural) {
        this.microscope = microscope;
        this.first = first;
        this.last = last;
        this.voxel = voxel;
        this.image = image;
        this.size = size;
        this.natural = natural;
    }

    /**
     * Takes the depths of the first plane and of the last, in µm. If the first is the deeper, the stack was recorded
     * towards the coverslip, and the PSFs are mirrored along z. Without a size, it chooses one.
     */
    public static PsfSource of(
            Microscope microscope,
            double first,
            double last,
            Voxel voxel,
            @Nullable Shape image,
            @Nullable Shape size,
            Monitor monitor) {
        if (!(last >= 0 && last <= 1000)) {
            throw new BadInputException("through must be from 0 to 1000, not " + Labels.of(last)
                    + ": give the last plane's distance from the coverslip in micrometres.");
        }
        if (image == null) {
            throw new BadInputException("through gives each plane of a stack its own PSF, and a PSF image holds one:"
                    + " leave it out, and give the depth that you want to see.");
        }
        if (image.depth == 1 || (size != null && size.depth == 1)) {
            throw new BadInputException("through changes the PSF along z, and the "
                    + (image.depth == 1
                            ? "image has one plane: leave it out."
                            : "PSF's size is one plane: give it more."));
        }
        Microscope shallowest = microscope.depth(Math.min(first, last));
        Microscope deepest = microscope.depth(Math.max(first, last));
        Shape core = new Shape(9, 9, 9);
        Volume above = shallowest.psfOfSize(voxel, core, Monitor.SILENT).weights();
        if (above.distance(deepest.psfOfSize(voxel, core, Monitor.SILENT).weights()) < SAME * above.norm()) {
            monitor.warn("through changes nothing, since "
                    + (first == last
                            ? "it equals depth: give the depths of the first plane and of the last."
                            : "the sample's index is the immersion's: give sample, such as 1.36 for cells."));
            return MicroscopeSource.of(microscope.depth(first), voxel, image, size, monitor);
        }
        // The deepest PSF is the widest.
        Psf widest = size == null ? deepest.psf(voxel, image, monitor) : deepest.psfOfSize(voxel, size, monitor);
        describe(first, last, (image.depth - 1) * voxel.z / 1000, monitor);
        return new DepthSource(microscope, first, last, voxel, image, widest.shape(), size == null);
    }

    private static void describe(double first, double last, double thickness, Monitor monitor) {
        double span = Math.abs(last - first);
        monitor.note("The PSF changes from a depth of " + Labels.of(first) + " to " + Labels.of(last) + " micrometres"
                + (first > last ? ", and is mirrored along z, since the planes run towards the coverslip." : "."));
        if (span > MOST_STRETCH * thickness || thickness > MOST_STRETCH * span) {
            monitor.warn("depth and through are " + Labels.of(span) + " micrometres apart, but the stack's planes span "
                    + Labels.of(thickness) + ": check them and the voxel size.");
        }
    }

    /** Returns the PSF of the middle plane. */
    @Override
    public synchronized Psf nominal() {
        if (nominal == null) {
            nominal = sample(0.5);
        }
        return nominal;
    }

    @Override
    public synchronized PsfSource deepened() {
        if (deepened == null) {
            Shape deeper = natural ? microscope.deepened(size, image) : size;
            deepened =
                    deeper.equals(size) ? this : new DepthSource(microscope, first, last, voxel, image, deeper, false);
        }
        return deepened;
    }

    @Override
    public boolean changesWithDepth() {
        return true;
    }

    @Override
    public PsfField given(double[] found) {
        return field;
    }

    /** Returns the PSF at a share of the way from the first plane to the last. */
    private Psf sample(double share) {
        Microscope there = microscope.depth(Math.max(0, first + share * (last - first)));
        if (first < last) {
            return there.psfOfSize(voxel, size, Monitor.SILENT);
        }
        // Only an odd number of planes has its origin in the middle.
        int odd = size.depth | 1;
        Volume forwards = there.psfOfSize(voxel, new Shape(size.width, size.height, odd), Monitor.SILENT)
                .weights();
        Volume mirrored = new Volume(size);
        for (int z = 0; z < size.depth; z++) {
            mirrored.planes(z, 1).set(forwards.planes(odd - 1 - z, 1));
        }
        return Psf.of(mirrored);
    }

    private List<Psf> samples() {
        List<Psf> samples = new ArrayList<>(Arrays.asList(sample(0), nominal(), sample(1)));
        long most = Math.min(Math.min(MOST_SAMPLES, 2L * image.depth), Math.max(5, MOST_VOXELS / size.size()));
        while (2L * samples.size() - 1 <= most && bend(samples) > NEAR) {
            int steps = 2 * (samples.size() - 1);
            for (int i = 1; i < steps; i += 2) {
                samples.add(i, sample((double) i / steps));
            }
        }
        return samples;
    }

    /** Returns how far every other sample lies from the mean of its neighbours, as a root mean square share. */
    private static double bend(List<Psf> samples) {
        double squares = 0;
        for (int i = 1; i < samples.size(); i += 2) {
            Volume between = samples.get(i - 1).weights();
            between.setSum(0.5, between, 0.5, samples.get(i + 1).weights());
            squares += Math.pow(between.distance(samples.get(i).weights()) / between.norm(), 2);
        }
        return Math.sqrt(2 * squares / (samples.size() - 1));
    }

    /** Samples the model when it is first asked, and keeps the PSF of the planes that it was last asked for. */
    private final class Field implements PsfField {
        private @Nullable PsfSeries series;
        private @Nullable Psf kept;
        private int keptFrom;
        private int keptCount;

        @Override
        public synchronized Psf at(Region place) {
            if (place.z == 0 && place.shape.depth == image.depth) {
                return byDepth().mean();
            }
            if (kept == null || place.z != keptFrom || place.shape.depth != keptCount) {
                keptFrom = place.z;
                keptCount = place.shape.depth;
                kept = byDepth().over(keptFrom, keptCount);
            }
            return kept;
        }

        @Override
        public synchronized PsfSeries byDepth() {
            if (series == null) {
                series = PsfSeries.through(samples(), image.depth);
            }
            return series;
        }
    }
}
