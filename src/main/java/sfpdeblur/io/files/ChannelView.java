package sfpdeblur.io.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.HashMap;
import java.util.Map;
import javax.imageio.stream.ImageInputStreamImpl;
import sfpdeblur.support.Internal;

/** A file as ImageIO's readers want it, buffered, with some of its bytes changed. Closing it leaves the file open. */
@Internal
public final class ChannelView extends ImageInputStreamImpl {
    private final FileChannel channel;
    private final long length;
    private final Map<Long, byte[]> patches = new HashMap<>();
    private final byte[] buffer;
    private long bufferStart;
    private int buffered;

    public ChannelView(FileChannel channel, int bufferBytes) throws IOException {
        this.channel = channel;
        length = channel.size();
        buffer = new byte[bufferBytes];
    }

    /** Shows other bytes at a position, from the next read on. */
    public void patch(long position, byte[] bytes) {
        patches.put(position, bytes);
        buffered = 0;
    }

    /** Goes back to the start of the file as it is. */
    public void restart() {
        patches.clear();
        buffered = 0;
        streamPos = 0;
        flushedPos = 0;
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public int read() throws IOException {
        return fill() ? buffer[(int) (streamPos++ - bufferStart)] & 255 : -1;
    }

    /** Reads all that was asked for if the file has it: the superclass takes a short read for the end. */
    @Override
    public int read(byte[] bytes, int from, int wanted) throws IOException {
        int done = 0;
        while (done < wanted && fill()) {
            int count = (int) Math.min(wanted - done, bufferStart + buffered - streamPos);
            System.arraycopy(buffer, (int) (streamPos - bufferStart), bytes, from + done, count);
            streamPos += count;
            done += count;
        }
        return done == 0 && wanted > 0 ? -1 : done;
    }

    private boolean fill() throws IOException {
        bitOffset = 0;
        if (streamPos >= length) {
            return false;
        }
        if (streamPos < bufferStart || streamPos >= bufferStart + buffered) {
            bufferStart = streamPos;
            buffered = (int) Math.min(buffer.length, length - streamPos);
            FileSlice.read(channel, bufferStart, buffer, 0, buffered);
            patches.forEach((position, bytes) -> {
                for (int i = 0; i < bytes.length; i++) {
                    long at = position + i - bufferStart;
                    if (at >= 0 && at < buffered) {
                        buffer[(int) at] = bytes[i];
                    }
                }
            });
        }
        return true;
    }
}
