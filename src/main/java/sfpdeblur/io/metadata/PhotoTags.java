package sfpdeblur.io.metadata;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.nio.ByteBuffer;
import sfpdeblur.io.tags.Exif;
import sfpdeblur.io.tags.TiffDirectory;
import sfpdeblur.linear.Shape;
import sfpdeblur.support.Internal;

/** What a photograph says of itself, and how a viewer turns, colours and prints it. All of it passes to the result. */
@Internal
public final class PhotoTags {
    public static final int UPRIGHT = 1;
    public static final double CM_AN_INCH = 2.54;
    static final PhotoTags NONE = new Builder().build();

    private static final int COLOUR_SPACE = 0xa001;
    /** What a program writes when it knows nothing. */
    private static final double USUAL_DPI = 72;

    /** The Exif orientation, from 1 to 8. */
    public final int orientation;
    /** The ICC profile, or no bytes. */
    public final byte[] profile;
    /** Whether a PNG file declares sRGB in place of a profile. */
    public final boolean srgbChunk;
    /** The tags, without those of the resolution. */
    public final Exif exif;
    /** Dots an inch across and down, or NaN. */
    public final double dpiX;

    public final double dpiY;

    private final byte[] xmp;

    private PhotoTags(Builder from) {
        double turn = from.exif.number(TIFF.TAG_ORIENTATION);
        orientation = turn >= 1 && turn <= 8 ? (int) turn : UPRIGHT;
        profile = from.profile;
        srgbChunk = from.srgbChunk;
        xmp = from.xmp;
        exif = from.exif.without(TIFF.TAG_X_RESOLUTION, TIFF.TAG_Y_RESOLUTION, TIFF.TAG_RESOLUTION_UNIT);
        double unit = from.exif.number(TIFF.TAG_RESOLUTION_UNIT);
        double inch = unit == 3 ? CM_AN_INCH : unit == 1 ? Double.NaN : 1;
        double x = inch * from.exif.number(TIFF.TAG_X_RESOLUTION);
        double y = inch * from.exif.number(TIFF.TAG_Y_RESOLUTION);
        boolean tagged = isDpi(x) && isDpi(y);
        boolean own = isDpi(from.dpiX) && isDpi(from.dpiY) && !(tagged && from.dpiX == USUAL_DPI);
        dpiX = own ? from.dpiX : tagged ? x : Double.NaN;
        dpiY = own ? from.dpiY : tagged ? y : Double.NaN;
    }

    public boolean hasResolution() {
        return !Double.isNaN(dpiX);
    }

    /** Returns whether a camera made it and says that it is sRGB. A linear profile overrules the tag that it outdates. */
    public boolean isCameraSrgb() {
        boolean tagged = exif.child(TIFF.TAG_EXIF_IFD).number(COLOUR_SPACE) == 1;
        if (!tagged
                && exif.text(TIFF.TAG_MAKE).isEmpty()
                && exif.text(TIFF.TAG_MODEL).isEmpty()) {
            return false;
        }
        String name = profile.length == 0 ? "" : IccNames.name(profile);
        return !name.contains("linear") && !name.contains("g10") && (tagged || srgbChunk || name.contains("srgb"));
    }

    /** Returns whether a viewer shows the stored rows as columns. */
    public boolean isOnItsSide() {
        return orientation > 4;
    }

    /** Returns the tags of the same picture once its pixels have been turned. */
    PhotoTags upright() {
        Builder next = new Builder();
        next.exif = exif.withShort(TIFF.TAG_ORIENTATION, UPRIGHT);
        next.profile = profile;
        next.srgbChunk = srgbChunk;
        next.xmp = xmp;
        next.dpiX = isOnItsSide() ? dpiY : dpiX;
        next.dpiY = isOnItsSide() ? dpiX : dpiY;
        return next.build();
    }

    /** Returns the XMP packet for a result, or no bytes. */
    public byte[] xmp() {
        return xmp.length == 0 ? xmp : Xmp.refreshed(xmp);
    }

    /** Returns the Exif block for a result, which is a TIFF file with no pixels, or no bytes. */
    public byte[] exifBlock(Shape size) {
        if (exif.isEmpty()) {
            return new byte[0];
        }
        TiffDirectory directory = new TiffDirectory(false);
        exif.withSize(size.width, size.height).addTo(directory);
        if (hasResolution()) {
            addResolution(directory);
        }
        byte[] header = TiffDirectory.fileHeader(false);
        byte[] body = directory.encode(header.length, false);
        return ByteBuffer.allocate(header.length + body.length)
                .put(header)
                .put(body)
                .array();
    }

    public void addResolution(TiffDirectory directory) {
        directory
                .rational(TIFF.TAG_X_RESOLUTION, dpiX)
                .rational(TIFF.TAG_Y_RESOLUTION, dpiY)
                .shorts(TIFF.TAG_RESOLUTION_UNIT, 2);
    }

    /** PNG's count of dots a metre must fit an int. */
    private static boolean isDpi(double dots) {
        return dots >= 1 && dots < 5e7;
    }

    /** Collects the tags while a file is read. */
    public static final class Builder {
        public Exif exif = Exif.NONE;
        public byte[] profile = new byte[0];
        public byte[] xmp = new byte[0];
        public boolean srgbChunk;
        /** The resolution that the file gives outside its Exif block. */
        public double dpiX = Double.NaN;

        public double dpiY = Double.NaN;

        public PhotoTags build() {
            return new PhotoTags(this);
        }
    }
}
