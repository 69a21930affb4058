package sfpdeblur.io.zarr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.io.format.Format;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** OME-Zarr, which holds any image. */
@Internal
public final class ZarrFormat implements Format {
    /** Joins a result that another process began, and whose tiles it has adopted. */
    public static ImageSink attach(Path store) throws IOException {
        return ZarrRun.attach(store);
    }

    @Override
    public String name() {
        return "OME-Zarr";
    }

    @Override
    public List<String> endings() {
        return Collections.singletonList("zarr");
    }

    @Override
    public boolean isStore() {
        return true;
    }

    @Override
    public boolean recognises(Path input, String start) {
        return Files.isDirectory(input) && OmeZarr.isStore(input);
    }

    @Override
    public Picture open(Path input) throws IOException {
        return new ZarrPicture(input);
    }

    @Override
    public void checkOutput(Path output, ImageInfo result, boolean overwrite) {
        ZarrSink.check(output, overwrite);
    }

    @Override
    public ImageSink create(Path output, ImageInfo result, Metadata metadata, boolean overwrite, Monitor monitor) {
        return new ZarrSink(output, result, metadata, overwrite, monitor);
    }

    @Override
    public boolean isFinished(Path output) {
        return Files.isDirectory(output) && ZarrSink.holdsResult(output);
    }
}
