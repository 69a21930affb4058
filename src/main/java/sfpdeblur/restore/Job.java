package sfpdeblur.restore;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.Psf;
import sfpdeblur.image.Excerpt;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSource;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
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

    /** For each view, a PSF for each channel. */
    private final List<List<Psf>> psfs;

    private Job(
            List<ImageSource> views,
            List<List<Psf>> psfs,
            Region region,
            @Nullable ImageSource reference,
            @Nullable Trace trace) {
        this.views = views;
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
        if (views.isEmpty() || psfs.size() != views.size()) {
            throw new BadInputException(
                    "There are " + views.size() + " views and " + psfs.size() + " PSFs: give a PSF for each view.");
        }
        ImageInfo first = views.get(0).info();
        List<List<Psf>> fitted = new ArrayList<>();
        for (int v = 0; v < views.size(); v++) {
            requireSameSize(first, views.get(v).info(), "view", "fuse takes registered views of one size");
            fitted.add(forEachChannel(psfs.get(v), first));
        }
        return new Job(new ArrayList<>(views), fitted, Region.whole(first.shape), null, null);
    }

    /** Makes one channel of an image whose channels are registered views. */
    public static Job fusedChannels(ImageSource image, List<Psf> psfs) {
        ImageInfo info = image.info();
        List<ImageSource> views = new ArrayList<>();
        List<List<Psf>> each = new ArrayList<>();
        for (Psf psf : forEachChannel(psfs, info)) {
            each.add(Collections.singletonList(psf));
            views.add(new Excerpt(image, views.size(), 1, 0, info.frames));
        }
        return fused(views, each);
    }

    /** Restores only a region, using what lies around it. The result has the region's size. */
    public Job region(Region selection) {
        for (int axis = 0; axis < 3; axis++) {
            if (selection.end(axis) <= 0
                    || selection.start(axis) >= info().shape.length(axis)) {
                throw new BadInputException("The selection lies outside " + info().name + ": select a part of it.");
            }
        }
        return new Job(views, psfs, selection.grown(axis -> 0, info().shape), reference, trace);
    }

    /** Compares the input and the result with the sharp image, which has the size of the whole input. */
    public Job reference(ImageSource sharp) {
        requireSameSize(info(), sharp.info(), "reference", "give the sharp copy of the same image");
        return new Job(views, psfs, region, sharp, trace);
    }

    /** Follows the PSNR of the iterates of the first frame. This needs a reference, and a volume that fits memory. */
    public Job traced(Trace listener) {
        return new Job(views, psfs, region, reference, listener);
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

    public Psf psf(int channel, int view) {
        return psfs.get(view).get(channel);
    }

    /** Tells whether no PSF reaches from one plane of a stack to the next, so that each plane is its own problem. */
    public boolean isPlanewise() {
        return info().shape.depth > 1 && psfs.stream().flatMap(List::stream).allMatch(psf -> psf.shape().depth == 1);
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
            parts.add(new Excerpt(views.get(v), firstChannel, channels, frame, 1, near));
            theirs.add(psfs.get(v).subList(firstChannel, firstChannel + channels).stream()
                    .map(psf -> deep ? core(psf) : psf)
                    .collect(Collectors.toList()));
        }
        return new Job(parts, theirs, region, null, null).region(selection.within(near));
    }

    private static Psf core(Psf psf) {
        return psf.middle(Shape.of(
                axis -> Math.min(psf.shape().length(axis), (axis == 2 ? 2 : 6) * SKETCH_MARGIN + 1)));
    }

    /** Returns a PSF for each channel, without what the image cannot use. */
    static List<Psf> forEachChannel(List<Psf> given, ImageInfo image) {
        if (given.size() != 1 && given.size() != image.channels) {
            throw new BadInputException(image.name + " has " + image.channels + " channel"
                    + (image.channels == 1 ? "" : "s") + " and there are " + given.size()
                    + " PSFs: give one for all, or one for each.");
        }
        List<Psf> fitted = new ArrayList<>();
        for (Psf psf : given) {
            Shape size = psf.shape();
            // A single plane is taken to be a thin specimen in focus.
            boolean flatten = image.shape.depth == 1 && size.depth > 1;
            fitted.add((flatten ? psf.middle(new Shape(size.width, size.height, 1)) : psf).trimmed());
        }
        return fitted.size() == 1 ? Collections.nCopies(image.channels, fitted.get(0)) : fitted;
    }

    private static void requireSameSize(ImageInfo image, ImageInfo other, String role, String cure) {
        if (!image.shape.equals(other.shape) || image.channels != other.channels || image.frames != other.frames) {
            throw new BadInputException("The " + role + " " + other.name + " has the size " + other.describeSize()
                    + ", but " + image.name + " has " + image.describeSize() + ": " + cure + ".");
        }
    }
}
