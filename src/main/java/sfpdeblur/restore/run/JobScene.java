package sfpdeblur.restore.run;

import sfpdeblur.blur.Psf;
import sfpdeblur.image.ImageSource;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.restore.Job;
import sfpdeblur.support.Internal;

/** Some channels of one frame of a job. A region may reach beyond the image, which then repeats. */
@Internal
public final class JobScene implements Scene {
    private final Job job;
    private final int firstChannel;
    private final int channels;
    private final int frame;
    private final Survey[][] surveys;

    /**
     * Makes a scene of the whole image.
     *
     * @param surveys by channel and view, or none while saturation is not known
     */
    public JobScene(Job job, int firstChannel, int channels, int frame, Survey[]... surveys) {
        this.job = job;
        this.firstChannel = firstChannel;
        this.channels = channels;
        this.frame = frame;
        this.surveys = surveys;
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
    public double saturation(int channel, int view) {
        return surveys.length == 0 ? Double.POSITIVE_INFINITY : surveys[channel][view].saturation;
    }

    @Override
    public Volume read(int channel, int view, Region region) {
        Volume pixels = readRepeating(job.views.get(view), firstChannel + channel, frame, region);
        if (Double.isInfinite(job.views.get(view).info().type.max)) {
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

    /** Reads a region of the image repeated without end, by cutting it where it crosses an edge. */
    static Volume readRepeating(ImageSource image, int channel, int frame, Region region) {
        Shape size = image.info().shape;
        Region first = Region.at(axis -> Math.floorMod(region.start(axis), size.length(axis)), region.shape);
        for (int axis = 0; axis < 3; axis++) {
            if (first.end(axis) > size.length(axis)) {
                int cut = axis;
                Region inside = Region.between(first::start, a -> a == cut ? size.length(a) : first.end(a));
                Region beyond = Region.between(a -> a == cut ? size.length(a) : first.start(a), first::end);
                Volume pixels = new Volume(region.shape);
                for (Region part : new Region[] {inside, beyond}) {
                    Region at = part.within(first);
                    pixels.copy(readRepeating(image, channel, frame, part), Region.whole(part.shape), at.x, at.y, at.z);
                }
                return pixels;
            }
        }
        return image.read(channel, frame, first);
    }
}
