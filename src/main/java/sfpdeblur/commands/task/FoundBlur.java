package sfpdeblur.commands.task;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import sfpdeblur.blur.Psf;
import sfpdeblur.commands.options.Option;
import sfpdeblur.commands.options.Options;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Restorer;
import sfpdeblur.support.ForwardingMonitor;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** The blur that the previews of one image last found. It is sought again only when the search would differ. */
@Internal
public final class FoundBlur {
    /** The options that change what the search is shown, or what it may find. */
    private static final List<String> HEEDED =
            Arrays.asList("psf", "size", "colour", "fuse", "mask", "saturation", "gain", "repair", "gamma", "upright");

    private List<Object> foundFor = Collections.emptyList();
    private List<Psf> found = Collections.emptyList();
    private String doubt = "";
    private volatile boolean searching;

    /** Tells any thread whether a search is under way. */
    public boolean isSearching() {
        return searching;
    }

    /** Returns the warnings of the last search, or nothing. */
    String doubt() {
        return doubt;
    }

    /** Returns the job with the blur that its region shows in place of each that is unknown. */
    Job identified(Job job, Restorer restorer, Options options, Monitor monitor) {
        List<Object> key = new ArrayList<>();
        key.add(job.region());
        key.add(options.get("method").isChanged());
        options.all().stream()
                .filter(option -> HEEDED.contains(option.name()))
                .map(Option::text)
                .forEach(key::add);
        if (!key.equals(foundFor)) {
            List<String> warnings = new ArrayList<>();
            searching = true;
            try {
                monitor.progress(0);
                found = restorer.identified(job, new ForwardingMonitor(monitor) {
                            @Override
                            public void warn(String message) {
                                warnings.add(message);
                            }
                        })
                        .psfs();
            } finally {
                searching = false;
            }
            doubt = String.join(" ", warnings);
            foundFor = key;
        }
        return job.withKernels(found);
    }
}
