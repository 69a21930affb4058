package sfpdeblur.io.tags;

import com.drew.imaging.tiff.TiffProcessingException;
import com.drew.imaging.tiff.TiffReader;
import com.drew.lang.ByteArrayReader;
import com.drew.lang.RandomAccessReader;
import com.drew.lang.Rational;
import com.drew.metadata.Metadata;
import com.drew.metadata.StringValue;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifTiffHandler;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/**
 * Listens as metadata-extractor walks the directories, and keeps each tag's type and bytes. The library's own
 * directories forget the types, without which the tags could not be written again.
 */
final class ExifCollector extends ExifTiffHandler {
    /**
     * What is kept of the first directory, whose other tags describe the stored pixels: names and captions, the camera,
     * orientation, resolution, software, date, artist, colours, rating, copyright and the texts of Windows.
     */
    private static final List<Integer> DESCRIPTIVE = Arrays.asList(
            269, 270, 271, 272, 274, 282, 283, 296, 305, 306, 315, 316, 318, 319, 18246, 18249, 33432, 40091, 40092,
            40093, 40094, 40095);
    /**
     * What is dropped from the others: the maker's note, which holds previews and positions in the old file, its
     * offset, padding, and the subject's place in the old frame.
     */
    private static final List<Integer> STALE = Arrays.asList(0x927c, 0xea1d, 0xea1c, 0x9214, 0xa214);
    /** The tags that Exif 2.32 gives signed fractions, which the library does not tell from the others. */
    private static final List<Integer> SIGNED = Arrays.asList(0x9201, 0x9203, 0x9204, 0x9400, 0x9403, 0x9405);

    private static final int MOST_BYTES = 1 << 20;

    private final Exif first = new Exif();
    private final Deque<Exif> open = new ArrayDeque<>();
    private byte[] bytes = new byte[0];
    private boolean bigEndian;
    private int room = MOST_BYTES;

    private ExifCollector() {
        super(new Metadata(), new ExifIFD0Directory(), 0);
        open.push(first);
    }

    static Exif read(byte[] block) {
        return collect(new ByteArrayReader(block));
    }

    static Exif read(FileChannel tiff) {
        return collect(new ChannelReader(tiff));
    }

    private static Exif collect(RandomAccessReader reader) {
        ExifCollector collector = new ExifCollector();
        try {
            new TiffReader().processTiff(reader, collector, 0);
            return collector.first;
        } catch (TiffProcessingException | IOException | RuntimeException damaged) {
            // Damaged Exif data are common, and the pixels do not depend on them.
            return collector.first;
        }
    }

    @Override
    public boolean tryEnterSubIfd(int tag) {
        boolean enters = open.size() == 1
                ? tag == TIFF.TAG_EXIF_IFD || tag == TIFF.TAG_GPS_IFD
                : open.size() == 2 && tag == TIFF.TAG_INTEROP_IFD;
        if (enters) {
            open.push(open.getFirst().children.computeIfAbsent(tag, absent -> new Exif()));
        }
        return enters;
    }

    /** The next directory is the thumbnail, which shows the blurred picture. */
    @Override
    public boolean hasFollowerIfd() {
        return false;
    }

    @Override
    public void endingIFD() {
        open.poll();
    }

    /** Returns false for a tag to keep, whose type the library then tells by the setter that it calls. */
    @Override
    public boolean customProcessTag(
            int at, Set<Integer> seen, int header, RandomAccessReader reader, int tag, int length) throws IOException {
        if (length < 1 || length > room || (open.size() == 1 ? !DESCRIPTIVE.contains(tag) : STALE.contains(tag))) {
            return true;
        }
        room -= length;
        bytes = reader.getBytes(at, length);
        bigEndian = reader.isMotorolaByteOrder();
        return false;
    }

    @Override
    public void setByteArray(int tag, byte[] value) {
        keep(tag, TIFF.TYPE_UNDEFINED);
    }

    @Override
    public void setString(int tag, StringValue value) {
        keep(tag, TIFF.TYPE_ASCII);
    }

    @Override
    public void setRational(int tag, Rational value) {
        keep(tag, SIGNED.contains(tag) ? TIFF.TYPE_SRATIONAL : TIFF.TYPE_RATIONAL);
    }

    @Override
    public void setRationalArray(int tag, Rational[] value) {
        keep(tag, SIGNED.contains(tag) ? TIFF.TYPE_SRATIONAL : TIFF.TYPE_RATIONAL);
    }

    @Override
    public void setFloat(int tag, float value) {
        keep(tag, TIFF.TYPE_FLOAT);
    }

    @Override
    public void setFloatArray(int tag, float[] value) {
        keep(tag, TIFF.TYPE_FLOAT);
    }

    @Override
    public void setDouble(int tag, double value) {
        keep(tag, TIFF.TYPE_DOUBLE);
    }

    @Override
    public void setDoubleArray(int tag, double[] value) {
        keep(tag, TIFF.TYPE_DOUBLE);
    }

    @Override
    public void setInt8s(int tag, byte value) {
        keep(tag, TIFF.TYPE_SBYTE);
    }

    @Override
    public void setInt8sArray(int tag, byte[] value) {
        keep(tag, TIFF.TYPE_SBYTE);
    }

    @Override
    public void setInt8u(int tag, short value) {
        keep(tag, TIFF.TYPE_BYTE);
    }

    @Override
    public void setInt8uArray(int tag, short[] value) {
        keep(tag, TIFF.TYPE_BYTE);
    }

    @Override
    public void setInt16s(int tag, int value) {
        keep(tag, TIFF.TYPE_SSHORT);
    }

    @Override
    public void setInt16sArray(int tag, short[] value) {
        keep(tag, TIFF.TYPE_SSHORT);
    }

    @Override
    public void setInt16u(int tag, int value) {
        keep(tag, TIFF.TYPE_SHORT);
    }

    @Override
    public void setInt16uArray(int tag, int[] value) {
        keep(tag, TIFF.TYPE_SHORT);
    }

    @Override
    public void setInt32s(int tag, int value) {
        keep(tag, TIFF.TYPE_SLONG);
    }

    @Override
    public void setInt32sArray(int tag, int[] value) {
        keep(tag, TIFF.TYPE_SLONG);
    }

    @Override
    public void setInt32u(int tag, long value) {
        keep(tag, TIFF.TYPE_LONG);
    }

    @Override
    public void setInt32uArray(int tag, long[] value) {
        keep(tag, TIFF.TYPE_LONG);
    }

    private void keep(int tag, short type) {
        int word = type == TIFF.TYPE_RATIONAL || type == TIFF.TYPE_SRATIONAL ? 4 : TIFF.TYPE_LENGTHS[type];
        byte[] ordered = new byte[bytes.length];
        for (int i = 0; i < ordered.length; i++) {
            ordered[i] = bytes[bigEndian ? i : i ^ (word - 1)];
        }
        open.getFirst().values.put(tag, new Exif.Value(type, ordered));
    }
}
