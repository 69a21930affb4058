package sfpdeblur.io.tiff;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.io.format.FileFormat;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** TIFF and BigTIFF, which hold any image. */
@Internal
public final class TiffFormat extends FileFormat {
    public TiffFormat() {
        super("TIFF", "tif", "tiff", "btf", "tf2", "tf8");
    }

    @Override
    public List<String> offeredEndings() {
        return Arrays.asList("tif", "ome.tif");
    }

    @Override
    public boolean recognises(Path input, String start) {
        return Stream.of("II*\0", "II+\0", "MM\0*", "MM\0+").anyMatch(start::startsWith);
    }

    @Override
    protected Picture open(Path input, FileChannel channel) throws IOException {
        return new TiffPicture(input, channel);
    }

    @Override
    public ImageSink create(Path output, ImageInfo result, Metadata metadata, boolean overwrite, Monitor monitor) {
        return new TiffSink(output, result, metadata, overwrite);
    }
}
