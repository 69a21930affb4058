package sfpdeblur.restore.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Grid;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.ForwardingScene;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.restore.Settings;
import sfpdeblur.restore.algorithms.Algorithm;
import sfpdeblur.support.Entries;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Monitor;
import sfpdeblur.tiling.Tiling;

/**
 * All that is settled for one problem before its tiles are solved. It passes through a line of text, which is what a
 * resumed run or a worker of a cluster reads back.
 */
final class Plan {
    private static final String SURVEY = "survey";
    private static final String WHITE = "white";
    private static final String NEGATIVE = "negative";
    private static final String SECONDS = "seconds";

    /** A noise that is given as less than this share of the estimate would have the result fit the noise. */
    private static final double TOO_LOW = 0.75;

    /** By channel and view, of the image that the method sees. */
    final Survey[][] surveys;

    /** The same of the image as the camera saw it. They differ only if there is a negative. */
    final Survey[][] cameras;

    /** What is solved in place of an image with a bright field. */
    final @Nullable Negative negative;

    /** The whole plan as it is stored, with the method's own calibration among it. */
    final Entries entries;

    private final Repairs repairs;
    private final Curve curve;

    /** Reads a plan back. */
    Plan(Layout layout, int problem, Entries entries) {
        this(layout, entries, new Repairs(layout.scene(problem), layout.area(problem), layout.defects, entries));
    }

    private Plan(Layout layout, Entries entries, Repairs repairs) {
        this.repairs = repairs;
        curve = layout.curve();
        this.entries = entries;
        cameras = surveys(layout, entries, SURVEY);
        negative = entries.has(WHITE) ? new Negative(repairs, entries.number(WHITE)) : null;
        surveys = negative == null ? cameras : surveys(layout, entries, NEGATIVE);
    }

    private static Survey[][] surveys(Layout layout, Entries entries, String key) {
        int views = layout.job.views.size();
        Survey[][] surveys = new Survey[layout.channels][views];
        for (int i = 0; i < layout.channels * views; i++) {
            surveys[i / views][i % views] = Survey.fromNumbers(entries.numbers(key + i));
        }
        return surveys;
    }

    /** Looks at a problem, and has the method calibrate itself for tiles with this cell. */
    static Plan make(Layout layout, int problem, Algorithm algorithm, Shape cell, Monitor monitor) {
        long started = System.nanoTime();
        Region context = layout.context(problem);
        Entries entries = new Entries();
        Repairs repairs = Repairs.find(layout.scene(problem), layout.area(problem), layout.defects, entries, monitor);
        Scene scene = repairs.crop(context);
        boolean bridgesPlanes = layout.settings.methodName().equals("auto") || !layout.defects.isEmpty();
        for (int i = 0; i < scene.channels() * scene.views(); i++) {
            int view = i % scene.views();
            PixelType type = layout.job.views.get(view).info().type;
            Survey survey = Survey.of(scene, i / scene.views(), view, type, bridgesPlanes, monitor);
            if (!Double.isNaN(layout.settings.gain())) {
                survey = survey.withGain(layout.settings.gain(), scene.only(i / scene.views(), view));
            }
            survey = algorithm.resurvey(scene.only(i / scene.views(), view), survey, monitor);
            boolean photograph = !layout.curve().isStraight() && scene.shape().depth == 1 && !survey.content.hasSpots();
            entries.put(SURVEY + i, (photograph ? survey.reflected() : survey).toNumbers());
        }
        Survey[][] cameras = surveys(layout, entries, SURVEY);
        if (Negative.isWanted(scene, cameras, layout, monitor)) {
            double white = Negative.white(repairs.crop(layout.area(problem)), layout.settings, monitor);
            surveyNegative(new Negative(scene, white), entries, monitor);
        }
        Plan plan = new Plan(layout, entries, repairs);
        Arrays.stream(plan.surveys).flatMap(Arrays::stream).forEach(survey -> report(survey, layout, monitor));
        Region wanted = layout.wanted(problem);
        // The context of a selection is not its window, so that too is calibrated as tiles are.
        boolean tiled = new Grid(wanted, cell).size() > 1 || !context.shape.equals(layout.tiling.window(wanted).shape);
        long budget = Tiling.budget(layout.settings.memory(), layout.tiling.bytes(cell));
        algorithm.calibrate(layout.within(plan, context), tiled, budget, entries, monitor);
        entries.put(SECONDS, (System.nanoTime() - started) / 1e9);
        return plan;
    }

    private static void surveyNegative(Negative negative, Entries entries, Monitor monitor) {
        entries.put(WHITE, negative.white);
        for (int i = 0; i < negative.channels() * negative.views(); i++) {
            Scene view = negative.only(i / negative.views(), i % negative.views());
            Survey survey = Survey.of(view, 0, 0, PixelType.FLOAT, monitor).emitted(view);
            entries.put(NEGATIVE + i, survey.toNumbers());
        }
    }

    private static void report(Survey survey, Layout layout, Monitor monitor) {
        Settings settings = layout.settings;
        if (Double.isFinite(survey.saturation) && settings.noise() != 0) {
            // The way through a curve and back leaves a rounding error.
            double level = layout.curve().isStraight()
                    ? survey.saturation
                    : new BigDecimal(layout.curve().value(survey.saturation))
                            .round(new MathContext(6))
                            .doubleValue();
            monitor.note("pixels at " + Labels.exact(level) + " count as saturated.");
        }
        if (settings.noise() > 0 && settings.noise() < TOO_LOW * survey.noise) {
            monitor.warn("noise is " + Labels.of(settings.noise()) + ", but the image's seems to be "
                    + Labels.of(survey.noise) + ", so the result will fit that noise: raise it, or leave it out.");
        }
    }

    /** Returns the image as the method sees it: repaired, and with its saturation known. */
    Scene scene() {
        return new ForwardingScene(negative == null ? repairs : negative) {
            @Override
            public double saturation(int channel, int view) {
                return surveys[channel][view].saturation;
            }
        };
    }

    /** Returns the image with its repairs, and never its negative. */
    Scene repaired() {
        return repairs;
    }

    /** Turns what the method made of a window into the result. */
    void undo(int channel, Volume solved, Region window) {
        if (negative != null) {
            negative.invert(solved);
        }
        repairs.undo(channel, solved, window);
        curve.apply(solved);
    }

    /** Returns the time that it took to make. */
    double seconds() {
        return entries.number(SECONDS);
    }
}
