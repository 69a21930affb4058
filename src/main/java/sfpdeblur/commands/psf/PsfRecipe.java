package sfpdeblur.commands.psf;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.Psf;
import sfpdeblur.estimate.PsfSource;
import sfpdeblur.image.Voxel;
import sfpdeblur.linear.Shape;
import sfpdeblur.support.Monitor;

/** An entry of the {@code psf} option that waits only for the image. */
interface PsfRecipe {
    /** Returns one PSF, or one for each channel. */
    List<PsfSource> psfs(@Nullable Shape image, @Nullable Voxel voxel, Monitor monitor);

    /** Returns the recipe of a PSF that is the same for every image. */
    static PsfRecipe of(Psf psf) {
        return (image, voxel, monitor) -> Collections.singletonList(PsfSource.of(psf));
    }
}
