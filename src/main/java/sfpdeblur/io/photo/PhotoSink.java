package sfpdeblur.io.photo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.image.PixelType;
import sfpdeblur.io.files.AtomicFile;
import sfpdeblur.io.files.FileFailures;
import sfpdeblur.io.format.RawPlanes;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Labels;

/** A PNG or JPEG result. Its pixels wait in a scratch file, which costs no heap, and are encoded on commit. */
final class PhotoSink implements ImageSink {
    private final Path target;
    private final ImageInfo info;
    private final Metadata metadata;
    private final boolean overwrite;
    private final boolean png;
    private final AtomicFile scratch;
    private final RawPlanes pixels;

    PhotoSink(Path target, ImageInfo info, Metadata metadata, boolean overwrite, boolean png) {
        this.target = target;
        this.info = info;
        this.metadata = metadata.fittedTo(info);
        this.overwrite = overwrite;
        this.png = png;
        scratch = new AtomicFile(target, overwrite);
        try {
            pixels = new RawPlanes(scratch.channel(), 0, info, info.channels);
        } catch (IOException e) {
            scratch.close();
            throw FileFailures.refusing(target, e);
        }
    }

    /** Returns why an image is not one plane of these types, or null if it is. */
    static @Nullable String cannotHold(String format, ImageInfo image, PixelType... types) {
        if (image.shape.depth > 1 || image.frames > 1 || (image.channels > 1 && !image.rgb)) {
            return format + " holds one grey or RGB plane, and the result is " + image.describeSize();
        }
        if (!Arrays.asList(types).contains(image.type)) {
            return format + " cannot hold the result's "
                    + (image.type == PixelType.FLOAT ? "32-bit floats" : Labels.of(image.type) + " samples");
        }
        return null;
    }

    @Override
    public void write(int channel, int frame, Region region, Volume volume) {
        try {
            pixels.write(channel, frame, region, volume);
        } catch (IOException e) {
            throw FileFailures.writing(target, e);
        }
    }

    @Override
    public void commit() {
        try {
            AtomicFile.write(target, overwrite, out -> {
                if (png) {
                    new PngEncoder(pixels, info, out).encode(metadata);
                } else {
                    JpegEncoder.encode(pixels, info, metadata, out);
                }
            });
        } finally {
            scratch.close();
        }
    }

    @Override
    public void close() {
        scratch.close();
    }
}
