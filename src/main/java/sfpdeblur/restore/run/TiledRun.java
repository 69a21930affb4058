package sfpdeblur.restore.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.linear.Grid;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Report;
import sfpdeblur.restore.algorithms.Algorithm;
import sfpdeblur.restore.algorithms.Outcome;
import sfpdeblur.restore.algorithms.Problem;
import sfpdeblur.restore.diagnosis.Diagnosis;
import sfpdeblur.restore.diagnosis.SolvedTile;
import sfpdeblur.restore.quality.Scoring;
import sfpdeblur.restore.quality.Tally;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Entries;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;
import sfpdeblur.tiling.Memory;

/**
 * A job under way: some problems, each cut into the same tiles.
 *
 * <p>A problem is calibrated once, and its tiles are then independent. What each step yields is remembered by the sink,
 * and a step that the sink recalls is not repeated. So a killed run resumes, and several processes, each with its own
 * run on one store, can share the work.
 */
@Internal
public final class TiledRun {

    private final Layout layout;
    private final PsfEstimation estimation;
    private final Algorithm algorithm;
    private final ImageSink sink;
    private final Notebook notebook;
    private final Monitor monitor;
    private final Scoring scoring;
    private final Shape cell;
    /** The plan at hand by its problem, for a sink that remembers nothing. */
    private final Map<Integer, Plan> plans = new HashMap<>();

    private @Nullable Diagnosis diagnosis;

    public TiledRun(Layout layout, PsfEstimation estimation, Algorithm algorithm, ImageSink sink, Monitor monitor) {
        this.layout = layout;
        this.estimation = estimation;
        this.algorithm = algorithm;
        this.sink = sink;
        notebook = new Notebook(sink, layout.settings.threads());
        this.monitor = estimation.rest(monitor);
        scoring = new Scoring(layout.job, layout.result.type);
        Shape chosen = layout.tiling.choose(layout.settings.memory());
        cell = sink.adoptTiles(chosen);
        if (!cell.equals(chosen)) {
            layout.tiling.require(cell, layout.settings.memory());
        }
        if (layout.job.trace != null && (tiles() > 1 || layout.job.isPlanewise())) {
            throw new BadInputException("Curves need a volume that is restored in one piece: use a smaller image"
                    + (layout.job.isPlanewise() ? ", one plane or a 3D PSF." : " or more memory."));
        }
    }

    /** Has each tile sketch itself, and {@link #finish} gather the sketches, unless given null. Returns this run. */
    public TiledRun diagnosed(@Nullable Diagnosis gatherer) {
        diagnosis = gatherer;
        return this;
    }

    /** Returns the job with its PSFs settled. */
    public Job job() {
        return layout.job;
    }

    public int problems() {
        return layout.problems();
    }

    /** Returns the number of tiles in each problem. */
    public int tiles() {
        return cells(0).size();
    }

    /** Estimates what all tiles of a problem share. Do this once before its tiles are shared out. */
    public void calibrate(int problem) {
        plan(problem, monitor);
    }

    public boolean isFinished(int problem, int tile) {
        return notebook.has(key(problem, tile));
    }

    /** Restores a tile into the sink, unless that has it already. */
    public void restore(int problem, int tile) {
        tile(problem, tile, plan(problem, monitor), monitor);
    }

    /** Does whatever is left to do, and returns a report for each frame and channel. */
    public List<Report> finish() {
        announce();
        ImageInfo info = layout.result;
        Verdict[] verdicts = new Verdict[info.frames * info.channels];
        Arrays.setAll(verdicts, i -> new Verdict());
        for (int c = 0; c < info.channels; c++) {
            verdicts[c].tally.addSeconds(estimation.seconds(c));
        }
        RepairLog log = new RepairLog(layout, monitor);
        for (int problem = 0; problem < problems(); problem++) {
            Monitor part = monitor.part(problem, problems());
            Plan plan = plan(problem, part);
            log.add(problem, plan);
            int first = layout.frame(problem) * info.channels + layout.firstChannel(problem);
            for (int c = 0; c < layout.channels; c++) {
                verdicts[first + c].add(plan.cameras[c][0]);
                verdicts[first + c].tally.add(Problem.noise(plan.cameras[c][0], layout.settings));
            }
            for (int tile = 0; tile < tiles(); tile++) {
                Entries done = tile(problem, tile, plan, part.part(tile, tiles()));
                for (int c = 0; c < layout.channels; c++) {
                    verdicts[first + c].tally.add(Tally.load(done, c));
                    if (diagnosis != null && Diagnosis.shows(layout.firstChannel(problem), layout.frame(problem))) {
                        diagnosis.add(layout.job, first + c, done, c);
                    }
                }
            }
        }
        log.finish();
        List<Report> reports = new ArrayList<>();
        for (int i = 0; i < verdicts.length; i++) {
            boolean compared = layout.job.reference != null;
            reports.add(new Report(
                    info.name,
                    i % info.channels,
                    i / info.channels,
                    layout.settings.methodName(),
                    verdicts[i].tally,
                    compared));
            verdicts[i].pronounce(reports.get(i), layout, algorithm, monitor);
        }
        if (diagnosis != null) {
            diagnosis.finish(layout.job, reports, monitor);
        }
        monitor.progress(1);
        return reports;
    }

