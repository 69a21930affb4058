package sfpdeblur.commands.psf;

import java.util.List;
import sfpdeblur.support.Monitor;

/** A PSF that is computed from numbers. Each is listed once, in {@link PsfModels}. */
interface PsfModel {
    /** Returns the word that chooses it in the {@code psf} option. */
    String name();

    /** Returns the options that it reads. Dialogs show them with it, and they are refused with any other PSF. */
    List<String> options();

    /** Reads its options, and refuses all that can be refused without the image. */
    PsfRecipe recipe(ModelValues values, Monitor monitor);
}
