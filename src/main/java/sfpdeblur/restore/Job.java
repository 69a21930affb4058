package sfpdeblur.restore;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.Psf;
import sfpdeblur.estimate.PsfSource;
import sfpdeblur.image.Excerpt;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSource;
import sfpdeblur.image.Masked;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.restore.run.ChannelPsf;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;

/** What to restore: one or more views of a scene, their PSFs, and what to compare the result with. It is immutable. */
@Internal
public final class Job {
    private static final int SKETCH_MARGIN = 7;

    public final List<ImageSource> views;
    public final Region region;
    public final @Nullable ImageSource reference;
    public final @Nullable Trace trace;

    /** For each view, its pixels without those that are masked. */
    private final List<ImageSource> data;

    /** For each view, a PSF for each channel. */
    private final List<List<ChannelPsf>> psfs;

    private Job(
            List<ImageSource> views,
            List<ImageSource> data,
            List<List<ChannelPsf>> psfs,
            Region region,
            @Nullable ImageSource reference,
            @Nullable Trace trace) {
        this.views = views;
        this.data = data;
        this.psfs = psfs;
        this.region = region;
        this.reference = reference;
        this.trace = trace;
    }

    /** Restores an image with one PSF, or with one for each channel. */
    public static Job of(ImageSource image, List<Psf> psfs) {
        return fused(Collections.singletonList(image), Collections.singletonList(psfs));
    }

    /** Makes one image of registered views. Each has one PSF, or one for each channel. */
    public static Job fused(List<? extends ImageSource> views, List<List<Psf>> psfs) {
        List<List<PsfSource>> sources = new ArrayList<>();
        psfs.forEach(view -> sources.add(PsfSource.of(view)));
        return from(views, sources);
    }

    /** Is {@link #fused} for PSFs that may depend on the image. One view is no fusion. */
    public static Job from(List<? extends ImageSource> views, List<List<PsfSource>> psfs) {
        if (views.isEmpty() || psfs.size() != views.size()) {
            throw new BadInputException(
                    "There are " + views.size() + " views and " + psfs.size() + " PSFs: give a PSF for each view.");
        }
        ImageInfo first = views.get(0).info();
        List<List<ChannelPsf>> fitted = new ArrayList<>();
        for (int v = 0; v < views.size(); v++) {
            requireSameSize(first, views.get(v).info(), "view", "fuse takes registered views of one size");
            fitted.add(ChannelPsf.forEachChannel(psfs.get(v), first));
        }
        return new Job(new ArrayList<>(views), new ArrayList<>(views), fitted, Region.whole(first.shape), null, null);
    }

    /** Makes one channel of an image whose channels are registered views. */
    public static Job fusedChannels(ImageSource image, List<PsfSource> psfs) {
        ImageInfo info = image.info();
        List<ImageSource> views = new ArrayList<>();
        List<List<PsfSource>> each = new ArrayList<>();
        for (ChannelPsf psf : ChannelPsf.forEachChannel(psfs, info)) {
            each.add(Collections.singletonList(psf.source()));
            views.add(new Excerpt(image, views.size(), 1, 0, info.frames));
        }
        return from(views, each);
    }

    /** Restores only a region, using what lies around it. The result has the region's size. */
    public Job region(Region selection) {
        for (int axis = 0; axis < 3; axis++) {
            if (selection.end(axis) <= 0
                    || selection.start(axis) >= info().shape.length(axis)) {
                throw new BadInputException("The selection lies outside " + info().name + ": select a part of it.");
            }
        }
        return new Job(views, data, psfs, selection.grown(axis -> 0, info().shape), reference, trace);
    }

    /** Leaves out the pixels where a mask is 0. For views of one channel, it may have a channel for each view. */
    public Job mask(ImageSource mask) {
        boolean each = info().channels == 1 && mask.info().channels == views.size();
        List<ImageSource> masked = new ArrayList<>();
        for (ImageSource view : views) {
            masked.add(new Masked(view, each ? new Excerpt(mask, masked.size(), 1, 0, mask.info().frames) : mask));
        }
        return new Job(views, masked, psfs, region, reference, trace);
    }

    /** Returns a view as a method gets it, with NaN where it is masked. */
    public ImageSource data(int view) {
        return data.get(view);
    }

    /** Compares the input and the result with the sharp image, which has the size of the whole input. */
    public Job reference(ImageSource sharp) {
        requireSameSize(info(), sharp.info(), "reference", "give the sharp copy of the same image");
        return new Job(views, data, psfs, region, sharp, trace);
    }

    /** Follows the PSNR of the iterates of the first frame. This needs a reference, and a volume that fits memory. */
    public Job traced(Trace listener) {
        return new Job(views, data, psfs, region, reference, listener);
    }

