package sfpdeblur.commands.task;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Report;
import sfpdeblur.restore.Restorer;
import sfpdeblur.restore.diagnosis.Diagnosis;
import sfpdeblur.restore.run.TiledRun;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** One restoration, with its images open and its PSFs made. */
@Internal
public final class Task implements AutoCloseable {
    private final Restorer restorer;
    private final Job job;
    private final Metadata metadata;
    private final List<Picture> opened;
    private @Nullable Diagnosis diagnosis;
    private Job used;

    Task(Restorer restorer, Job job, Metadata metadata, List<Picture> opened) {
        this.restorer = restorer;
        this.job = job;
        used = job;
        this.metadata = metadata;
        this.opened = opened;
    }

    public Restorer restorer() {
        return restorer;
    }

    public Job job() {
        return job;
    }

    /** Returns what the result inherits, with the record of its settings. */
    public Metadata metadata() {
        return metadata;
    }

    /** Has the run tell a diagnosis all that it needs, unless given null. Returns this task. */
    public Task diagnosed(@Nullable Diagnosis gatherer) {
        diagnosis = gatherer;
        return this;
    }

    public @Nullable Diagnosis diagnosis() {
        return diagnosis;
    }

    /** Begins the run, for a caller who shares out the work. */
    public TiledRun begin(ImageSink sink, Monitor monitor) {
        return follow(restorer.begin(job, sink, monitor).diagnosed(diagnosis));
    }

    /** Takes a run as this task's own, although a copy of the task may have begun it. Returns the run. */
    public TiledRun follow(TiledRun run) {
        used = run.job();
        return run;
    }

    /** Returns the job with the PSFs that its run has settled on. */
    public Job used() {
        return used;
    }

    /** Refuses what cannot be done, and returns the result's size and type. */
    public ImageInfo check(Monitor monitor) {
        return restorer.check(job, monitor);
    }

    /** Fills the sink, and does not commit it. */
    public List<Report> run(ImageSink sink, Monitor monitor) {
        return begin(sink, monitor).finish();
    }

    @Override
    public void close() {
        opened.forEach(Picture::close);
    }
}