    private void announce() {
        if (!layout.curve().isStraight()) {
            monitor.note(layout.result.name + ": " + layout.curve().note());
        }
        if (layout.job.isPlanewise()) {
            monitor.note("The PSF is 2D, so each plane of the stack is restored on its own.");
        }
        if (tiles() > 1) {
            monitor.note("Restoring in " + tiles() + " tiles of " + cell + ", to work within "
                    + Memory.megabytes(layout.tiling.bytes(cell)) + " MB.");
        }
        long finished = 0;
        for (long i = 0; i < (long) problems() * tiles(); i++) {
            finished += isFinished((int) (i / tiles()), (int) (i % tiles())) ? 1 : 0;
        }
        if (finished > 0) {
            monitor.note("Resuming: " + finished + " of " + (long) problems() * tiles() + " tiles are finished.");
        }
    }

    private Grid cells(int problem) {
        return new Grid(layout.wanted(problem), cell);
    }

    private static String key(int problem, int tile) {
        return "tile-" + problem + "-" + tile;
    }

    private Plan plan(int problem, Monitor part) {
        plans.keySet().removeIf(other -> other != problem);
        Plan plan = plans.get(problem);
        if (plan == null) {
            Entries stored = notebook.get("calibration-" + problem, () -> {
                Plan made = Plan.make(layout, problem, algorithm, cell, Commentary.about(part, layout, problem));
                plans.put(problem, made);
                return made.entries;
            });
            plan = plans.computeIfAbsent(
                    problem, absent -> layout.withThreads(() -> new Plan(layout, problem, stored)));
        }
        return plan;
    }

    /** Shows a watcher the iterates as the results that they would give. */
    private static Algorithm.@Nullable Watcher undoing(Algorithm.@Nullable Watcher watcher, Plan plan, Region window) {
        if (watcher == null) {
            return null;
        }
        return (iteration, iterate) -> watcher.watch(iteration, channel -> {
            Volume image = iterate.apply(channel);
            plan.undo(channel, image, window);
            return image;
        });
    }

    private Entries tile(int problem, int tile, Plan plan, Monitor part) {
        part.checkCancelled();
        return notebook.get(key(problem, tile), () -> {
            Region kept = cells(problem).cell(tile);
            Region window = layout.tiling.window(kept);
            int frame = layout.frame(problem);
            int first = layout.firstChannel(problem);
            Scoring.Clock clock = scoring.start(first, layout.channels, frame, window, kept, plan.seconds() / tiles());
            boolean sketched = diagnosis != null && Diagnosis.shows(first, frame);
            List<Outcome> outcomes = algorithm.solve(
                    layout.within(plan, window).keepingResiduals(sketched),
                    plan.entries,
                    part,
                    undoing(clock.watcher(), plan, window));
            for (int c = 0; c < outcomes.size(); c++) {
                plan.undo(c, outcomes.get(c).image, window);
            }
            double seconds = clock.stop(outcomes) / outcomes.size();
            Entries done = new Entries();
            for (int c = 0; c < outcomes.size(); c++) {
                Outcome outcome = outcomes.get(c);
                if (!Double.isFinite(outcome.image.norm())) {
                    throw new ArithmeticException("The result overflowed 32-bit floats: scale the image down.");
                }
                Volume image =
                        kept.shape.equals(window.shape) ? outcome.image : outcome.image.crop(kept.within(window));
                sink.write(first + c, frame, kept.within(layout.job.region), image);
                Tally tally = new Tally(outcome, kept.shape.size(), seconds);
                if (layout.job.info().shape.depth > 1) {
                    tally.addLight(image);
                }
                tally.addClipped(image, layout.result.type);
                scoring.compare(first + c, frame, outcome.image, window, kept, tally);
                tally.store(done, c);
                if (sketched) {
                    new SolvedTile(
                                    layout.job,
                                    layout.scene(problem),
                                    plan.repaired(),
                                    plan.negative != null,
                                    layout.curve()::value,
                                    window,
                                    kept)
                            .sketch(c, outcome, plan.cameras[c][0], layout.settings, done);
                }
            }
            return done;
        });
    }
}
