package sfpdeblur.io.tags;

import com.drew.lang.RandomAccessReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import sfpdeblur.io.files.FileSlice;

/** Shows metadata-extractor a file that is open already. */
final class ChannelReader extends RandomAccessReader {
    private final FileChannel channel;

    ChannelReader(FileChannel channel) {
        this.channel = channel;
    }

    @Override
    public int toUnshiftedOffset(int offset) {
        return offset;
    }

    @Override
    public byte getByte(int index) throws IOException {
        return getBytes(index, 1)[0];
    }

    @Override
    public byte[] getBytes(int index, int count) throws IOException {
        validateIndex(index, count);
        byte[] bytes = new byte[count];
        FileSlice.read(channel, index, bytes, 0, count);
        return bytes;
    }

    @Override
    protected void validateIndex(int index, int count) throws IOException {
        if (!isValidIndex(index, count)) {
            throw new EOFException();
        }
    }

    @Override
    protected boolean isValidIndex(int index, int count) throws IOException {
        return index >= 0 && count >= 0 && (long) index + count <= getLength();
    }

    @Override
    public long getLength() throws IOException {
        return channel.size();
    }
}
