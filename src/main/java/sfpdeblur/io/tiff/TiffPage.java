package sfpdeblur.io.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import sfpdeblur.io.files.FileSlice;
import sfpdeblur.io.files.FormatException;
import sfpdeblur.io.files.Limits;
import sfpdeblur.io.tags.TiffTags;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/** One page of a TIFF file: a grid of pieces, which are strips or tiles, checked against the file's length. */
final class TiffPage {
    static final int WHITE_IS_ZERO = 0;
    static final int RGB = 2;
    static final int PALETTE = 3;
    static final int YCBCR = 6;

    private static final int LONGEST_ROW = 1 << 27;

    final int number;
    final int width;
    final int height;
    final long photometric;
    final TiffCodec codec;
    final TiffSamples samples;

    private final int pieceWidth;
    private final int pieceHeight;
    private final long[] offsets;
    private final long[] lengths;

    TiffPage(TiffFile file, int number, TiffTags tags) throws FormatException {
        this.number = number;
        Shape shape =
                Limits.shape(tags.number(TIFF.TAG_IMAGE_WIDTH, 0), tags.number(TIFF.TAG_IMAGE_HEIGHT, 0), 1, 1, 1);
        width = shape.width;
        height = shape.height;
        photometric = tags.number(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1);
        if (photometric > PALETTE && photometric != YCBCR) {
            throw FormatException.needsFiji("its colours are not grey or RGB (photometric " + photometric + ")");
        }
        TiffCodec declared = TiffCodec.of(tags.number(TIFF.TAG_COMPRESSION, 1));
        samples = new TiffSamples(tags, file.order, declared != TiffCodec.NONE);
        boolean reversedBits = tags.number(TIFF.TAG_FILL_ORDER, 1) == 2 && samples.bits < 8;
        codec = photometric == YCBCR || reversedBits ? TiffCodec.PICTURE : declared;

        boolean tiled = tags.has(TIFF.TAG_TILE_WIDTH);
        long rows = tags.number(TIFF.TAG_ROWS_PER_STRIP, height);
        Shape piece = tiled
                ? Limits.shape(tags.number(TIFF.TAG_TILE_WIDTH, 0), tags.number(TIFF.TAG_TILE_HEIGTH, 0), 1, 1, 1)
                : new Shape(width, rows < 1 || rows > height ? height : (int) rows, 1);
        if (samples.rowBytes(piece.width) > LONGEST_ROW) {
            throw FormatException.damaged("its header claims rows of " + samples.rowBytes(piece.width) + " bytes");
        }
        boolean tileTags = tags.has(TIFF.TAG_TILE_OFFSETS);
        long[] starts = tags.numbers(tileTags ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
        long[] sizes = tags.numbers(tileTags ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
        long[] checked = check(file.length, piece, starts, sizes);

        // Plain strips that follow each other are one strip. That saves reads, and the memory for their offsets.
        boolean joined = codec == TiffCodec.NONE && piece.width == width && !samples.planar;
        for (int i = 1; joined && i < checked.length; i++) {
            joined = starts[i] == starts[i - 1] + checked[i - 1];
        }
        pieceWidth = piece.width;
        pieceHeight = joined ? height : piece.height;
        offsets = joined ? new long[] {starts[0]} : starts;
        lengths = joined ? new long[] {samples.rowBytes(width) * height} : checked;
    }

    boolean isLike(TiffPage other) {
        return width == other.width
                && height == other.height
                && samples.count == other.samples.count
                && samples.type == other.samples.type;
    }

    /** Returns how many planes like this one the file could hold end to end, starting with this one. */
    long planesThatFit(long fileLength) {
        return codec == TiffCodec.NONE && offsets.length == 1 ? (fileLength - offsets[0]) / lengths[0] : 1;
    }

    /** Returns how many bands of pieces a region touches. */
    int bands(Region region) {
        return (region.end(1) - 1) / pieceHeight - region.y / pieceHeight + 1;
    }

    /**
     * Reads one of the {@link #bands} of a region into plane {@code z} of a volume.
     *
     * @param later how many planes further on to read, in a file that has a directory only for the first
     */
    void read(FileChannel channel, long later, int sample, Region region, int band, Volume volume, int z)
            throws IOException {
        int across = ceil(width, pieceWidth);
        int j = region.y / pieceHeight + band;
        int top = Math.max(region.y, j * pieceHeight);
        int bottom = Math.min(region.end(1), (j + 1) * pieceHeight);
        int firstPiece = ((samples.planar ? sample * ceil(height, pieceHeight) : 0) + j) * across;
        for (int i = region.x / pieceWidth; i * pieceWidth < region.end(0); i++) {
            int left = Math.max(region.x, i * pieceWidth);
            int right = Math.min(region.end(0), (i + 1) * pieceWidth);
            int skipped = samples.standsAlone() ? left - i * pieceWidth : 0;
            ByteBuffer stored = samples.newBuffer(samples.standsAlone() ? right - left : pieceWidth);
            long rowBytes = samples.rowBytes(pieceWidth);
            long gap = (top - j * pieceHeight) * rowBytes + samples.rowBytes(skipped);
            int piece = firstPiece + i;
            try (InputStream in = codec.open(channel, offsets[piece] + later * lengths[piece], lengths[piece])) {
                for (int y = top; y < bottom; y++) {
                    FileSlice.skipFully(in, gap);
                    FileSlice.readFully(in, FileSlice.bytesOf(stored), stored.capacity());
                    float[] row = volume.row(y - region.y, z);
                    samples.decode(
                            stored, left - i * pieceWidth - skipped, sample, row, left - region.x, right - region.x);
                    gap = rowBytes - stored.capacity();
                }
            }
        }
    }

    /** Returns the stored length of each piece, or refuses a page that the file cannot hold. */
    private long[] check(long fileLength, Shape piece, long[] starts, long[] sizes) throws FormatException {
        int across = ceil(width, piece.width);
        int down = ceil(height, piece.height);
        long pieces = (long) across * down * (samples.planar ? samples.count : 1);
        double bytes = (double) samples.rowBytes(width) * height * (samples.planar ? samples.count : 1);
        if (bytes > (double) fileLength * codec.greatestRatio) {
            throw new FormatException("its header claims " + width + " x " + height + " pixels, which " + fileLength
                    + " bytes cannot hold, so it is truncated or damaged. Copy or export it again.");
        }
        if (starts.length < pieces || (codec != TiffCodec.NONE && sizes.length < pieces)) {
            throw FormatException.damaged(width + " x " + height + " pixels need more strips or tiles than it has");
        }
        long[] checked = new long[(int) pieces];
        for (int i = 0; i < pieces; i++) {
            long plain =
                    samples.rowBytes(piece.width) * Math.min(piece.height, height - i / across % down * piece.height);
            // The byte counts of plain data are not needed, and writers get them wrong.
            checked[i] = codec == TiffCodec.NONE ? plain : sizes[i];
            if (starts[i] <= 0 || (double) checked[i] * codec.greatestRatio < plain) {
                throw FormatException.damaged("a strip or tile is missing or too short");
            }
            if (checked[i] > fileLength - starts[i]) {
                throw FormatException.truncated();
            }
        }
        return checked;
    }

    private static int ceil(int length, int step) {
        return (length + step - 1) / step;
    }
}
