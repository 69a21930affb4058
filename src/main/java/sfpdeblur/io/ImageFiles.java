package sfpdeblur.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.io.files.AtomicFile;
import sfpdeblur.io.files.FileFailures;
import sfpdeblur.io.files.FormatException;
import sfpdeblur.io.files.Limits;
import sfpdeblur.io.format.Format;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.format.RawPlanes;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.io.photo.PhotoPicture;
import sfpdeblur.io.photo.PhotoSink;
import sfpdeblur.io.tiff.TiffPicture;
import sfpdeblur.io.tiff.TiffSink;
import sfpdeblur.io.zarr.OmeZarr;
import sfpdeblur.io.zarr.ZarrPicture;
import sfpdeblur.io.zarr.ZarrRun;
import sfpdeblur.io.zarr.ZarrSink;
import sfpdeblur.support.Internal;

/**
 * Opens and creates TIFF, PNG, JPEG and OME-Zarr images. An input's format comes from its contents, and an output's
 * from its name.
 */
@Internal
public final class ImageFiles {
    private ImageFiles() {}

    /** Opens an image, or refuses one that is missing, truncated, absurd or of another format. */
    public static Picture open(Path file) {
        try {
            if (Files.isDirectory(file)) {
                if (!OmeZarr.isStore(file)) {
                    throw new FormatException("it is a folder, and not an OME-Zarr store. Name an image.");
                }
                return new ZarrPicture(file);
            }
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new FormatException("it is a device or a pipe. Save the image as a file.");
            }
            FileChannel channel = FileChannel.open(file);
            try {
                Format format = Format.ofContents(file, channel);
                return format == Format.TIFF ? new TiffPicture(file, channel) : new PhotoPicture(file, channel, format);
            } catch (IOException | RuntimeException | Error e) {
                FileFailures.closeQuietly(channel);
                throw e;
            }
        } catch (IOException | RuntimeException e) {
            throw FileFailures.reading(file, e);
        } catch (OutOfMemoryError e) {
            throw FileFailures.refusal("Cannot read " + file + ": its header does not fit in memory. Check the file, or"
                    + " give Java more with -Xmx.");
        }
    }

    /** Lists the images in a folder by name. Vendors' files are among them, so that they are reported, not missed. */
    public static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !Format.lowerName(entry).startsWith(".") && isImage(entry))
                    .sorted()
                    .collect(Collectors.toList());
        } catch (IOException | UncheckedIOException e) {
            throw FileFailures.reading(folder, e);
        }
    }

    /** Returns whether a path is named as an image file is, or is an OME-Zarr store. It need not exist. */
    public static boolean isImage(Path path) {
        if (Files.isDirectory(path)) {
            return OmeZarr.isStore(path) || Format.ofName(path) == Format.ZARR;
        }
        return Format.ofName(path) != null || Format.isForeign(path);
    }

    /** Returns whether a complete result is there, so that a rerun can skip it. */
    public static boolean isFinished(Path output) {
        return Files.isDirectory(output) ? ZarrSink.holdsResult(output) : Files.isRegularFile(output);
    }

    /** Returns the name for an input's result: its own, or with .tif where its format cannot hold the result. */
    public static String resultName(Path input, ImageInfo result) {
        String name = Format.name(input);
        Format format = Format.ofName(input);
        if (format != null && format.cannotHold(result) == null) {
            return name;
        }
        if (Files.isDirectory(input)) {
            return name + ".zarr";
        }
        return (name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name) + ".tif";
    }

    /** Refuses an output that exists, cannot be written, or whose format cannot hold the result. */
    public static void checkOutput(Path output, ImageInfo result, boolean overwrite) {
        Format format = Format.ofName(output);
        if (format == null) {
            throw FileFailures.refusal("Cannot tell the format of " + output + ": end its name in .tif, .ome.tif, .png,"
                    + " .jpg or .zarr.");
        }
        String why = format.cannotHold(result);
        if (why != null) {
            throw FileFailures.refusal("Cannot write " + output + ": " + why + ". Name a .tif as the output.");
        }
        if (format == Format.ZARR) {
            ZarrSink.check(output, overwrite);
            return;
        }
        AtomicFile.check(output, overwrite);
        long free = AtomicFile.folderOf(output).toFile().getUsableSpace();
        // A file system that does not know its free space says 0.
        if (free > 0 && free < RawPlanes.bytes(result)) {
            throw FileFailures.refusal("Cannot write " + output + ": it needs " + Limits.megabytes(RawPlanes.bytes(result))
                    + ", and the disk has " + Limits.megabytes(free) + ". Free some, or choose another disk.");
        }
    }

    /** Begins a result, after the checks of {@link #checkOutput}. An unfinished OME-Zarr result is resumed. */
    public static ImageSink create(Path output, ImageInfo result, Metadata metadata, boolean overwrite) {
        for (Path input : metadata.inputs) {
            checkApart(input, output);
        }
        checkOutput(output, result, overwrite);
        Format format = Format.ofName(output);
        if (format == Format.ZARR) {
            return new ZarrSink(output, result, metadata, overwrite);
        }
        return format == Format.TIFF
                ? new TiffSink(output, result, metadata, overwrite)
                : new PhotoSink(output, result, metadata, overwrite, format == Format.PNG);
    }

    /**
     * Joins an OME-Zarr result that another process created and called {@link ImageSink#adoptTiles} on. Any number of
     * processes may write whole tiles at once, the same tile included. Only the creator commits, and closing this sink
     * changes nothing.
     */
    public static ImageSink attach(Path store) {
        try {
            return ZarrRun.attach(store);
        } catch (IOException e) {
            throw FileFailures.reading(store, e);
        }
    }

    /** Returns whether an output is an OME-Zarr store, the one kind that resumes and that processes can share. */
    public static boolean isZarr(Path output) {
        return Format.ofName(output) == Format.ZARR;
    }

    /** Refuses an output that is an input, holds it or lies inside it, by whatever name or link. */
    public static void checkApart(Path input, Path output) {
        try {
            if (!Files.exists(input) || !Files.isDirectory(AtomicFile.folderOf(output))) {
                return;
            }
            Path source = input.toRealPath();
            boolean overlaps = Files.exists(output)
                    ? source.startsWith(output.toRealPath())
                            || output.toRealPath().startsWith(source)
                    : AtomicFile.folderOf(output).toRealPath().startsWith(source);
            if (overlaps) {
                throw FileFailures.refusal("Cannot write " + output + ": that would change the input " + input
                        + ". Choose another output.");
            }
        } catch (IOException e) {
            throw FileFailures.refusing(output, e);
        }
    }
}
