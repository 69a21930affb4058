package sfpdeblur.io.photo;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.image.PixelType;
import sfpdeblur.io.format.FileFormat;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** PNG, which holds one grey or RGB plane of 8 or 16 bits. */
@Internal
public final class PngFormat extends FileFormat {
    public PngFormat() {
        super("PNG", "png");
    }

    @Override
    public boolean recognises(Path input, String start) {
        return start.startsWith("\u0089PNG");
    }

    @Override
    protected Picture open(Path input, FileChannel channel) throws IOException {
        return new PhotoPicture(input, channel, true);
    }

    @Override
    public @Nullable String cannotHold(ImageInfo image) {
        return PhotoSink.cannotHold(name(), image, PixelType.UINT8, PixelType.UINT16);
    }

    @Override
    public ImageSink create(Path output, ImageInfo result, Metadata metadata, boolean overwrite, Monitor monitor) {
        return new PhotoSink(output, result, metadata, overwrite, true);
    }
}
