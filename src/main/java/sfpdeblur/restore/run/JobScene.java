package sfpdeblur.restore.run;

import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.Psf;
import sfpdeblur.blur.PsfSeries;
import sfpdeblur.image.ImageSource;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Scene;
import sfpdeblur.restore.Job;
import sfpdeblur.support.Internal;

/** Some channels of one frame of a job. A region may reach beyond the image, which then repeats. */
@Internal
public final class JobScene implements Scene {
    private final Job job;
    private final int firstChannel;
    private final int channels;
    private final int frame;
    private final double saturation;

    /** Makes a scene of the whole image, whose saturation is not known. */
    public JobScene(Job job, int firstChannel, int channels, int frame) {
        this(job, firstChannel, channels, frame, Double.NaN);
    }

    /** Takes the saturation that the user gave, or NaN. No pixel reaches the largest float, which stands for none. */
    JobScene(Job job, int firstChannel, int channels, int frame, double saturation) {
        this.saturation = Double.isNaN(saturation) ? Double.POSITIVE_INFINITY : Math.min(saturation, Float.MAX_VALUE);
        this.job = job;
        this.firstChannel = firstChannel;
        this.channels = channels;
        this.frame = frame;
    }

    @Override
    public Shape shape() {
        return job.info().shape;
    }

    @Override
    public int channels() {
        return channels;
    }

    @Override
    public int views() {
        return job.views.size();
    }

    @Override
    public Psf psf(int channel, int view, Region place) {
        return job.channelPsf(firstChannel + channel, view).at(place);
    }

    @Override
    public @Nullable PsfSeries byDepth(int channel, int view) {
        return job.channelPsf(firstChannel + channel, view).byDepth();
    }

    @Override
    public double saturation(int channel, int view) {
        return saturation;
    }

    @Override
    public Volume read(int channel, int view, Region region) {
        ImageSource image = job.data(view);
        Volume pixels = Repeating.read(shape(), region, piece -> image.read(firstChannel + channel, frame, piece));
        if (Double.isInfinite(image.info().type.max)) {
            pixels.forRows((from, to) -> {
                for (int r = from; r < to; r++) {
                    infinityToNan(pixels.row(r));
                }
            });
        }
        return pixels;
    }

    private static void infinityToNan(float[] row) {
        for (int x = 0; x < row.length; x++) {
            row[x] += 0 * row[x];
        }
    }
}
