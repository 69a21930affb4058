package sfpdeblur.io.zarr;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sfpdeblur.io.files.FormatException;
import sfpdeblur.io.files.Json;
import sfpdeblur.io.files.Limits;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.io.metadata.Palettes;
import sfpdeblur.io.metadata.Scale;
import sfpdeblur.io.metadata.Units;

/** What the attributes of an OME-Zarr image say of its full-resolution array, its axes and their calibration. */
final class OmeZarr {
    static final String ATTRIBUTES = ".zattrs";
    static final String TRANSFORMS = "coordinateTransformations";
    /** The letters of the axes of {@link Scale}. */
    static final String SCALED = "xyzt";

    final ZarrArray array;
    final Metadata metadata;
    final boolean rgb;

    OmeZarr(Path store, List<String> notes) throws IOException {
        Path group = imageGroup(store, notes);
        JsonObject attributes = attributes(group);
        JsonObject ours = ZarrRun.record(attributes);
        if (ours.size() > 0 && !Json.isTrue(ours, "complete")) {
            throw new FormatException("it is an unfinished result. Repeat the command that began it, to finish it.");
        }
        List<JsonElement> pyramids = Json.list(attributes, "multiscales");
        JsonObject pyramid = Json.object(pyramids.isEmpty() ? null : pyramids.get(0));
        List<JsonElement> levels = Json.list(pyramid, "datasets");
        JsonObject level = Json.object(levels.isEmpty() ? null : levels.get(0));
        Path folder = group.resolve(Json.text(level, "path", "")).normalize();
        if (!folder.startsWith(group)) {
            throw FormatException.damaged("the path of its array leads out of the store");
        }
        if (levels.isEmpty() && !Files.exists(folder.resolve(ZarrArray.FILE))) {
            throw new FormatException("it has no OME-Zarr \"multiscales\". Name the image's own folder inside it.");
        }
        JsonObject description = Json.read(folder.resolve(ZarrArray.FILE));
        List<JsonElement> axes = Json.list(pyramid, "axes");
        if (axes.isEmpty()) {
            axes = Json.list(attributes, "_ARRAY_DIMENSIONS");
        }
        String letters = letters(axes, Json.list(description, "shape").size(), notes);
        array = new ZarrArray(folder, description, letters);
        rgb = Json.isTrue(ours, "rgb") && array.channels == 3;

        Metadata.Builder found = new Metadata.Builder(store);
        found.zarrAxes = letters;
        found.scale = scale(axes, letters, level, pyramid);
        addChannels(Json.list(Json.object(attributes.get("omero")), "channels"), found);
        found.text = Json.text(ours, "info", "");
        found.labels =
                Json.list(ours, "labels").stream().map(JsonElement::getAsString).collect(Collectors.toList());
        Map<String, String> properties = new TreeMap<>();
        Json.object(ours.get("properties")).asMap().forEach((key, value) -> properties.put(key, value.getAsString()));
        found.properties = properties;
        Stream.of("multiscales", "omero", "_ARRAY_DIMENSIONS", ZarrRun.KEY).forEach(attributes::remove);
        found.zarrAttributes = attributes.toString();
        metadata = found.build();
    }

    /** Returns whether a folder is a Zarr group or array, of any version. */
    static boolean isStore(Path folder) {
        return Stream.of(".zgroup", ZarrArray.FILE, ATTRIBUTES, "zarr.json")
                .anyMatch(name -> Files.isRegularFile(folder.resolve(name)));
    }

    static JsonObject attributes(Path group) throws IOException {
        Path file = group.resolve(ATTRIBUTES);
        return Files.exists(file) ? Json.read(file) : new JsonObject();
    }

    /** bioformats2raw keeps each image of a file in a numbered group. */
    private static Path imageGroup(Path store, List<String> notes) throws IOException {
        Path root = store.toRealPath();
        JsonObject attributes = attributes(root);
        if (attributes.size() == 0 && Files.exists(root.resolve("zarr.json"))) {
            throw new FormatException("it is Zarr 3, as in OME-Zarr 0.5. Save it as OME-Zarr 0.4.");
        }
        if (attributes.has("multiscales") || !attributes(root.resolve("0")).has("multiscales")) {
            return root;
        }
        if (Files.isDirectory(root.resolve("1"))) {
            notes.add("only the first of its images is read. Name another's numbered folder to restore that.");
        }
        return root.resolve("0");
    }

