package sfpdeblur.io.zarr;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Locale;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.PixelType;
import sfpdeblur.io.files.FormatException;
import sfpdeblur.io.files.Json;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.io.metadata.Palettes;
import sfpdeblur.io.metadata.Scale;
import sfpdeblur.io.metadata.Units;
import sfpdeblur.io.metadata.ValueRanges;

/** The attributes that make a finished store an OME-Zarr 0.4 image, of one resolution. */
final class OmeZarrWriter {
    private static final String VERSION = "0.4";

    private OmeZarrWriter() {}

    /** Returns the result's axes: those that it needs, and any others that its input had. */
    static String letters(ImageInfo info, Metadata metadata) {
        return (info.frames > 1 || metadata.zarrAxes.contains("t") ? "t" : "")
                + (info.channels > 1 || metadata.zarrAxes.contains("c") ? "c" : "")
                + (info.shape.depth > 1 || metadata.zarrAxes.contains("z") ? "z" : "")
                + "yx";
    }

    /** Adds to our own record what OME-Zarr has no place for, and returns all the attributes. */
    static JsonObject attributes(ImageInfo info, Metadata metadata, ValueRanges ranges, JsonObject record)
            throws FormatException {
        JsonObject attributes = Json.parse(metadata.zarrAttributes, OmeZarr.ATTRIBUTES);
        attributes.add("multiscales", Json.array(pyramid(info, metadata)));
        if (!metadata.luts.isEmpty() || !metadata.channelNames.isEmpty()) {
            attributes.add("omero", rendering(info, metadata, ranges));
        }
        record.addProperty("rgb", info.rgb);
        record.addProperty("info", metadata.fullText());
        JsonArray labels = new JsonArray();
        if (!metadata.labels.isEmpty()) {
            metadata.planeLabels(info, 1).forEach(labels::add);
        }
        record.add("labels", labels);
        JsonObject properties = new JsonObject();
        metadata.properties.forEach(properties::addProperty);
        record.add("properties", properties);
        attributes.add(ZarrRun.KEY, record);
        return attributes;
    }

    private static JsonObject pyramid(ImageInfo info, Metadata metadata) {
        Scale scale = metadata.scale;
        JsonArray axes = new JsonArray();
        JsonArray steps = new JsonArray();
        JsonArray starts = new JsonArray();
        boolean moved = false;
        String letters = letters(info, metadata);
        for (int d = 0; d < letters.length(); d++) {
            char letter = letters.charAt(d);
            int axis = OmeZarr.SCALED.indexOf(letter);
            JsonObject described = new JsonObject();
            described.addProperty("name", letter);
            described.addProperty("type", letter == 'c' ? "channel" : letter == 't' ? "time" : "space");
            if (axis >= 0 && scale.has(axis) && !scale.unit(axis).isEmpty()) {
                Units unit = Units.parse(scale.unit(axis));
                described.addProperty("unit", unit == null ? scale.unit(axis) : unit.word());
            }
            axes.add(described);
            steps.add(axis < 0 ? 1 : scale.stepOrOne(axis));
            starts.add(axis < 0 ? 0 : 0 - scale.origin(axis) * scale.stepOrOne(axis));
            moved |= axis >= 0 && scale.origin(axis) != 0;
        }
        JsonArray transforms = Json.array(transform("scale", steps));
        if (moved) {
            transforms.add(transform("translation", starts));
        }
        JsonObject level = new JsonObject();
        level.addProperty("path", ZarrRun.ARRAY);
        level.add(OmeZarr.TRANSFORMS, transforms);
        JsonObject pyramid = new JsonObject();
        pyramid.addProperty("version", VERSION);
        pyramid.addProperty("name", info.name);
        pyramid.add("axes", axes);
        pyramid.add("datasets", Json.array(level));
        return pyramid;
    }

    private static JsonObject transform(String type, JsonArray values) {
        JsonObject transform = new JsonObject();
        transform.addProperty("type", type);
        transform.add(type, values);
        return transform;
    }

    private static JsonObject rendering(ImageInfo info, Metadata metadata, ValueRanges ranges) {
        JsonArray channels = new JsonArray();
        for (int c = 0; c < info.channels; c++) {
            JsonObject window = new JsonObject();
            boolean bounded = info.type != PixelType.FLOAT;
            window.addProperty("min", bounded ? info.type.min : ranges.low(c));
            window.addProperty("max", bounded ? info.type.max : ranges.high(c));
            window.addProperty("start", ranges.low(c));
            window.addProperty("end", ranges.high(c));
            int colour = metadata.luts.isEmpty() ? 0 : Palettes.colour(metadata.luts.get(c), 255);
            JsonObject channel = new JsonObject();
            channel.addProperty("active", true);
            // A table that ends in black, as an inverting one does, would hide the channel.
            channel.addProperty("color", String.format(Locale.ROOT, "%06X", colour == 0 ? 0xffffff : colour));
            if (!metadata.channelNames.isEmpty()) {
                channel.addProperty("label", metadata.channelNames.get(c));
            }
            channel.add("window", window);
            channels.add(channel);
        }
        JsonObject rendering = new JsonObject();
        rendering.addProperty("version", VERSION);
        rendering.add("channels", channels);
        return rendering;
    }
}
