package sfpdeblur.io.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import sfpdeblur.support.Internal;

/** Deflate streams with larger buffers than the JDK's own 512 bytes. */
@Internal
public final class Inflating {
    /** No deflate stream grows by more than this when it is inflated. */
    public static final int GREATEST_RATIO = 1032;

    private static final int BUFFER = 1 << 13;

    private Inflating() {}

    public static InputStream zlib(InputStream stored) {
        Inflater inflater = new Inflater();
        return new InflaterInputStream(stored, inflater, BUFFER) {
            private final byte[] skipped = new byte[BUFFER];

            @Override
            public long skip(long length) throws IOException {
                return Math.max(0, read(skipped, 0, (int) Math.min(length, skipped.length)));
            }

            @Override
            public void close() {
                inflater.end();
            }
        };
    }

    public static InputStream gzip(InputStream stored) throws IOException {
        return new GZIPInputStream(stored, BUFFER);
    }
}
