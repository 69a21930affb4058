package sfpdeblur.io.tiff;

import sfpdeblur.image.ImageInfo;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.io.metadata.Palettes;
import sfpdeblur.io.metadata.Scale;
import sfpdeblur.io.metadata.Units;
import sfpdeblur.support.Labels;

/** The OME-XML of a result whose name ends in .ome.tif. */
final class OmeXmlWriter {
    private OmeXmlWriter() {}

    static String describe(ImageInfo info, int samples, Metadata metadata) {
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
        xml.append("<OME xmlns=\"http://www.openmicroscopy.org/Schemas/OME/2016-06\" Creator=\"SFP Deblur\">");
        xml.append("<Image ID=\"Image:0\"").append(attribute("Name", info.name)).append('>');
        if (!metadata.fullText().isEmpty()) {
            xml.append("<Description>").append(escape(metadata.fullText())).append("</Description>");
        }
        xml.append("<Pixels ID=\"Pixels:0\" DimensionOrder=\"XYCZT\" BigEndian=\"true\"")
                .append(attribute("Type", Labels.of(info.type)))
                .append(attribute("Interleaved", samples > 1))
                .append(attribute("SizeC", info.channels))
                .append(attribute("SizeT", info.frames));
        for (int axis = 0; axis < 3; axis++) {
            xml.append(attribute("Size" + "XYZ".charAt(axis), info.shape.length(axis)));
        }
        for (int axis = 0; axis <= Scale.TIME; axis++) {
            Units unit = Units.parse(metadata.scale.unit(axis));
            if (unit != null && metadata.scale.has(axis)) {
                xml.append(attribute(OmeXml.stepName(axis), metadata.scale.step(axis)))
                        .append(attribute(OmeXml.stepName(axis) + "Unit", unit.symbol));
            }
        }
        xml.append('>');
        for (int c = 0; c < info.channels / samples; c++) {
            xml.append("<Channel")
                    .append(attribute("ID", "Channel:0:" + c))
                    .append(attribute("SamplesPerPixel", samples));
            if (samples == 1 && !metadata.channelNames.isEmpty()) {
                xml.append(attribute("Name", metadata.channelNames.get(c)));
            }
            if (samples == 1 && !metadata.luts.isEmpty()) {
                xml.append(attribute("Color", Palettes.colour(metadata.luts.get(c), 255) << 8 | 255));
            }
            xml.append("/>");
        }
        long planes = (long) (info.channels / samples) * info.shape.depth * info.frames;
        xml.append("<TiffData IFD=\"0\"").append(attribute("PlaneCount", planes));
        return xml.append("/></Pixels></Image></OME>").toString();
    }

    private static String attribute(String name, Object value) {
        return " " + name + "=\"" + escape(value.toString()) + "\"";
    }

    /** Returns ASCII, as a TIFF description should be, without the characters that XML forbids. */
    private static String escape(String text) {
        StringBuilder out = new StringBuilder();
        text.codePoints().forEach(c -> {
            if (c >= ' ' && c < 127 && "<>&\"".indexOf(c) < 0) {
                out.append((char) c);
            } else if (c == '\n'
                    || c == '\t'
                    || (c >= ' ' && c < 0xd800)
                    || (c >= 0xe000 && c < 0xfffe)
                    || c > 0xffff) {
                out.append("&#").append(c).append(';');
            }
        });
        return out.toString();
    }
}
