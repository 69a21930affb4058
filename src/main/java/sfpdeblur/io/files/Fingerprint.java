package sfpdeblur.io.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import sfpdeblur.support.Internal;

/**
 * Tells whether the inputs of a run have changed. Their contents count, and not where they are. Reading a huge input
 * once more would cost too much, so there the sizes and times of its files stand in for their contents.
 */
@Internal
public final class Fingerprint {
    private static final long MOST_BYTES_READ = 1L << 29;
    private static final long ODD = 0x9e3779b97f4a7c15L;

    private Fingerprint() {}

    /** Returns a word for each file or store, in order. */
    public static String of(List<Path> inputs) {
        List<String> words = new ArrayList<>();
        for (Path input : inputs) {
            try {
                Path root = input.toRealPath();
                long bytes = sum(root, root, (name, file) -> Files.size(file));
                long hash = sum(root, root, (name, file) -> hash(name, file, bytes <= MOST_BYTES_READ));
                words.add(bytes + ":" + Long.toHexString(hash));
            } catch (IOException e) {
                throw FileFailures.reading(input, e);
            }
        }
        return String.join(" ", words);
    }

    /** A sum does not depend on the order in which a folder is listed. */
    private static long sum(Path root, Path path, Measure measure) throws IOException {
        if (!Files.isDirectory(path)) {
            return Files.isRegularFile(path) ? measure.of(root.relativize(path).toString(), path) : 0;
        }
        long sum = 0;
        for (Path entry : Folders.entries(path)) {
            String name = FileNames.of(entry);
            // File managers leave hidden files of their own in any folder that they show.
            sum += name.startsWith(".") && !name.startsWith(".z") ? 0 : sum(root, entry, measure);
        }
        return sum;
    }

    private static long hash(String name, Path file, boolean contents) throws IOException {
        CRC32 sum = new CRC32();
        byte[] bytes = (name + " " + Files.size(file)).getBytes(StandardCharsets.UTF_8);
        sum.update(bytes, 0, bytes.length);
        if (!contents) {
            return mix(sum.getValue()) ^ mix(Files.getLastModifiedTime(file).toMillis());
        }
        try (InputStream in = Files.newInputStream(file)) {
            bytes = new byte[1 << 16];
            for (int count = in.read(bytes); count > 0; count = in.read(bytes)) {
                sum.update(bytes, 0, count);
            }
        }
        return mix(sum.getValue());
    }

    private static long mix(long value) {
        return Long.rotateLeft(value * ODD, 31) * ODD;
    }

    private interface Measure {
        long of(String name, Path file) throws IOException;
    }
}
