package sfpdeblur.image;

import sfpdeblur.linear.Region;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** Some consecutive channels and frames of an image, or of a part of it. */
@Internal
public final class Excerpt implements ImageSource {
    private final ImageSource whole;
    private final int firstChannel;
    private final int firstFrame;
    private final Region part;
    private final ImageInfo info;

    public Excerpt(ImageSource whole, int firstChannel, int channels, int firstFrame, int frames) {
        this(whole, firstChannel, channels, firstFrame, frames, Region.whole(whole.info().shape));
    }

    public Excerpt(ImageSource whole, int firstChannel, int channels, int firstFrame, int frames, Region part) {
        this.whole = whole;
        this.part = part;
        this.firstChannel = firstChannel;
        this.firstFrame = firstFrame;
        ImageInfo all = whole.info();
        info = new ImageInfo(all.name, part.shape, channels, frames, all.type, all.rgb && channels == 3, all.voxel)
                .withSrgb(all.srgb);
    }

    @Override
    public ImageInfo info() {
        return info;
    }

    @Override
    public Volume read(int channel, int frame, Region region) {
        return whole.read(firstChannel + channel, firstFrame + frame, region.from(part));
    }
}
