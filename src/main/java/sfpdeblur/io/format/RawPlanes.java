package sfpdeblur.io.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.io.files.FileSlice;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** Big-endian planes that lie end to end in a file, in ImageJ's order, and are written in regions in any order. */
@Internal
public final class RawPlanes {
    private static final int BATCH_BYTES = 1 << 18;

    private final FileChannel channel;
    private final long start;
    private final ImageInfo info;
    private final int samples;

    /** Makes room for black planes from byte {@code start} on, each with {@code samples} interleaved channels. */
    public RawPlanes(FileChannel channel, long start, ImageInfo info, int samples) throws IOException {
        this.channel = channel;
        this.start = start;
        this.info = info;
        this.samples = samples;
        FileSlice.write(channel, start + bytes(info) - 1, new byte[1], 1);
    }

    public static long bytes(ImageInfo info) {
        return info.shape.size() * info.channels * info.frames * info.type.bytes;
    }

    public int rowBytes() {
        return info.shape.width * samples * info.type.bytes;
    }

    /** Reads whole rows of the first plane. */
    public void readRows(int first, int count, byte[] bytes, int at) throws IOException {
        FileSlice.read(channel, start + (long) first * rowBytes(), bytes, at, count * rowBytes());
    }

    public void write(int imageChannel, int frame, Region region, Volume pixels) throws IOException {
        Shape size = region.shape;
        int step = samples * info.type.bytes;
        int length = size.width * step;
        // Only whole rows follow each other in the file.
        int batch = size.width == info.shape.width ? Math.max(1, Math.min(size.height, BATCH_BYTES / length)) : 1;
        ByteBuffer buffer = ByteBuffer.allocate(batch * length);
        int first = imageChannel % samples * info.type.bytes;
        for (int z = 0; z < size.depth; z++) {
            long slice = (long) frame * info.shape.depth + region.z + z;
            long plane = slice * (info.channels / samples) + imageChannel / samples;
            for (int y = 0; y < size.height; y += batch) {
                int rows = Math.min(batch, size.height - y);
                long position =
                        start + (plane * info.shape.height + region.y + y) * rowBytes() + (long) region.x * step;
                if (samples > 1) {
                    FileSlice.read(channel, position, buffer.array(), 0, rows * length);
                }
                for (int r = 0; r < rows; r++) {
                    SampleType.encode(info.type, pixels.row(y + r, z), 0, size.width, buffer, r * length + first, step);
                }
                FileSlice.write(channel, position, buffer.array(), rows * length);
            }
        }
    }
}
