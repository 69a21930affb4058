package sfpdeblur.io.metadata;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.nio.ByteBuffer;
import sfpdeblur.io.tags.TiffDirectory;
import sfpdeblur.support.Internal;

/** How a viewer turns and colours a photograph. Neither is applied to the pixels: both pass to the result. */
@Internal
public final class PhotoTags {
    public static final int UPRIGHT = 1;
    static final PhotoTags NONE = new PhotoTags(UPRIGHT, new byte[0]);

    /** The Exif orientation, from 1 to 8. */
    public final int orientation;
    /** The ICC profile, or no bytes. */
    public final byte[] profile;

    public PhotoTags(long orientation, byte[] profile) {
        this.orientation = orientation >= 1 && orientation <= 8 ? (int) orientation : UPRIGHT;
        this.profile = profile;
    }

    /** Returns an Exif block, which is a TIFF file with no pixels, that holds only the orientation. */
    public byte[] exif() {
        TiffDirectory directory = new TiffDirectory(false).shorts(TIFF.TAG_ORIENTATION, orientation);
        byte[] header = TiffDirectory.fileHeader(false);
        byte[] body = directory.encode(header.length, false);
        return ByteBuffer.allocate(header.length + body.length)
                .put(header)
                .put(body)
                .array();
    }
}
