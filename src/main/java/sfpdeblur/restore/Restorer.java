package sfpdeblur.restore;

import java.util.List;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.linear.Region;
import sfpdeblur.restore.algorithms.Algorithm;
import sfpdeblur.restore.algorithms.Algorithms;
import sfpdeblur.restore.run.Commentary;
import sfpdeblur.restore.run.Layout;
import sfpdeblur.restore.run.PsfEstimation;
import sfpdeblur.restore.run.TiledRun;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** Restores images with one set of settings. It keeps its plans from one job to the next, and serves one at a time. */
@Internal
public final class Restorer {
    private final Settings settings;
    private final Algorithm algorithm;

    /** Refuses tuning that the method does not take. */
    public Restorer(Settings settings) {
        this(settings, Algorithms.of(settings));
    }

    /** Takes a method that need not be a registered one. */
    public Restorer(Settings settings, Algorithm algorithm) {
        this.settings = settings;
        this.algorithm = algorithm;
    }

    /** Gives every refusal and warning that needs no pixels, and returns the size and type of the result. */
    public ImageInfo check(Job job, Monitor monitor) {
        algorithm.check(job, monitor);
        Job adapted = adapted(job);
        if (settings.refine() == Refine.ALWAYS) {
            PsfEstimation.warnOfFixed(adapted, monitor);
        }
        Layout layout = layout(adapted);
        layout.requireSmallestTile();
        return layout.result;
    }

    /** Restores a job into a sink of the shape that {@link #check} gave, and leaves the commit to the caller. */
    public List<Report> run(Job job, ImageSink sink, Monitor monitor) {
        return begin(job, sink, monitor).finish();
    }

    /** Chooses the tiles, or takes those of the run that the sink has begun, for a caller who shares out the work. */
    public TiledRun begin(Job job, ImageSink sink, Monitor monitor) {
        Commentary commentary = new Commentary(monitor);
        algorithm.check(job, commentary.alreadyGiven());
        PsfEstimation estimation = PsfEstimation.settle(adapted(job), settings, sink, commentary);
        return new TiledRun(layout(estimation.job), estimation, algorithm, sink, commentary);
    }

    /** Returns a job with the blur that a run would find in place of each that is unknown. */
    public Job identified(Job job, Monitor monitor) {
        return PsfEstimation.identified(job, settings, monitor);
    }

    /** Restores a small region of one frame: of one channel, or of all three if they are colours of a photograph. */
    public MemoryImage preview(Job job, int channel, int frame, Region region, Monitor monitor) {
        boolean colours = job.info().rgb || (settings.colour() == Colour.JOINT && job.info().channels == 3);
        Job small = job.sketch(colours ? 0 : channel, colours ? 3 : 1, frame, region);
        MemoryImage result = new MemoryImage(check(small, Monitor.SILENT));
        run(small, result, monitor);
        return result;
    }

    private Job adapted(Job job) {
        Job adapted = job.withSources(algorithm::adapt);
        Refine refine = settings.refine();
        return refine == Refine.NONE ? adapted : adapted.withSources(source -> source.refined(refine == Refine.ALWAYS));
    }

    private Layout layout(Job job) {
        return new Layout(job, settings, algorithm);
    }
}