    /** Returns the first view. */
    public ImageSource input() {
        return views.get(0);
    }

    public @Nullable ImageSource reference() {
        return reference;
    }

    /** Returns the part of the input that the result covers. */
    public Region region() {
        return region;
    }

    public ImageInfo info() {
        return input().info();
    }

    /** Returns the PSF that best serves the whole image. */
    public Psf psf(int channel, int view) {
        return channelPsf(channel, view).at(Region.whole(info().shape));
    }

    /** Returns every {@link #psf}: those of the first view's channels, then those of the second, and so on. */
    public List<Psf> psfs() {
        return psfs.stream()
                .flatMap(List::stream)
                .map(psf -> psf.at(Region.whole(info().shape)))
                .collect(Collectors.toList());
    }

    public ChannelPsf channelPsf(int channel, int view) {
        return psfs.get(view).get(channel);
    }

    /** Returns this job with each source of a PSF changed. */
    Job withSources(UnaryOperator<PsfSource> change) {
        List<List<ChannelPsf>> changed = new ArrayList<>();
        for (List<ChannelPsf> view : psfs) {
            changed.add(view.stream().map(psf -> psf.from(change)).collect(Collectors.toList()));
        }
        return new Job(views, data, changed, region, reference, trace);
    }

    /** Returns this job with what the source of one PSF found in the image. */
    public Job given(int channel, int view, double[] found) {
        List<List<ChannelPsf>> settled = new ArrayList<>(psfs);
        settled.set(view, new ArrayList<>(psfs.get(view)));
        settled.get(view).set(channel, channelPsf(channel, view).given(found));
        return new Job(views, data, settled, region, reference, trace);
    }

    /** Tells whether any PSF is still to be found in the image. */
    public boolean isBlind() {
        return psfs.stream().flatMap(List::stream).anyMatch(psf -> psf.source().isBlind());
    }

    /** Returns this job with each blind source replaced by the PSF at its place in a list like {@link #psfs}. */
    public Job withKernels(List<Psf> kernels) {
        Iterator<Psf> each = kernels.iterator();
        return withSources(source -> {
            Psf kernel = each.next();
            return source.isBlind() ? PsfSource.of(kernel) : source;
        });
    }

    /** Tells whether any PSF changes from plane to plane. */
    public boolean changesWithDepth() {
        return psfs.stream().flatMap(List::stream).anyMatch(psf -> psf.source().changesWithDepth());
    }

    /** Refuses a boundary that the PSFs contradict. */
    public void requireFits(Boundary boundary) {
        if (boundary == Boundary.PERIODIC && changesWithDepth()) {
            throw new BadInputException("A stack whose PSF changes with depth does not repeat: use boundary=open, or"
                    + " leave through out.");
        }
    }

    /** Tells whether no PSF reaches from one plane of a stack to the next, so that each plane is its own problem. */
    public boolean isPlanewise() {
        return info().shape.depth > 1
                && psfs.stream()
                        .flatMap(List::stream)
                        .allMatch(psf -> psf.at(region).shape().depth == 1);
    }

    /**
     * Returns a quick job for a region of some channels of one frame, with nothing to compare with. In a stack, all the
     * light that reaches the region would take too long, so only what lies near it counts, with the PSF's core.
     */
    Job sketch(int firstChannel, int channels, int frame, Region selection) {
        Shape size = info().shape;
        boolean deep = size.depth > 1 && !isPlanewise();
        Region near = deep ? selection.grown(axis -> SKETCH_MARGIN, size) : Region.whole(size);
        List<ImageSource> parts = new ArrayList<>();
        List<List<Psf>> theirs = new ArrayList<>();
        for (int v = 0; v < views.size(); v++) {
            parts.add(new Excerpt(data.get(v), firstChannel, channels, frame, 1, near));
            theirs.add(psfs.get(v).subList(firstChannel, firstChannel + channels).stream()
                    .map(psf -> deep ? core(psf.at(selection)) : psf.at(selection))
                    .collect(Collectors.toList()));
        }
        return fused(parts, theirs).region(selection.within(near));
    }

    private static Psf core(Psf psf) {
        return psf.middle(Shape.of(
                axis -> Math.min(psf.shape().length(axis), (axis == 2 ? 2 : 6) * SKETCH_MARGIN + 1)));
    }

    private static void requireSameSize(ImageInfo image, ImageInfo other, String role, String cure) {
        if (!image.shape.equals(other.shape) || image.channels != other.channels || image.frames != other.frames) {
            throw new BadInputException("The " + role + " " + other.name + " has the size " + other.describeSize()
                    + ", but " + image.name + " has " + image.describeSize() + ": " + cure + ".");
        }
    }
}
