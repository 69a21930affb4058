package sfpdeblur.experiments;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import sfpdeblur.chart.Montage;
import sfpdeblur.chart.Plot;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSource;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.methods.Stop;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Report;
import sfpdeblur.restore.Restorer;
import sfpdeblur.restore.Settings;
import sfpdeblur.restore.run.TiledRun;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.ForwardingMonitor;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Monitor;

/** Several methods on one image whose sharp original is known. Every table and figure is named {@code compare…}. */
@Internal
public final class Comparison {
    /** The default, the main paper's three methods, the classic one, and the two baselines. */
    public static final List<String> DEFAULT_METHODS = Collections.unmodifiableList(
            Arrays.asList("auto", "kesornprom", "dong", "zhao", "cq", "richardson-lucy", "wiener"));

    private final Findings findings = new Findings();
    private final Map<String, Curves> curves = new LinkedHashMap<>();
    private final Job job;
    private final Montage montage;

    private Comparison(Job job, ImageSource reference) {
        this.job = job;
        Volume[] sharp = MiddlePlane.of(reference, job.region());
        double[] range = reference.info().type == PixelType.UINT8 ? new double[] {0, 255} : MiddlePlane.range(sharp);
        ImageInfo info = job.input().info();
        String title =
                info.name + (info.shape.depth > 1 ? ", middle slice" : "") + (info.frames > 1 ? ", frame 1" : "");
        montage = new Montage("compare-montage", title, range[0], range[1]);
        montage.add("Reference", sharp);
        montage.add("Input", MiddlePlane.of(job.input(), job.region()));
    }

    /**
     * Runs the methods, or every one for the name {@code all}. Each takes from the settings what applies to it. The
     * curves and the montage are of the first frame.
     */
    public static Findings run(Job job, List<String> methods, Settings settings, Monitor monitor) {
        ImageSource reference = job.reference();
        if (reference == null) {
            throw new BadInputException("compare measures against the sharp image: give it as the reference.");
        }
        Monitor once = withoutRepeats(monitor);
        Map<String, Restorer> restorers = new LinkedHashMap<>();
        List<Settings> lineup = Lineup.of(methods, settings);
        for (Settings own : lineup) {
            Restorer restorer = new Restorer(own);
            restorer.check(job, once);
            restorers.put(own.methodName(), restorer);
        }
        // All methods get the same blur, and the search for it is in no method's time.
        Job known = new Restorer(lineup.get(0)).identified(job, once);
        Comparison comparison = new Comparison(known, reference);
        Lineup.oneOfEachKind(lineup).forEach(own -> warmUp(known, own, once));
        int done = 0;
        for (Map.Entry<String, Restorer> entry : restorers.entrySet()) {
            comparison.add(entry.getKey(), entry.getValue(), once.part(done++, restorers.size()));
        }
        return comparison.finish();
    }

    /** Restores a corner first, so that a method's times do not include the compiling of what its kind shares. */
    private static void warmUp(Job job, Settings settings, Monitor monitor) {
        Region whole = job.region();
        Region corner =
                Region.at(whole::start, Shape.of(axis -> Math.min(whole.shape.length(axis), axis < 2 ? 128 : 4)));
        monitor.checkCancelled();
        new Restorer(settings.tuning("").iterations(30)).preview(job, 0, 0, corner, Monitor.SILENT);
    }

    private void add(String method, Restorer restorer, Monitor monitor) {
        Curves traced = new Curves();
        MiddlePlane result = new MiddlePlane(restorer.check(job, Monitor.SILENT));
        List<Report> reports;
        try {
            reports = begin(restorer, traced, result, monitor).finish();
        } catch (ArithmeticException diverged) {
            monitor.warn(String.valueOf(diverged.getMessage()));
            new Row()
                    .with("Image", job.input().info().name)
                    .with("Method", method)
                    .with("Stop", Labels.of(Stop.DIVERGED))
                    .addTo(findings.table("compare"));
            return;
        }
        reports.forEach(report -> findings.table("compare").add(report.row()));
        reports.stream().filter(report -> report.frame() == 1).forEach(traced::complete);
        curves.put(method, traced);
        double psnr = reports.stream()
                .filter(r -> r.frame() == 1)
                .mapToDouble(Report::psnr)
                .average()
                .orElse(0);
        montage.add(String.format(Locale.ROOT, "%s, %.2f dB", method, psnr), result.channels());
    }

    private TiledRun begin(Restorer restorer, Curves traced, MiddlePlane result, Monitor monitor) {
        try {
            return restorer.begin(job.traced(traced), result, monitor);
        } catch (BadInputException inPieces) {
            // The job has passed its check, so only the tracing can have been refused.
            monitor.warn("The image is restored in tiles or plane by plane, so the curves show only their two ends.");
            return restorer.begin(job, result, monitor);
        }
    }

    private Findings finish() {
        if (curves.isEmpty()) {
            throw new ArithmeticException("Every method diverged: give a smaller step in tuning.");
        }
        ImageInfo info = job.input().info();
        for (int c = 0; c < info.channels; c++) {
            String title =
                    info.name + ", " + (info.rgb ? new String[] {"red", "green", "blue"}[c] : "channel " + (c + 1));
            Plot byIteration = new Plot("compare-iterations-" + (c + 1), title, "Iteration", "PSNR (dB)");
            Plot byTime = new Plot("compare-time-" + (c + 1), title, "Seconds", "PSNR (dB)");
            for (Map.Entry<String, Curves> entry : curves.entrySet()) {
                entry.getValue().draw(entry.getKey(), c, byIteration, byTime, findings.table("compare-curves"));
            }
            findings.add(byIteration);
            findings.add(byTime);
        }
        findings.add(montage);
        return findings;
    }

    /** Each method estimates the same noise, and would say so again. */
    private static Monitor withoutRepeats(Monitor monitor) {
        Set<String> said = new HashSet<>();
        return new ForwardingMonitor(monitor) {
            @Override
            public void note(String message) {
                if (said.add(message)) {
                    super.note(message);
                }
            }

            @Override
            public void warn(String message) {
                if (said.add(message)) {
                    super.warn(message);
                }
            }
        };
    }
}
