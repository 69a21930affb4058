package sfpdeblur.commands.psf;

import java.util.Collections;
import java.util.List;
import sfpdeblur.blur.Psf;
import sfpdeblur.support.Monitor;

/** The uniform disk of a lens that is out of focus. */
final class DiskModel implements PsfModel {
    @Override
    public String name() {
        return "disk";
    }

    @Override
    public List<String> options() {
        return Collections.singletonList("radius");
    }

    @Override
    public PsfRecipe recipe(ModelValues values, Monitor monitor) {
        return PsfRecipe.of(Psf.disk(values.number("radius")));
    }
}
