package sfpdeblur.restore.run;

import java.util.ArrayList;
import java.util.List;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.methods.Stop;
import sfpdeblur.observe.Survey;
import sfpdeblur.restore.Report;
import sfpdeblur.restore.ResultType;
import sfpdeblur.restore.algorithms.Algorithm;
import sfpdeblur.restore.quality.Tally;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Monitor;

/** What is said of one channel of one time point, once all its tiles are in. */
final class Verdict {
    /** A mean that changes by less than this share needs no explaining. */
    private static final double BRIGHTER = 0.05;

    final Tally tally = new Tally();
    private final List<Survey> surveys = new ArrayList<>();

    /** Takes the survey of a problem that belongs to it. A stack whose planes are solved one by one has many. */
    void add(Survey survey) {
        surveys.add(survey);
    }

    /** Turns {@code converged} into {@code misfit} if the result does not fit, and explains one that is brighter. */
    void pronounce(Report report, Layout layout, Algorithm algorithm, Monitor monitor) {
        String name = Commentary.name(layout, report.channel(), report.frame());
        double tolerance = surveys.stream()
                .mapToDouble(survey -> algorithm.tolerance(report.noise(), survey))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        if (tally.stop == Stop.CONVERGED && report.residual() > tolerance) {
            tally.stop = Stop.MISFIT;
            monitor.warn(name + " does not fit: the residual is " + Labels.of(Math.rint(10 * report.fit()) / 10)
                    + " times the noise, so do not trust the result's fine structure. The likely causes are a PSF that is"
                    + " too wide or of other optics, a wrong voxel size, range, offset or noise, and an image that was"
                    + " processed. Look at it with diagnose.");
        }
        long clipped = (long) tally.get(Tally.Sum.CLIPPED);
        if (clipped > 0 && layout.settings.type() == ResultType.SAME) {
            monitor.warn(name + ": the input's type clips " + clipped
                    + " of the result's values. To keep them, give type=float and write a TIFF.");
        }
        ImageInfo input = layout.job.info();
        double before = surveys.get(0).mean;
        double after = tally.get(Tally.Sum.LIGHT) / tally.get(Tally.Sum.LIT_PIXELS);
        boolean wholeStack = input.shape.depth > 1 && surveys.size() == 1 && layout.result.shape.equals(input.shape);
        if (wholeStack
                && layout.curve().isStraight()
                && report.frame() == 1
                && before > 0
                && after > (1 + BRIGHTER) * before) {
            monitor.note(name + ": the mean rises from " + Labels.of(before) + " to " + Labels.of(after)
                    + ", by the light that the blur had carried out of the stack"
                    + (Double.isFinite(surveys.get(0).saturation) ? " or beyond saturation." : "."));
        }
    }
}
