package sfpdeblur.io.photo;

import java.io.IOException;
import java.nio.file.Path;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.io.files.AtomicFile;
import sfpdeblur.io.files.FileFailures;
import sfpdeblur.io.format.RawPlanes;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** A PNG or JPEG result. Its pixels wait in a scratch file, which costs no heap, and are encoded on commit. */
@Internal
public final class PhotoSink implements ImageSink {
    private final Path target;
    private final ImageInfo info;
    private final Metadata metadata;
    private final boolean overwrite;
    private final boolean png;
    private final AtomicFile scratch;
    private final RawPlanes pixels;

    public PhotoSink(Path target, ImageInfo info, Metadata metadata, boolean overwrite, boolean png) {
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
