package sfpdeblur.io.metadata;

import com.adobe.internal.xmp.XMPConst;
import com.adobe.internal.xmp.XMPException;
import com.adobe.internal.xmp.XMPMeta;
import com.adobe.internal.xmp.XMPMetaFactory;
import com.adobe.internal.xmp.options.ParseOptions;
import com.adobe.internal.xmp.options.SerializeOptions;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Takes out of an XMP packet what was true only of the file that it came in. */
final class Xmp {
    private static final String GOOGLE = "http://ns.google.com/photos/1.0/";
    /** Sizes, the orientation that Exif has too, thumbnails, and pointers to data elsewhere in that file. */
    private static final String[][] STALE = {
        {XMPConst.NS_TIFF, "ImageWidth"},
        {XMPConst.NS_TIFF, "ImageLength"},
        {XMPConst.NS_TIFF, "Orientation"},
        {XMPConst.NS_EXIF, "PixelXDimension"},
        {XMPConst.NS_EXIF, "PixelYDimension"},
        {XMPConst.NS_XMP, "Thumbnails"},
        {XMPConst.NS_XMP_NOTE, "HasExtendedXMP"},
        {GOOGLE + "container/", "Directory"},
        {GOOGLE + "camera/", "MotionPhoto"}
    };

    private Xmp() {}

    /** A packet with nothing stale, or one that cannot be parsed, stays as it is. */
    static byte[] refreshed(byte[] packet) {
        String text = new String(packet, StandardCharsets.UTF_8);
        if (Arrays.stream(STALE).noneMatch(property -> text.contains(":" + property[1]))) {
            return packet;
        }
        try {
            XMPMeta xmp = XMPMetaFactory.parseFromString(text.trim(), new ParseOptions().setDisallowDoctype(true));
            for (String[] property : STALE) {
                xmp.deleteProperty(property[0], property[1]);
            }
            return XMPMetaFactory.serializeToBuffer(
                    xmp, new SerializeOptions().setUseCompactFormat(true).setPadding(1));
        } catch (XMPException | RuntimeException unreadable) {
            return packet;
        }
    }
}
