package sfpdeblur.commands.psf;

import java.util.Arrays;
import java.util.List;
import sfpdeblur.blur.Psf;
import sfpdeblur.commands.options.Numbers;
import sfpdeblur.linear.Shape;
import sfpdeblur.support.Monitor;

/** A round Gaussian in a square. */
final class GaussianModel implements PsfModel {
    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public List<String> options() {
        return Arrays.asList("sigma", "size");
    }

    @Override
    public PsfRecipe recipe(ModelValues values, Monitor monitor) {
        Shape size = values.size(false);
        if (size != null && (size.width != size.height || size.depth > 1)) {
            throw Numbers.refusal("size", values.text("size"), "one side, since a Gaussian is a square");
        }
        return PsfRecipe.of(Psf.gaussian(values.number("sigma"), size == null ? 0 : size.width));
    }
}
