package sfpdeblur.io.zarr;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.io.files.FileSlice;
import sfpdeblur.io.files.FormatException;
import sfpdeblur.io.files.Inflating;
import sfpdeblur.io.files.Json;
import sfpdeblur.io.files.Limits;
import sfpdeblur.io.format.SampleType;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;

/** A Zarr 2 array as its .zarray file describes it, with its dimensions named as the axes x, y, z, c and t. */
final class ZarrArray {
    static final String FILE = ".zarray";
    /** Axis 0 is x, as in {@link Shape}. */
    static final String AXES = "xyzct";

    static final int CHANNEL = 3;
    static final int FRAME = 4;

    private static final Pattern DATA_TYPE = Pattern.compile("([<>|])([uifb])(\\d)");
    private static final List<String> CODECS = Arrays.asList("", "zlib", "gzip", "blosc", "zstd");
    private static final double LARGEST_CHUNK = 0x1p40;

    final Path folder;
    final Shape shape;
    final int channels;
    final int frames;
    final Shape chunk;
    final SampleType type;
    final ByteOrder order;
    /** The value of every sample in a chunk that is missing. */
    final float fill;

    /** A letter for each dimension. One that is not an axis has length 1. */
    private final String letters;

    private final long[] chunks;
    private final boolean columnMajor;
    private final String separator;
    private final String codec;

    ZarrArray(Path folder, JsonObject json, String letters) throws FormatException {
        this.folder = folder;
        this.letters = letters;
        long[] lengths = Json.wholeNumbers(json, "shape");
        chunks = Json.wholeNumbers(json, "chunks");
        if (lengths.length != letters.length() || chunks.length != lengths.length) {
            throw FormatException.damaged("its shape, chunks and axes differ in number");
        }
        shape = Limits.shape(
                along(lengths, 0),
                along(lengths, 1),
                along(lengths, 2),
                along(lengths, CHANNEL),
                along(lengths, FRAME));
        channels = (int) along(lengths, CHANNEL);
        frames = (int) along(lengths, FRAME);
        double chunkSize = 1;
        for (int d = 0; d < chunks.length; d++) {
            chunkSize *= chunks[d];
            if (chunks[d] < 1 || chunks[d] > 1 << 30 || chunkSize > LARGEST_CHUNK) {
                throw FormatException.damaged("it claims chunks of " + Arrays.toString(chunks));
            }
            if (AXES.indexOf(letters.charAt(d)) < 0 && lengths[d] != 1) {
                throw FormatException.needsFiji("it has an axis besides x, y, z, channel and time");
            }
        }
        chunk = Shape.of(axis -> (int) along(chunks, axis));
        String dataType = Json.text(json, "dtype", "");
        Matcher parts = DATA_TYPE.matcher(dataType);
        SampleType found = parts.matches()
                ? SampleType.find(parts.group(2).replace('b', 'u').charAt(0), Integer.parseInt(parts.group(3)))
                : null;
        if (found == null) {
            throw unsupported("data type '" + dataType + "'");
        }
        type = found;
        order = dataType.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        fill = (float)
                Json.number(new JsonPrimitive(Json.text(json, "fill_value", "0").replace("false", "0")), "fill_value");
        columnMajor = choice(json, "order", "C", "F").equals("F");
        // Early OME-Zarr nested its chunks without saying so, and all of them would seem to be missing.
        boolean nested = !json.has("dimension_separator") && Files.isDirectory(folder.resolve("0"));
        separator = nested ? "/" : choice(json, "dimension_separator", ".", "/");
        JsonElement compressor = json.get("compressor");
        codec = compressor == null || compressor.isJsonNull() ? "" : Json.text(Json.object(compressor), "id", "?");
        if (!CODECS.contains(codec) || !Json.list(json, "filters").isEmpty()) {
            throw unsupported(CODECS.contains(codec) ? "filters" : "compressor '" + codec + "'");
        }
    }

