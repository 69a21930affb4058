package sfpdeblur.restore.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.Psf;
import sfpdeblur.blur.PsfField;
import sfpdeblur.blur.PsfSeries;
import sfpdeblur.estimate.PsfSource;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;

/** The PSF of one view of one channel: the nominal one of its source, until that has had its say. It is immutable. */
@Internal
public final class ChannelPsf {
    private final PsfSource source;
    private final boolean plane;

    /** The source's nominal PSF, without what the image cannot use. */
    private final Psf nominal;

    private final PsfField field;

    private ChannelPsf(PsfSource source, boolean plane, Psf nominal, PsfField field) {
        this.source = source;
        this.plane = plane;
        this.nominal = nominal;
        this.field = field;
    }

    /** Returns a PSF for each channel, from one source for all or one for each. */
    public static List<ChannelPsf> forEachChannel(List<PsfSource> given, ImageInfo image) {
        if (given.size() != 1 && given.size() != image.channels) {
            throw new BadInputException(image.name + " has " + image.channels + " channel"
                    + (image.channels == 1 ? "" : "s") + " and there are " + given.size()
                    + " PSFs: give one for all, or one for each.");
        }
        boolean plane = image.shape.depth == 1;
        List<ChannelPsf> psfs = new ArrayList<>();
        for (PsfSource source : given) {
            if (source.isBlind() && !plane) {
                throw new BadInputException(image.name + " is a stack of " + image.shape.depth
                        + " planes, and psf=auto finds only a photograph's blur: give psf=widefield or psf=confocal"
                        + " with na and wavelength, or an image of the PSF.");
            }
            psfs.add(of(source, plane));
        }
        return psfs.size() == 1 ? Collections.nCopies(image.channels, psfs.get(0)) : psfs;
    }

    private static ChannelPsf of(PsfSource source, boolean plane) {
        return new ChannelPsf(source, plane, inFocus(source.nominal(), plane).trimmed(), source.given(new double[0]));
    }

    /** Returns the PSF of a changed source. */
    public ChannelPsf from(UnaryOperator<PsfSource> change) {
        PsfSource changed = change.apply(source);
        return changed.equals(source) ? this : of(changed, plane);
    }

    /** A single plane is taken to be a thin specimen in focus. */
    private static Psf inFocus(Psf psf, boolean plane) {
        Shape size = psf.shape();
        return plane && size.depth > 1 ? psf.middle(new Shape(size.width, size.height, 1)) : psf;
    }

    public PsfSource source() {
        return source;
    }

    /** Returns the PSF as it was before its source looked at the image. */
    public Psf nominal() {
        return nominal;
    }

    /** Returns the PSF that follows from what the source found in the image. */
    public ChannelPsf given(double[] found) {
        return new ChannelPsf(source, plane, nominal, source.given(found));
    }

    @SuppressWarnings("ReferenceEquality") // Comparing the weights would cost more than it saves.
    public Psf at(Region place) {
        Psf psf = field.at(place);
        return psf == source.nominal() ? nominal : inFocus(psf, plane).trimmed();
    }

    /** Returns the PSF of each plane if that changes with depth, and else null. */
    public @Nullable PsfSeries byDepth() {
        return field.byDepth();
    }
}
