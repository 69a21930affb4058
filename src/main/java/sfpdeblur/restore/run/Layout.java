package sfpdeblur.restore.run;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.observe.defects.Defect;
import sfpdeblur.restore.Boundary;
import sfpdeblur.restore.Colour;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.ResultType;
import sfpdeblur.restore.Settings;
import sfpdeblur.restore.algorithms.Algorithm;
import sfpdeblur.restore.algorithms.Problem;
import sfpdeblur.restore.quality.Similarity;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;
import sfpdeblur.tiling.Tiling;

/**
 * How a job falls into problems that are solved each as if alone: one for each frame and channel, or for each frame if
 * colours are joint, and for each plane of those if the PSF is flat.
 */
@Internal
public final class Layout {
    /** A small selection is surveyed with its surroundings, out to this many pixels across. */
    private static final int LEAST_CONTEXT = 128;

    final Job job;
    final Settings settings;
    public final ImageInfo result;
    final Tiling tiling;
    /** The channels in one problem. */
    final int channels;

    final List<Defect> defects;

    /** Whether it is an 8-bit plane or in RGB. */
    final boolean photograph;

    private final int planes;
    private final double high;

    private @Nullable Curve curve;

    public Layout(Job job, Settings settings, Algorithm algorithm) {
        this.job = job;
        this.settings = settings;
        defects = settings.defects();
        job.requireFits(settings.boundary());
        ImageInfo input = job.info();
        if (settings.colour() == Colour.JOINT && input.channels != 3) {
            throw new BadInputException("colour=joint needs the three channels of a photograph, but " + input.name
                    + " has " + input.channels + ": use colour=separate.");
        }
        channels = settings.colour() == Colour.JOINT ? 3 : 1;
        planes = job.isPlanewise() ? job.region.shape.depth : 1;
        photograph = input.type == PixelType.UINT8 && (input.rgb || input.shape.depth == 1);
        high = !Double.isNaN(settings.high()) ? settings.high() : photograph ? 255 : Double.POSITIVE_INFINITY;
        boolean fits = high <= input.type.max && (Double.isNaN(settings.low()) || settings.low() >= input.type.min);
        boolean same = settings.type() == ResultType.SAME || (fits && settings.type() == ResultType.AUTO);
        result = input.withShape(job.region.shape).withType(same ? input.type : PixelType.FLOAT);
        boolean repeats = settings.boundary() == Boundary.PERIODIC;
        tiling = new Tiling(
                input.shape, wanted(0).shape, overlap(algorithm), repeats, window -> bytes(algorithm, window));
    }

    private int[] overlap(Algorithm algorithm) {
        int[] overlap = new int[3];
        for (int axis = 0; axis < (job.isPlanewise() ? 2 : 3); axis++) {
            // The similarity of a cell's edge pixels looks this far into the overlap.
            overlap[axis] = axis < 2 ? Similarity.RADIUS : 0;
            for (int i = 0; i < job.info().channels * job.views.size(); i++) {
                int reach = algorithm.overlap(job.psf(i / job.views.size(), i % job.views.size()), axis);
                overlap[axis] = Math.max(overlap[axis], reach);
            }
        }
        return overlap;
    }

    private long bytes(Algorithm algorithm, Shape window) {
        return withThreads(() -> {
            long most = 0;
            for (int channel = 0; channel < job.info().channels; channel += channels) {
                most = Math.max(most, algorithm.bytes(window, new JobScene(job, channel, channels, 0)));
            }
            return most;
        });
    }

    <T> T withThreads(Supplier<T> work) {
        return Parallel.withThreads(settings.threads(), work);
    }

    public void requireSmallestTile() {
        tiling.requireSmallest(settings.memory());
    }

    int problems() {
        return Math.multiplyExact(job.info().frames * (job.info().channels / channels), planes);
    }

    int frame(int problem) {
        return problem / planes / (job.info().channels / channels);
    }

    int firstChannel(int problem) {
        return problem / planes % (job.info().channels / channels) * channels;
    }

    boolean isFirstPlane(int problem) {
        return problem % planes == 0;
    }

    /** Returns the part of the image that a problem restores. */
    Region wanted(int problem) {
        Region region = job.region;
        Shape plane = new Shape(region.shape.width, region.shape.height, 1);
        return job.isPlanewise() ? new Region(region.x, region.y, region.z + problem % planes, plane) : region;
    }

    /** Returns the part of the image from which a problem's noise is estimated. */
    Region context(int problem) {
        Region wanted = wanted(problem);
        Region window = tiling.window(wanted).grown(axis -> 0, job.info().shape);
        return window.grown(
                axis -> axis == 2 ? 0 : Math.max(0, LEAST_CONTEXT - window.shape.length(axis)) / 2, job.info().shape);
    }

    /** Returns the part of the image that is repaired. It holds every window, even one that wraps around an edge. */
    Region area(int problem) {
        Region context = context(problem);
        Shape size = job.info().shape;
        if (settings.boundary() != Boundary.PERIODIC) {
            return context;
        }
        return job.isPlanewise()
                ? new Region(0, 0, context.z, new Shape(size.width, size.height, 1))
                : Region.whole(size);
    }

    /** Returns the image's curve, which may take a look at the pixels. */
    Curve curve() {
        if (curve == null) {
            curve = Curve.of(job, settings);
        }
        return curve;
    }

    /** Returns a problem's channels over the whole image, as they came but in linear light. */
    Scene scene(int problem) {
        return curve().undone(
                        new JobScene(job, firstChannel(problem), channels, frame(problem), settings.saturation()));
    }

    /** Returns a problem within a window. It is periodic only if the window is all that repeats. */
    Problem within(Plan plan, Region window) {
        boolean negative = false;
        for (Survey[] channel : plan.cameras) {
            for (Survey view : channel) {
                negative |= view.floor < 0;
            }
        }
        double low =
                !Double.isNaN(settings.low()) ? curve().light(settings.low()) : negative ? Double.NEGATIVE_INFINITY : 0;
        double top = curve().light(high);
        boolean periodic = settings.boundary() == Boundary.PERIODIC && tiling.isWhole(window);
        Scene scene = plan.scene().crop(window);
        if (plan.negative == null) {
            boolean rounded = result.type != PixelType.FLOAT && curve().isStraight();
            return new Problem(scene, plan.surveys, low, top, periodic, rounded);
        }
        // In a negative the ends of C change places, and a given offset is the low end as it is of any image.
        double darkest = Double.isNaN(settings.low()) && !Double.isNaN(settings.offset()) ? settings.offset() : low;
        double white = plan.negative.white;
        return new Problem(scene, plan.surveys, Math.max(0, white - top), white - darkest, periodic, false);
    }
}
