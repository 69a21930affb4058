package sfpdeblur.image;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import sfpdeblur.linear.Shape;
import sfpdeblur.support.Internal;

/** What is known of an image without reading its pixels. It has one volume for each channel and frame. */
@Internal
public final class ImageInfo implements Serializable {
    private static final long serialVersionUID = 1;

    /** The file's name or the window's title. */
    public final String name;

    public final Shape shape;
    public final int channels;
    public final int frames;
    public final PixelType type;
    /** Whether the three channels are the red, green and blue of a photograph. */
    public final boolean rgb;
    /** Null for an image with no calibration in a unit of length. */
    public final @Nullable Voxel voxel;
    /** Whether this is a camera's file that says that its values follow sRGB's curve. */
    public final boolean srgb;

    public ImageInfo(
            String name, Shape shape, int channels, int frames, PixelType type, boolean rgb, @Nullable Voxel voxel) {
        this(name, shape, channels, frames, type, rgb, voxel, false);
    }

    private ImageInfo(
            String name,
            Shape shape,
            int channels,
            int frames,
            PixelType type,
            boolean rgb,
            @Nullable Voxel voxel,
            boolean srgb) {
        if (channels < 1 || frames < 1 || (rgb && channels != 3)) {
            throw new IllegalArgumentException(name + " cannot have " + channels + " channels, " + frames + " frames");
        }
        this.name = name;
        this.shape = shape;
        this.channels = channels;
        this.frames = frames;
        this.type = type;
        this.rgb = rgb;
        this.voxel = voxel;
        this.srgb = srgb;
    }

    public ImageInfo withName(String name) {
        return new ImageInfo(name, shape, channels, frames, type, rgb, voxel, srgb);
    }

    public ImageInfo withShape(Shape shape) {
        return new ImageInfo(name, shape, channels, frames, type, rgb, voxel, srgb);
    }

    public ImageInfo withType(PixelType type) {
        return new ImageInfo(name, shape, channels, frames, type, rgb, voxel, srgb);
    }

    public ImageInfo withVoxel(@Nullable Voxel voxel) {
        return new ImageInfo(name, shape, channels, frames, type, rgb, voxel, srgb);
    }

    public ImageInfo withSrgb(boolean srgb) {
        return new ImageInfo(name, shape, channels, frames, type, rgb, voxel, srgb);
    }

    /** Returns the size in words, such as {@code 512 x 512 x 20, 2 channels}. */
    public String describeSize() {
        return shape
                + (channels > 1 ? ", " + channels + " channels" : "")
                + (frames > 1 ? ", " + frames + " frames" : "");
    }
}
