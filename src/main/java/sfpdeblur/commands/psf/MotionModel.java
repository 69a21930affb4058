package sfpdeblur.commands.psf;

import java.util.Arrays;
import java.util.List;
import sfpdeblur.blur.Psf;
import sfpdeblur.support.Monitor;

/** Motion at a steady speed along a straight line. */
final class MotionModel implements PsfModel {
    @Override
    public String name() {
        return "motion";
    }

    @Override
    public List<String> options() {
        return Arrays.asList("length", "angle");
    }

    @Override
    public PsfRecipe recipe(ModelValues values, Monitor monitor) {
        return PsfRecipe.of(Psf.motion(values.number("length"), values.number("angle")));
    }
}