    /** Describes an array of a result: zlib, which every reader has, and one channel and frame to a chunk. */
    static JsonObject describe(ImageInfo info, String letters, Shape chunk) {
        long[] lengths = {info.shape.width, info.shape.height, info.shape.depth, info.channels, info.frames};
        long[] chunks = {chunk.width, chunk.height, chunk.depth, 1, 1};
        JsonObject compressor = new JsonObject();
        compressor.addProperty("id", "zlib");
        compressor.addProperty("level", Deflater.BEST_SPEED);
        SampleType type = SampleType.of(info.type);
        JsonObject json = new JsonObject();
        json.addProperty("zarr_format", 2);
        json.add(
                "shape",
                Json.array(
                        letters.chars().mapToLong(c -> lengths[AXES.indexOf(c)]).toArray()));
        json.add(
                "chunks",
                Json.array(
                        letters.chars().mapToLong(c -> chunks[AXES.indexOf(c)]).toArray()));
        json.addProperty("dtype", (type.bytes == 1 ? "|" : "<") + type.kind + type.bytes);
        json.add("compressor", compressor);
        json.addProperty("fill_value", 0);
        json.addProperty("order", "C");
        json.add("filters", JsonNull.INSTANCE);
        json.addProperty("dimension_separator", "/");
        return json;
    }

    /** Returns the chunks that a region touches, as a region of the grid of chunks. */
    Region grid(Region region) {
        return Region.between(
                axis -> region.start(axis) / chunk.length(axis),
                axis -> (region.end(axis) - 1) / chunk.length(axis) + 1);
    }

    /** Returns the voxels of chunk number {@code index} of a grid, cut to the image. */
    Region cell(Region grid, long index) {
        long row = index / grid.shape.width;
        long[] place = {index % grid.shape.width, row % grid.shape.height, row / grid.shape.height};
        IntUnaryOperator start = axis -> (int) (grid.start(axis) + place[axis]) * chunk.length(axis);
        return Region.between(start, axis -> Math.min(shape.length(axis), start.applyAsInt(axis) + chunk.length(axis)));
    }

    Path file(int channel, int frame, Region cell) {
        int[] position = {cell.x, cell.y, cell.z, channel, frame};
        List<String> key = new ArrayList<>();
        for (int d = 0; d < chunks.length; d++) {
            int axis = AXES.indexOf(letters.charAt(d));
            key.add(Long.toString(axis < 0 ? 0 : position[axis] / chunks[d]));
        }
        return folder.resolve(String.join(separator, key));
    }

    /** Returns how many samples apart a chunk stores neighbours along an axis. An absent axis is the slowest. */
    long stride(int axis) {
        int dimension = letters.indexOf(AXES.charAt(axis));
        long stride = 1;
        for (int d = 0; d < chunks.length; d++) {
            stride *= dimension < 0 || (columnMajor ? d < dimension : d > dimension) ? chunks[d] : 1;
        }
        return stride;
    }

    /** Returns where a channel and frame begin in their chunk, in samples. */
    long offset(int channel, int frame) {
        return channel % along(chunks, CHANNEL) * stride(CHANNEL) + frame % along(chunks, FRAME) * stride(FRAME);
    }

    /** Returns a chunk's plain bytes as a stream, so that a chunk may be larger than the heap. */
    InputStream open(FileChannel file) throws IOException {
        long bytes = Arrays.stream(chunks).reduce(type.bytes, (a, b) -> a * b);
        if (codec.equals("blosc")) {
            return BloscStream.open(file, bytes);
        }
        InputStream stored = new FileSlice(file, 0, file.size());
        if (codec.isEmpty()) {
            if (file.size() != bytes) {
                throw FormatException.damaged("a chunk has " + file.size() + " bytes, not " + bytes);
            }
            return stored;
        }
        if (codec.equals("zlib")) {
            return Inflating.zlib(stored);
        }
        return codec.equals("gzip") ? Inflating.gzip(stored) : new ZstdInputStream(stored);
    }

    private long along(long[] values, int axis) {
        int dimension = letters.indexOf(AXES.charAt(axis));
        return dimension < 0 ? 1 : values[dimension];
    }

    private static String choice(JsonObject json, String key, String usual, String other) throws FormatException {
        String value = Json.text(json, key, usual);
        if (!value.equals(usual) && !value.equals(other)) {
            throw FormatException.damaged("\"" + key + "\" is neither " + usual + " nor " + other);
        }
        return value;
    }

    private static FormatException unsupported(String what) {
        return new FormatException("there is no support for its " + what + ". Save it as plain integers or floats, in"
                + " raw, zlib, gzip, zstd or Blosc chunks.");
    }
}
