package sfpdeblur.io.tiff;

import com.twelvemonkeys.io.enc.Decoder;
import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import sfpdeblur.io.files.FileSlice;
import sfpdeblur.io.files.FormatException;
import sfpdeblur.io.files.Inflating;

/** The compressions of TIFF. Most are undone as a stream, so that a strip of any size needs only a row of memory. */
enum TiffCodec {
    NONE(1),
    PACKBITS(64),
    DEFLATE(Inflating.GREATEST_RATIO),
    LZW(4096),
    ZSTD(1 << 16),
    /** JPEG and the fax codings, which are left to TwelveMonkeys' image reader. */
    PICTURE(1 << 16);

    /** No stored byte gives more bytes than this, so a header that claims more is absurd. */
    final int greatestRatio;

    TiffCodec(int greatestRatio) {
        this.greatestRatio = greatestRatio;
    }

    static TiffCodec of(long code) throws FormatException {
        switch ((int) code) {
            case 0:
            case 1:
                return NONE;
            case 32773:
                return PACKBITS;
            case 8:
            case 32946:
                return DEFLATE;
            case 5:
                return LZW;
            case 34926:
            case 50000:
                return ZSTD;
            case 2:
            case 3:
            case 4:
            case 6:
            case 7:
                return PICTURE;
            default:
                throw FormatException.needsFiji("it uses TIFF compression " + code + ", which is not supported");
        }
    }

    InputStream open(FileChannel channel, long start, long length) throws IOException {
        InputStream stored = new FileSlice(channel, start, length);
        switch (this) {
            case NONE:
                return stored;
            case PACKBITS:
                return new DecoderStream(stored, new PackBitsDecoder(), 1 << 13);
            case DEFLATE:
                return Inflating.zlib(stored);
            case LZW:
                ByteBuffer first = FileSlice.read(channel, start, 2);
                return new DecoderStream(stored, lzw(first.get(0) == 0 && (first.get(1) & 1) == 1), 1 << 14);
            case ZSTD:
                return new BufferedInputStream(new ZstdInputStream(stored));
            default:
                throw new IllegalStateException(this + " has no stream.");
        }
    }

    /**
     * TwelveMonkeys offers its LZW decoder only through its image reader, which clamps floats and inverts some greys.
     * The library is shaded at a fixed version, so the decoder's name cannot change under us.
     */
    private static Decoder lzw(boolean beforeTiff6) {
        try {
            Method create = Class.forName("com.twelvemonkeys.imageio.plugins.tiff.LZWDecoder")
                    .getMethod("create", boolean.class);
            create.setAccessible(true);
            return (Decoder) create.invoke(null, beforeTiff6);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The LZW decoder is missing from this build.", e);
        }
    }
}