    /** Names each dimension as an axis of {@link ZarrArray#AXES}, or as "?". */
    private static String letters(List<JsonElement> axes, int dimensions, List<String> notes) throws FormatException {
        if (dimensions < 2 || dimensions > 5) {
            throw new FormatException("its array has " + dimensions + " dimensions. Save an image with 2 to 5.");
        }
        if (axes.isEmpty()) {
            // Before version 0.3 there were always these five.
            String assumed = "tczyx".substring(5 - dimensions);
            if (dimensions == 3 || dimensions == 4) {
                notes.add("its axes are not named, and were taken as " + assumed + ".");
            }
            return assumed;
        }
        char[] letters = new char[axes.size()];
        for (int d = 0; d < letters.length; d++) {
            JsonElement axis = axes.get(d);
            String name = axis.isJsonPrimitive() ? axis.getAsString() : Json.text(Json.object(axis), "name", "");
            name = name.trim().toLowerCase(Locale.ROOT);
            letters[d] = name.matches("[xyzct]|channels?|time") ? name.charAt(0) : '?';
        }
        for (int d = letters.length - 1; d >= 0; d--) {
            String type = Json.text(Json.object(axes.get(d)), "type", "");
            String free = type.equals("space") ? "xyz" : type.equals("time") ? "t" : "c";
            for (int i = 0; letters[d] == '?' && i < free.length(); i++) {
                letters[d] = new String(letters).indexOf(free.charAt(i)) < 0 ? free.charAt(i) : '?';
            }
        }
        String named = new String(letters);
        if (!named.contains("x") || !named.contains("y") || named.matches(".*(\\w).*\\1.*")) {
            throw FormatException.damaged("its axes lack x or y, or repeat one");
        }
        return named;
    }

    /** Composes the level's transformations with those of the whole pyramid. */
    private static Scale scale(List<JsonElement> axes, String letters, JsonObject level, JsonObject pyramid)
            throws FormatException {
        List<JsonElement> transforms = new ArrayList<>(Json.list(level, TRANSFORMS));
        transforms.addAll(Json.list(pyramid, TRANSFORMS));
        Scale scale = Scale.NONE;
        for (int axis = 0; axis < SCALED.length(); axis++) {
            int d = letters.indexOf(SCALED.charAt(axis));
            if (d < 0 || axes.isEmpty() || transforms.isEmpty()) {
                continue;
            }
            double step = 1;
            double start = 0;
            for (JsonElement transform : transforms) {
                String type = Json.text(Json.object(transform), "type", "");
                double[] values = Json.numbers(Json.object(transform), type);
                if (!type.equals("identity") && values.length != letters.length()) {
                    throw FormatException.damaged("a coordinate transformation has not one number for each axis");
                }
                if (type.equals("scale")) {
                    step *= values[d];
                    start *= values[d];
                } else if (type.equals("translation")) {
                    start += values[d];
                }
            }
            String unit = Units.forImageJ(Json.text(Json.object(axes.get(d)), "unit", ""));
            boolean placeholder = step == 1 && unit.isEmpty();
            scale = scale.with(axis, placeholder ? Double.NaN : step, unit).withOrigin(axis, 0 - start / step);
        }
        return scale;
    }

    private static void addChannels(List<JsonElement> channels, Metadata.Builder found) {
        found.luts = new ArrayList<>();
        found.channelNames = new ArrayList<>();
        for (JsonElement channel : channels.subList(0, Math.min(channels.size(), Limits.CHANNELS))) {
            String colour = Json.text(Json.object(channel), "color", "").replace("#", "");
            found.luts.add(Palettes.ramp(colour.matches("\\p{XDigit}{6}") ? Integer.parseInt(colour, 16) : 0xffffff));
            found.channelNames.add(Json.text(Json.object(channel), "label", ""));
        }
        if (found.channelNames.stream().allMatch(String::isEmpty)) {
            found.channelNames.clear();
        }
    }
}
