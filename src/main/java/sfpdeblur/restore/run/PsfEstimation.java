package sfpdeblur.restore.run;

import sfpdeblur.image.ImageSink;
import sfpdeblur.linear.Region;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Settings;
import sfpdeblur.support.Entries;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** Asks each source of a job's PSFs, once for the whole image and all its time points, what the image shows. */
@Internal
public final class PsfEstimation {
    private static final String FOUND = "found";

    private PsfEstimation() {}

    /** Warns a user who insists on refining of PSFs in which there is nothing to fit. */
    public static void warnOfFixed(Job job, Monitor monitor) {
        int all = job.info().channels * job.views.size();
        int fixed = 0;
        for (int i = 0; i < all; i++) {
            fixed += job.channelPsf(i / job.views.size(), i % job.views.size())
                            .source()
                            .estimates()
                    ? 0
                    : 1;
        }
        if (fixed > 0) {
            monitor.warn("refine=always leaves " + (fixed == all ? "the PSF" : fixed + " of the " + all + " PSFs")
                    + " as given: only a microscope's model has aberrations to fit.");
        }
    }

    /** Returns the job with its PSFs settled. What the sink recalls is not estimated again. */
    public static Job settle(Job job, Settings settings, ImageSink sink, Monitor monitor) {
        Notebook notebook = new Notebook(sink, settings.threads());
        Job settled = job;
        for (int i = 0; i < job.info().channels * job.views.size(); i++) {
            int channel = i / job.views.size();
            int view = i % job.views.size();
            if (job.channelPsf(channel, view).source().estimates()) {
                Entries entries = notebook.get("psf-" + i, () -> examine(job, settings, channel, view, monitor));
                settled = settled.given(channel, view, entries.numbers(FOUND));
            }
        }
        return settled;
    }

    private static Entries examine(Job job, Settings settings, int channel, int view, Monitor monitor) {
        Scene scene = Repairs.of(job, settings, channel, 0, Region.whole(job.info().shape), monitor)
                .only(0, view);
        Survey survey = Survey.of(scene, 0, 0, job.views.get(view).info().type, monitor);
        Entries entries = new Entries();
        entries.put(FOUND, job.channelPsf(channel, view).source().examine(scene, survey, monitor));
        return entries;
    }
}
