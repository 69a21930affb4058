package sfpdeblur.restore.run;

import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.linear.Region;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Settings;
import sfpdeblur.support.Entries;
import sfpdeblur.support.ForwardingMonitor;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** Asks each source of a job's PSFs, once for the whole image and all its time points, what the image shows. */
@Internal
public final class PsfEstimation {
    private static final String FOUND = "found";
    private static final String SECONDS = "seconds";

    /** Estimating is taken to last as long as restoring this many time points. */
    private static final double EFFORT = 0.5;

    /** The job with its PSFs settled. */
    public final Job job;

    private final double[] seconds;

    /** The share of the run's progress that has been reported. */
    private final double share;

    private PsfEstimation(Job job, double[] seconds, double share) {
        this.job = job;
        this.seconds = seconds;
        this.share = share;
    }

    /** Warns a user who insists on refining of PSFs in which there is nothing to fit. */
    public static void warnOfFixed(Job job, Monitor monitor) {
        int all = job.info().channels * job.views.size();
        int fixed = all - estimated(job);
        if (fixed > 0) {
            monitor.warn("refine=always leaves " + (fixed == all ? "the PSF" : fixed + " of the " + all + " PSFs")
                    + " as given: only a microscope's model has aberrations to fit"
                    + (job.changesWithDepth() ? ", and only without through." : "."));
        }
    }

    /** Settles the PSFs. What the sink recalls is not estimated again. */
    public static PsfEstimation settle(Job job, Settings settings, ImageSink sink, Monitor monitor) {
        Notebook notebook = new Notebook(sink, settings.threads());
        double[] seconds = new double[job.info().channels];
        double share = EFFORT / (EFFORT + job.info().frames);
        Monitor early = between(0, share, monitor);
        boolean worked = false;
        int done = 0;
        Job settled = job;
        for (int i = 0; i < job.info().channels * job.views.size(); i++) {
            int channel = i / job.views.size();
            int view = i % job.views.size();
            if (job.channelPsf(channel, view).source().estimates()) {
                Monitor part = early.part(done++, estimated(job));
                worked |= !notebook.has("psf-" + i);
                Entries entries = notebook.get("psf-" + i, () -> examine(job, settings, channel, view, part));
                settled = settled.given(channel, view, entries.numbers(FOUND));
                seconds[channel] += entries.number(SECONDS);
            }
        }
        return new PsfEstimation(settled, seconds, worked ? share : 0);
    }

    /** Returns the time that a channel's estimates took, in whichever run made them. */
    double seconds(int channel) {
        return seconds[channel];
    }

    /** Returns the monitor for the rest of the run, whose progress goes on from that of estimating. */
    Monitor rest(Monitor monitor) {
        return share == 0 ? monitor : between(share, 1, monitor);
    }

    private static int estimated(Job job) {
        int count = 0;
        for (int view = 0; view < job.views.size(); view++) {
            for (int channel = 0; channel < job.info().channels; channel++) {
                count += job.channelPsf(channel, view).source().estimates() ? 1 : 0;
            }
        }
        return count;
    }

    private static Entries examine(Job job, Settings settings, int channel, int view, Monitor monitor) {
        monitor.checkCancelled();
        long started = System.nanoTime();
        // What is repaired, and how noisy the image is, is told when its plan is made.
        Monitor quiet = new Monitor() {
            @Override
            public boolean isCancelled() {
                return monitor.isCancelled();
            }
        };
        Scene scene = Repairs.of(job, settings, channel, 0, Region.whole(job.info().shape), quiet)
                .only(0, view);
        Survey survey = Survey.of(scene, 0, 0, job.views.get(view).info().type, quiet);
        if (!Double.isNaN(settings.gain())) {
            survey = survey.withGain(settings.gain(), scene);
        }
        Entries entries = new Entries();
        entries.put(
                FOUND,
                job.channelPsf(channel, view).source().examine(scene, survey, about(job, channel, view, monitor)));
        entries.put(SECONDS, (System.nanoTime() - started) / 1e9);
        monitor.progress(1);
        return entries;
    }

    private static Monitor about(Job job, int channel, int view, Monitor monitor) {
        ImageInfo info = job.info();
        String name = info.name
                + (info.channels > 1 ? ", channel " + (channel + 1) : "")
                + (job.views.size() > 1 ? ", view " + (view + 1) : "");
        return new ForwardingMonitor(monitor) {
            @Override
            public void note(String message) {
                super.note(name + ": " + message);
            }

            @Override
            public void warn(String message) {
                super.warn(name + ": " + message);
            }
        };
    }

    private static Monitor between(double from, double to, Monitor monitor) {
        return new ForwardingMonitor(monitor) {
            @Override
            public void progress(double fraction) {
                super.progress(from * (1 - fraction) + to * fraction);
            }
        };
    }
}
