package sfpdeblur.restore.run;

import java.util.function.BiPredicate;
import sfpdeblur.estimate.PsfSource;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Region;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Settings;
import sfpdeblur.support.Entries;
import sfpdeblur.support.ForwardingMonitor;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/**
 * Asks each source of a job's PSFs, once for all tiles and time points, what the image shows. A blind one is shown the
 * {@link Subject}, and any other the whole image.
 */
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

    /** Returns a job with the PSF that the image shows in place of each blind source, for several runs to share. */
    public static Job identified(Job job, Settings settings, Monitor monitor) {
        Job settled = job;
        for (int i = 0; i < job.info().channels * job.views.size(); i++) {
            int channel = i / job.views.size();
            int view = i % job.views.size();
            if (job.channelPsf(channel, view).source().isBlind() && isAsked(job, settings, channel, view)) {
                Entries entries =
                        Parallel.withThreads(settings.threads(), () -> examine(job, settings, channel, view, monitor));
                settled = given(settled, settings, channel, view, entries);
            }
        }
        return job.withKernels(settled.psfs());
    }

    /** Warns a user who insists on refining of PSFs in which there is nothing to fit. */
    public static void warnOfFixed(Job job, Monitor monitor) {
        int all = job.info().channels * job.views.size();
        int fixed = all
                - count(
                        job,
                        (channel, view) ->
                                isRefined(job.channelPsf(channel, view).source()));
        if (fixed > 0) {
            monitor.warn("refine=always leaves " + (fixed == all ? "the PSF" : fixed + " of the " + all + " PSFs")
                    + (job.isBlind() ? " unrefined" : " as given")
                    + ": only a microscope's model has aberrations to fit"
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
            if (isAsked(job, settings, channel, view)) {
                Monitor part = early.part(done++, count(job, (c, v) -> isAsked(job, settings, c, v)));
                worked |= !notebook.has("psf-" + i);
                Entries entries = notebook.get("psf-" + i, () -> examine(job, settings, channel, view, part));
                settled = given(settled, settings, channel, view, entries);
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

    private static boolean isRefined(PsfSource source) {
        return source.estimates() && !source.isBlind();
    }

    /** The first colour of a photograph is asked for all three. */
    private static boolean isAsked(Job job, Settings settings, int channel, int view) {
        return job.channelPsf(channel, view).source().estimates()
                && (channel == 0 || !Subject.isColoured(job, settings, view));
    }

    private static Job given(Job job, Settings settings, int channel, int view, Entries entries) {
        Job settled = job;
        for (int c = 0; c < (Subject.isColoured(job, settings, view) ? 3 : 1); c++) {
            settled = settled.given(channel + c, view, entries.numbers(FOUND));
        }
        return settled;
    }

    private static int count(Job job, BiPredicate<Integer, Integer> channelAndView) {
        int count = 0;
        for (int view = 0; view < job.views.size(); view++) {
            for (int channel = 0; channel < job.info().channels; channel++) {
                count += channelAndView.test(channel, view) ? 1 : 0;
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
        PsfSource source = job.channelPsf(channel, view).source();
        Monitor named = about(job, Subject.isColoured(job, settings, view) ? -1 : channel, view, monitor);
        if (source.isBlind()) {
            announce(job, Subject.area(job), named);
        }
        Scene scene = source.isBlind()
                ? Subject.of(job, settings, channel, view, quiet)
                : Repairs.of(job, settings, channel, 0, Region.whole(job.info().shape), quiet)
                        .only(0, view);
        Survey survey = Survey.of(scene, 0, 0, job.views.get(view).info().type, quiet);
        if (!Double.isNaN(settings.gain())) {
            survey = survey.withGain(settings.gain(), scene);
        }
        Entries entries = new Entries();
        entries.put(FOUND, source.examine(scene, survey, named));
        entries.put(SECONDS, (System.nanoTime() - started) / 1e9);
        monitor.progress(1);
        return entries;
    }

    private static void announce(Job job, Region area, Monitor monitor) {
        if (!area.equals(job.region)) {
            monitor.note("the region is too small to show its blur, which is sought in " + area.x + "," + area.y + ","
                    + area.shape.width + "," + area.shape.height + ".");
        }
        if (job.info().frames > 1) {
            monitor.warn("the blur of the first time point serves all " + job.info().frames
                    + ". If it changes, as shake does, restore them as a folder of single images.");
        }
    }

    /** Names the image in each message, and the channel unless that is negative. */
    private static Monitor about(Job job, int channel, int view, Monitor monitor) {
        ImageInfo info = job.info();
        String name = info.name
                + (info.channels > 1 && channel >= 0 ? ", channel " + (channel + 1) : "")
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
