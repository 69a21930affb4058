package sfpdeblur.commands.psf;

import java.util.ArrayList;
import java.util.List;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;

/** What an entry of the {@code psf} option can be. */
@Internal
public enum PsfModel {
    MOTION,
    GAUSSIAN,
    DISK,
    WIDEFIELD,
    CONFOCAL,
    /** No model, but a file or an open image. */
    IMAGE;

    public static PsfModel of(String entry) {
        for (PsfModel model : values()) {
            if (model.name().equalsIgnoreCase(entry.trim())) {
                return model;
            }
        }
        return IMAGE;
    }

    public static List<String> names() {
        List<String> names = new ArrayList<>();
        for (PsfModel model : values()) {
            if (model != IMAGE) {
                names.add(Labels.of(model));
            }
        }
        return names;
    }
}
