package sfpdeblur.restore.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import sfpdeblur.blur.Psf;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.ForwardingScene;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.restore.Colour;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Settings;
import sfpdeblur.support.Monitor;

/**
 * The grey view in which an unknown blur is sought: the job's region of the first time point, of one channel or of a
 * photograph's brightness. That is the mean of the colours, and is saturated wherever one of them is.
 */
final class Subject extends ForwardingScene {
    /** A region with fewer pixels across has too few edges. */
    private static final int LEAST_SIDE = 128;

    private final List<Scene> colours;
    private final double[] saturations;
    private final double top;

    private Subject(Scene nominal, List<Scene> colours, double[] saturations) {
        super(nominal);
        this.colours = colours;
        this.saturations = saturations;
        double highest = Double.NEGATIVE_INFINITY;
        for (double level : saturations) {
            highest = Double.isFinite(level) ? Math.max(highest, level) : highest;
        }
        top = Double.isFinite(highest) ? highest : nominal.saturation(0, 0);
    }

    /** Tells whether a view's channels are the colours of a photograph, which share an unknown blur. */
    static boolean isColoured(Job job, Settings settings, int view) {
        ImageInfo info = job.info();
        boolean coloured = info.channels == 3 && (info.rgb || settings.colour() == Colour.JOINT);
        for (int c = 0; c < info.channels; c++) {
            coloured &= job.channelPsf(c, view).source().isBlind();
        }
        return coloured;
    }

    /** Returns the job's region, grown about its middle where it is too small to show a blur. */
    static Region area(Job job) {
        Shape image = job.info().shape;
        Region region = job.region;
        Shape size = Shape.of(axis -> Math.min(image.length(axis), Math.max(region.shape.length(axis), LEAST_SIDE)));
        return Region.at(
                axis -> {
                    int centred = region.start(axis) - (size.length(axis) - region.shape.length(axis)) / 2;
                    return Math.max(0, Math.min(centred, image.length(axis) - size.length(axis)));
                },
                size);
    }

    static Scene of(Job job, Settings settings, int channel, int view, Monitor monitor) {
        Region area = area(job);
        // Under the wide stand-in for the blur, every fine detail would pass for an outlier.
        Job sharp = job.withKernels(Collections.nCopies(job.psfs().size(), Psf.gaussian(1, 1)));
        int count = isColoured(job, settings, view) ? 3 : 1;
        List<Scene> colours = new ArrayList<>();
        double[] saturations = new double[count];
        PixelType type = job.views.get(view).info().type;
        for (int c = 0; c < count; c++) {
            Scene colour = Repairs.of(sharp, settings, channel + c, 0, area, monitor)
                    .only(0, view)
                    .crop(area);
            colours.add(colour);
            saturations[c] = count == 1 ? Double.POSITIVE_INFINITY : Survey.of(colour, 0, 0, type, monitor).saturation;
        }
        Scene nominal = new JobScene(job, channel, 1, 0, settings.saturation());
        return new Subject(nominal.only(0, view).crop(area), colours, saturations);
    }

    @Override
    public double saturation(int channel, int view) {
        return top;
    }

    @Override
    public Volume read(int channel, int view, Region region) {
        if (colours.size() == 1) {
            return colours.get(0).read(0, 0, region);
        }
        Volume mean = new Volume(region.shape);
        for (int c = 0; c < colours.size(); c++) {
            Volume colour = colours.get(c).read(0, 0, region);
            double level = saturations[c];
            colour.map(value -> value >= level ? Double.POSITIVE_INFINITY : value);
            mean.setSum(1, mean, 1.0 / colours.size(), colour);
        }
        mean.map(value -> Double.isInfinite(value) ? top : value);
        return mean;
    }
}
