package sfpdeblur.restore.run;

import java.util.function.Supplier;
import sfpdeblur.image.ImageSink;
import sfpdeblur.linear.Parallel;
import sfpdeblur.support.Entries;

/** What a run has worked out, as its sink remembers it. Work that the sink recalls is not done again. */
final class Notebook {
    private final ImageSink sink;
    private final int threads;

    Notebook(ImageSink sink, int threads) {
        this.sink = sink;
        this.threads = threads;
    }

    boolean has(String key) {
        return sink.recall(key) != null;
    }

    Entries get(String key, Supplier<Entries> work) {
        String line = sink.recall(key);
        if (line != null) {
            return Entries.parse(line);
        }
        Entries entries = Parallel.withThreads(threads, work);
        sink.remember(key, entries.toLine());
        return entries;
    }
}
