package sfpdeblur.io.photo;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.image.PixelType;
import sfpdeblur.io.files.Limits;
import sfpdeblur.io.format.FileFormat;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.format.RawPlanes;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** JPEG, which holds one grey or RGB plane of 8 bits. */
@Internal
public final class JpegFormat extends FileFormat {
    private static final int LARGEST_SIDE = 65500;

    public JpegFormat() {
        super("JPEG", "jpg", "jpeg", "jpe", "jfif");
    }

    @Override
    public boolean isLossy() {
        return true;
    }

    @Override
    public boolean recognises(Path input, String start) {
        return start.startsWith("\u00ff\u00d8\u00ff");
    }

    @Override
    protected Picture open(Path input, FileChannel channel) throws IOException {
        return new PhotoPicture(input, channel, false);
    }

    @Override
    public @Nullable String cannotHold(ImageInfo image) {
        String why = PhotoSink.cannotHold(name(), image, PixelType.UINT8);
        if (why != null) {
            return why;
        }
        if (Math.max(image.shape.width, image.shape.height) > LARGEST_SIDE) {
            return "JPEG holds at most " + LARGEST_SIDE + " pixels a side";
        }
        long bytes = RawPlanes.bytes(image);
        return bytes > Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / 2)
                ? "a JPEG is encoded in memory, and its " + Limits.megabytes(bytes) + " do not fit"
                : null;
    }

    @Override
    public ImageSink create(Path output, ImageInfo result, Metadata metadata, boolean overwrite, Monitor monitor) {
        JpegEncoder.warnOfLosses(result, metadata.photo, monitor);
        return new PhotoSink(output, result, metadata, overwrite, false);
    }
}
