package sfpdeblur.io.format;

import java.util.Collections;
import java.util.List;
import sfpdeblur.image.ImageSource;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.support.Internal;

/** An image together with what must survive into its result. */
@Internal
public interface Picture extends ImageSource {
    Metadata metadata();

    /** Returns what was assumed or left out in reading it, a sentence each, for the user to see. */
    default List<String> notes() {
        return Collections.emptyList();
    }
}
