package sfpdeblur.restore.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.linear.Grid;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.restore.Report;
import sfpdeblur.restore.algorithms.Algorithm;
import sfpdeblur.restore.algorithms.Outcome;
import sfpdeblur.restore.quality.Scoring;
import sfpdeblur.restore.quality.Tally;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Entries;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Monitor;
import sfpdeblur.tiling.Memory;
import sfpdeblur.tiling.Tiling;

/**
 * A job under way: some problems, each cut into the same tiles.
 *
 * <p>A problem is calibrated once, and its tiles are then independent. What each step yields is remembered by the sink,
 * and a step that the sink recalls is not repeated. So a killed run resumes, and several processes, each with its own
 * run on one store, can share the work.
 */
@Internal
public final class TiledRun {
    private static final String SECONDS = "seconds";

    private final Layout layout;
    private final Algorithm algorithm;
    private final ImageSink sink;
    private final Monitor monitor;
    private final Scoring scoring;
    private final Shape cell;
    /** The calibration at hand, for a sink that remembers nothing. */
    private final Map<String, Entries> calibrations = new HashMap<>();

    public TiledRun(Layout layout, Algorithm algorithm, ImageSink sink, Monitor monitor) {
        this.layout = layout;
        this.algorithm = algorithm;
        this.sink = sink;
        this.monitor = monitor;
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

    public int problems() {
        return layout.problems();
    }

    /** Returns the number of tiles in each problem. */
    public int tiles() {
        return cells(0).size();
    }

    /** Estimates what all tiles of a problem share. Do this once before its tiles are shared out. */
    public void calibrate(int problem) {
        calibration(problem, monitor);
    }

    public boolean isFinished(int problem, int tile) {
        return sink.recall(key(problem, tile)) != null;
    }

    /** Restores a tile into the sink, unless that has it already. */
    public void restore(int problem, int tile) {
        tile(problem, tile, calibration(problem, monitor), monitor);
    }

    /** Does whatever is left to do, and returns a report for each frame and channel. */
    public List<Report> finish() {
        announce();
        ImageInfo info = layout.result;
        Tally[] tallies = new Tally[info.frames * info.channels];
        for (int problem = 0; problem < problems(); problem++) {
            Monitor part = monitor.part(problem, problems());
            Entries calibration = calibration(problem, part);
            int first = layout.frame(problem) * info.channels + layout.firstChannel(problem);
            for (int tile = 0; tile < tiles(); tile++) {
                Entries done = tile(problem, tile, calibration, part.part(tile, tiles()));
                for (int c = 0; c < layout.channels; c++) {
                    tallies[first + c] = tallies[first + c] == null ? new Tally() : tallies[first + c];
                    tallies[first + c].add(Tally.load(done, c));
                }
            }
        }
        List<Report> reports = new ArrayList<>();
        for (int i = 0; i < tallies.length; i++) {
            boolean compared = layout.job.reference != null;
            reports.add(new Report(
                    info.name, i % info.channels, i / info.channels, layout.settings.methodName(), tallies[i], compared));
        }
        monitor.progress(1);
        return reports;
    }

    private void announce() {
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

    private Entries remembered(String key, Supplier<Entries> work) {
        String line = sink.recall(key);
        if (line != null) {
            return Entries.parse(line);
        }
        Entries entries = layout.withThreads(work);
        sink.remember(key, entries.toLine());
        return entries;
    }

    private Entries calibration(int problem, Monitor part) {
        String key = "calibration-" + problem;
        calibrations.keySet().removeIf(other -> !other.equals(key));
        return calibrations.computeIfAbsent(key, absent -> remembered(key, () -> estimate(problem, part)));
    }

    private Entries estimate(int problem, Monitor part) {
        long started = System.nanoTime();
        Monitor about = Commentary.about(part, layout, problem);
        Region context = layout.context(problem);
        Scene scene = layout.scene(problem).crop(context);
        Entries calibration = new Entries();
        for (int i = 0; i < scene.channels() * scene.views(); i++) {
            int view = i % scene.views();
            Survey survey = Survey.of(
                    scene, i / scene.views(), view, layout.job.views.get(view).info().type, about);
            calibration.put("survey" + i, survey.toNumbers());
            if (Double.isFinite(survey.saturation) && layout.settings.noise() != 0) {
                about.note("pixels at " + Labels.of(survey.saturation) + " count as saturated.");
            }
        }
        // The context of a selection is not its window, so that too is calibrated as tiles are.
        boolean tiled = tiles() > 1 || !context.shape.equals(layout.tiling.window(layout.wanted(problem)).shape);
        long budget = Tiling.budget(layout.settings.memory(), layout.tiling.bytes(cell));
        algorithm.calibrate(layout.within(problem, context, surveys(calibration)), tiled, budget, calibration, about);
        calibration.put(SECONDS, (System.nanoTime() - started) / 1e9);
        return calibration;
    }

    private Survey[][] surveys(Entries calibration) {
        int views = layout.job.views.size();
        Survey[][] surveys = new Survey[layout.channels][views];
        for (int i = 0; i < layout.channels * views; i++) {
            surveys[i / views][i % views] = new Survey(calibration.numbers("survey" + i));
        }
        return surveys;
    }

    private Entries tile(int problem, int tile, Entries calibration, Monitor part) {
        part.checkCancelled();
        return remembered(key(problem, tile), () -> {
            Region kept = cells(problem).cell(tile);
            Region window = layout.tiling.window(kept);
            int frame = layout.frame(problem);
            int first = layout.firstChannel(problem);
            Scoring.Clock clock =
                    scoring.start(first, layout.channels, frame, window, kept, calibration.number(SECONDS) / tiles());
            List<Outcome> outcomes = algorithm.solve(
                    layout.within(problem, window, surveys(calibration)), calibration, part, clock.watcher());
            double seconds = clock.stop(outcomes) / outcomes.size();
            Entries done = new Entries();
            for (int c = 0; c < outcomes.size(); c++) {
                Outcome outcome = outcomes.get(c);
                if (!Double.isFinite(outcome.image.norm())) {
                    throw new ArithmeticException("The result overflowed 32-bit floats: scale the image down.");
                }
                boolean all = kept.shape.equals(window.shape);
                sink.write(
                        first + c,
                        frame,
                        kept.within(layout.job.region),
                        all ? outcome.image : outcome.image.crop(kept.within(window)));
                Tally tally = new Tally(outcome, kept.shape.size(), seconds);
                scoring.compare(first + c, frame, outcome.image, window, kept, tally);
                tally.store(done, c);
            }
            return done;
        });
    }
}
