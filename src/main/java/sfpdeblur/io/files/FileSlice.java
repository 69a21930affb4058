package sfpdeblur.io.files;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import sfpdeblur.support.Internal;

/** A buffered stream over part of a file. Skipping reads nothing, and many slices can share a channel in parallel. */
@Internal
public final class FileSlice extends InputStream {
    private static final int BUFFER = 1 << 15;
    /** The JDK copies each transfer through a native buffer of its size, and keeps that buffer. */
    private static final int LARGEST_TRANSFER = 1 << 20;

    private final FileChannel channel;
    private final long end;
    private final byte[] buffer;
    private long position;
    private long bufferStart;
    private long bufferEnd;

    public FileSlice(FileChannel channel, long start, long length) {
        this.channel = channel;
        position = start;
        end = start + length;
        buffer = new byte[(int) Math.min(BUFFER, length)];
    }

    /** Fills part of an array from a position in a file. */
    public static void read(FileChannel channel, long position, byte[] bytes, int from, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int count = channel.read(
                    ByteBuffer.wrap(bytes, from + done, Math.min(LARGEST_TRANSFER, length - done)), position + done);
            if (count < 0) {
                throw new EOFException();
            }
            done += count;
        }
    }

    public static ByteBuffer read(FileChannel channel, long position, int length) throws IOException {
        byte[] bytes = new byte[length];
        read(channel, position, bytes, 0, length);
        return ByteBuffer.wrap(bytes);
    }

    /** Returns the bytes behind a buffer that was allocated or wrapped whole, and so shares their indices. */
    public static byte[] bytesOf(ByteBuffer buffer) {
        if (buffer.arrayOffset() != 0) {
            throw new IllegalArgumentException("A slice does not share its array's indices.");
        }
        return buffer.array();
    }

    public static void write(FileChannel channel, long position, byte[] bytes, int length) throws IOException {
        for (int done = 0; done < length; ) {
            done += channel.write(
                    ByteBuffer.wrap(bytes, done, Math.min(LARGEST_TRANSFER, length - done)), position + done);
        }
    }

    /** Fills the start of an array from any stream. */
    public static void readFully(InputStream in, byte[] bytes, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int count = in.read(bytes, done, length - done);
            if (count <= 0) {
                throw FormatException.truncated();
            }
            done += count;
        }
    }

    public static void skipFully(InputStream in, long length) throws IOException {
        for (long left = length; left > 0; ) {
            long count = in.skip(Math.min(left, Integer.MAX_VALUE));
            if (count <= 0) {
                throw FormatException.truncated();
            }
            left -= count;
        }
    }

    @Override
    public int read() throws IOException {
        return fill() ? buffer[(int) (position++ - bufferStart)] & 255 : -1;
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
        if (!fill()) {
            return length == 0 ? 0 : -1;
        }
        int count = (int) Math.min(length, bufferEnd - position);
        System.arraycopy(buffer, (int) (position - bufferStart), bytes, from, count);
        position += count;
        return count;
    }

    @Override
    public long skip(long length) {
        long count = Math.max(0, Math.min(length, end - position));
        position += count;
        return count;
    }

    @Override
    public int available() {
        return (int) Math.min(Integer.MAX_VALUE, end - position);
    }

    private boolean fill() throws IOException {
        if (position >= bufferEnd && position < end) {
            int length = (int) Math.min(buffer.length, end - position);
            read(channel, position, buffer, 0, length);
            bufferStart = position;
            bufferEnd = position + length;
        }
        return position < end;
    }
}
