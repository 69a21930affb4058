package sfpdeblur.estimate;

import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.Psf;
import sfpdeblur.image.Voxel;
import sfpdeblur.linear.Shape;
import sfpdeblur.optics.Microscope;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** The PSF of a microscope's model, on an image's voxels. */
@Internal
public final class MicroscopeSource implements PsfSource {
    private final Microscope microscope;
    private final Voxel voxel;
    private final @Nullable Shape image;

    /** Whether the size is the model's own choice. */
    private final boolean natural;

    private final Psf nominal;
    private @Nullable PsfSource deepened;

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

    @Override
    public PsfSource deepened() {
        if (deepened == null) {
            Shape size = natural && image != null ? microscope.deepened(nominal.shape(), image) : nominal.shape();
            deepened = size.equals(nominal.shape())
                    ? this
                    : new MicroscopeSource(
                            microscope, voxel, image, false, microscope.psfOfSize(voxel, size, Monitor.SILENT));
        }
        return deepened;
    }
}
