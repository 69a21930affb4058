package sfpdeblur.commands.task;

import java.util.List;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Report;
import sfpdeblur.restore.Restorer;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** One restoration, with its images open and its PSFs made. */
@Internal
public final class Task implements AutoCloseable {
    private final Restorer restorer;
    private final Job job;
    private final Metadata metadata;
    private final List<Picture> opened;

    Task(Restorer restorer, Job job, Metadata metadata, List<Picture> opened) {
        this.restorer = restorer;
        this.job = job;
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

    /** Refuses what cannot be done, and returns the result's size and type. */
    public ImageInfo check(Monitor monitor) {
        return restorer.check(job, monitor);
    }

    /** Fills the sink, and does not commit it. */
    public List<Report> run(ImageSink sink, Monitor monitor) {
        return restorer.run(job, sink, monitor);
    }

    @Override
    public void close() {
        opened.forEach(Picture::close);
    }
}
