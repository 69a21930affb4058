package sfpdeblur.commands.folder;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sfpdeblur.commands.images.Destination;
import sfpdeblur.commands.images.Outputs;
import sfpdeblur.commands.options.Option;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.io.Formats;
import sfpdeblur.io.ImageFiles;
import sfpdeblur.io.files.FileNames;
import sfpdeblur.io.files.RawFiles;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** The files of a folder run, and the name of each one's result. No two results share a name, and none is an input. */
@Internal
public final class FolderFiles {
    private static final int MOST_NAMES = 20;

    private final List<Path> files = new ArrayList<>();
    private final Map<String, Integer> stems = new HashMap<>();
    private final Path output;
    private final String format;

    /** Takes files as they are and folders by their images, less those that serve as the PSF or the reference. */
    FolderFiles(List<Path> inputs, List<Path> helpers, Path output, String format, Monitor monitor) {
        this.output = output;
        this.format = format;
        if (!isFolder(output) && ImageFiles.isImage(output) && !ImageFiles.isStore(output)) {
            throw new BadInputException("There are several images, and the output " + output
                    + " names one: name a folder, or give fuse to make one image of them.");
        }
        Set<File> notInputs = helpers.stream().map(FolderFiles::canonical).collect(Collectors.toSet());
        List<String> raw = new ArrayList<>();
        for (Path input : inputs) {
            if (!isFolder(input)) {
                files.add(input);
                continue;
            }
            ImageFiles.listRaw(input).forEach(file -> raw.add(FileNames.of(file)));
            for (Path file : ImageFiles.list(input)) {
                if (notInputs.contains(canonical(file))) {
                    monitor.note("Left out " + file.getFileName() + ", which is the PSF or the reference.");
                } else {
                    files.add(file);
                }
            }
        }
        reportRaw(raw, monitor);
        if (files.isEmpty()) {
            throw new BadInputException(inputs.get(0) + " holds no images: name a folder of " + Formats.names()
                    + " files. Folders inside it are not searched.");
        }
        Map<String, Path> byName = new HashMap<>();
        for (Path file : files) {
            checkOther(file.toAbsolutePath().resolveSibling(""), output);
            checkOther(canonical(file).toPath().resolveSibling(""), output);
            Path twin = byName.put(FileNames.of(file), file);
            if (twin != null) {
                throw new BadInputException(
                        twin + " and " + file + " would have the same result: restore them into separate folders.");
            }
            stems.merge(key(file), 1, Integer::sum);
        }
    }

    private void reportRaw(List<String> names, Monitor monitor) {
        if (names.isEmpty()) {
            return;
        }
        int shown = Math.min(MOST_NAMES, names.size());
        String which = String.join(", ", names.subList(0, shown))
                + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
        String cure = " (" + which + "): for each, " + RawFiles.CURE + ".";
        if (files.isEmpty()) {
            throw new BadInputException("The only images are a camera's raw files" + cure);
        }
        monitor.warn("Left out a camera's raw files" + cure);
    }

    /** An OME-Zarr store is a folder to the system, but an image here. */
    public static boolean isFolder(Path path) {
        return Files.isDirectory(path) && !ImageFiles.isImage(path);
    }

    static void checkOther(Path folder, Path output) {
        if (canonical(folder).equals(canonical(output))) {
            throw new BadInputException(
                    "The results would replace the inputs in " + output + ": name another folder as the output.");
        }
    }

    List<Path> all() {
        return Collections.unmodifiableList(files);
    }

    /** Returns where the result goes, unless it turns out that the input's format cannot hold it. */
    Path usualResult(Path input) {
        return format.equals(Option.AUTO) ? output.resolve(FileNames.of(input)) : renamed(input, "." + format);
    }

    /** Returns where the result goes if {@code format} names its format, and null if that gives way to the result. */
    @Nullable
    Path askedResult(Path input) {
        return format.equals(Option.AUTO) ? null : usualResult(input);
    }

    Path result(Path input, ImageInfo result) {
        String name = ImageFiles.resultName(input, result);
        return !format.equals(Option.AUTO) || name.equals(FileNames.of(input))
                ? usualResult(input)
                : renamed(input, name.substring(name.lastIndexOf('.')));
    }

    /** With both {@code a.png} and {@code a.tif} among the inputs, the first gives {@code a.png.tif}. */
    private Path renamed(Path input, String ending) {
        String name = FileNames.of(input);
        if (name.endsWith(ending)) {
            return output.resolve(name);
        }
        return output.resolve((stems.getOrDefault(key(input), 0) > 1 ? name : Destination.stem(name)) + ending);
    }

    private static String key(Path file) {
        return Destination.stem(FileNames.of(file)).toLowerCase(Locale.ROOT);
    }

    private static File canonical(Path path) {
        return Outputs.canonical(path.toFile());
    }
}
