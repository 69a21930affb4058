package sfpdeblur.commands.psf;

import java.util.Collections;
import java.util.List;
import sfpdeblur.commands.options.Numbers;
import sfpdeblur.commands.options.Option;
import sfpdeblur.estimate.BlindSource;
import sfpdeblur.linear.Shape;
import sfpdeblur.support.Monitor;

/** The blur that a photograph itself shows. */
final class AutoModel implements PsfModel {
    @Override
    public String name() {
        return Option.AUTO;
    }

    @Override
    public List<String> options() {
        return Collections.singletonList("size");
    }

    @Override
    public PsfRecipe recipe(ModelValues values, Monitor monitor) {
        Shape size = values.size(false);
        if (size != null && (size.width != size.height || size.depth > 1 || size.width < 3)) {
            throw Numbers.refusal("size", values.text("size"), "the longest side that the blur may have, 3 or more");
        }
        int side = size == null ? 0 : size.width;
        return (image, voxel, heard) -> Collections.singletonList(new BlindSource(side));
    }
}
