package sfpdeblur.io.zarr;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.io.files.FileFailures;
import sfpdeblur.io.files.FileNames;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Volume;

/** The full resolution of an OME-Zarr image. A region is read from the chunks that it touches, and none is kept. */
final class ZarrPicture implements Picture {
    private final Path store;
    private final ImageInfo info;
    private final Metadata metadata;
    private final ZarrChunks chunks;
    private final List<String> notes = new ArrayList<>();

    ZarrPicture(Path store) throws IOException {
        this.store = store;
        OmeZarr image = new OmeZarr(store, notes);
        ZarrArray array = image.array;
        metadata = image.metadata;
        chunks = new ZarrChunks(array);
        info = new ImageInfo(
                FileNames.of(store),
                array.shape,
                array.channels,
                array.frames,
                array.type.pixelType,
                image.rgb,
                metadata.scale.voxel());
        notes.replaceAll(note -> info.name + ": " + note);
    }

    @Override
    public ImageInfo info() {
        return info;
    }

    @Override
    public Metadata metadata() {
        return metadata;
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public Volume read(int channel, int frame, Region region) {
        try {
            return chunks.read(channel, frame, region);
        } catch (IOException | RuntimeException e) {
            throw FileFailures.reading(store, e);
        }
    }
}
