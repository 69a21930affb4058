package sfpdeblur.commands.folder;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sfpdeblur.support.Internal;

/** What became of one file of a folder: it was restored and has rows, it failed, or it was finished already. */
@Internal
public final class FileOutcome implements Serializable {
    private static final long serialVersionUID = 1;

    static final FileOutcome SKIPPED = new FileOutcome(Collections.emptyList(), null);

    final ArrayList<Map<String, Object>> rows;
    final @Nullable String failure;

    FileOutcome(List<Map<String, Object>> rows, @Nullable String failure) {
        this.rows = new ArrayList<>(rows);
        this.failure = failure;
    }
}
