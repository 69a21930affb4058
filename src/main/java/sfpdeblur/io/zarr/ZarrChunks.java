package sfpdeblur.io.zarr;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import sfpdeblur.io.files.AtomicFile;
import sfpdeblur.io.files.FileSlice;
import sfpdeblur.io.files.FormatException;
import sfpdeblur.io.files.ScratchFile;
import sfpdeblur.io.format.SampleType;
import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/** Moves regions out of and into the chunks of a Zarr array, in parallel. Each chunk is replaced atomically. */
final class ZarrChunks {
    private static final int LONGEST_RUN = 1 << 26;

    private final ZarrArray array;
    /** The axes x, y and z, from the slowest in a chunk to the fastest. */
    private final int[] nesting;

    private final long[] strides = new long[3];

    ZarrChunks(ZarrArray array) {
        this.array = array;
        Arrays.setAll(strides, array::stride);
        nesting = Stream.of(2, 1, 0)
                .sorted(Comparator.comparingLong(axis -> -strides[axis]))
                .mapToInt(axis -> axis)
                .toArray();
    }

    /**
     * Returns a chunk shape that divides a tile, so that no chunk belongs to two tiles. A side is the divisor nearest
     * in ratio to what viewers like.
     */
    static Shape dividing(Shape tile, Shape image) {
        return Shape.of(axis -> {
            int liked = axis == 2 ? 16 : image.depth > 1 ? 256 : 1024;
            int length = image.length(axis);
            int side = tile.length(axis);
            if (side >= length) {
                int pieces = (length + liked - 1) / liked;
                return (length + pieces - 1) / pieces;
            }
            return IntStream.rangeClosed(1, side)
                    .filter(divisor -> side % divisor == 0)
                    .boxed()
                    .min(Comparator.comparingDouble(divisor -> Math.abs(Math.log((double) divisor / liked))))
                    .orElse(side);
        });
    }

    Volume read(int channel, int frame, Region region) throws IOException {
        Volume volume = new Volume(region.shape);
        if (array.fill != 0) {
            volume.fill(array.fill);
        }
        forCells(region, cell -> {
            try (FileChannel file = FileChannel.open(array.file(channel, frame, cell));
                    InputStream in = array.open(file)) {
                copy(in, array.offset(channel, frame), cell, region, volume);
            } catch (NoSuchFileException e) {
                // A missing chunk is all fill value, unless it is a broken link or the whole store has gone.
                if (!Files.isDirectory(array.folder) || Files.isSymbolicLink(array.file(channel, frame, cell))) {
                    throw e;
                }
            }
        });
        return volume;
    }

    /** Writes into an array from {@link ZarrArray#describe}. A chunk that the region covers in part is read first. */
    void write(int channel, int frame, Region region, Volume pixels, Path scratchFolder) throws IOException {
        forCells(region, cell -> {
            Region shared = overlap(cell, region);
            if (shared.shape.equals(cell.shape)) {
                store(array.file(channel, frame, cell), pixels, cell.within(region), scratchFolder);
            } else {
                Volume merged = read(channel, frame, cell);
                Region place = shared.within(cell);
                merged.copy(pixels, shared.within(region), place.x, place.y, place.z);
                store(array.file(channel, frame, cell), merged, Region.whole(cell.shape), scratchFolder);
            }
        });
    }

    /** Counts the chunks that have no file. */
    long missing() {
        Region grid = array.grid(Region.whole(array.shape));
        long missing = 0;
        for (int t = 0; t < array.frames; t++) {
            for (int c = 0; c < array.channels; c++) {
                for (long i = 0; i < grid.shape.size(); i++) {
                    missing += Files.exists(array.file(c, t, array.cell(grid, i))) ? 0 : 1;
                }
            }
        }
        return missing;
    }

    private void copy(InputStream in, long offset, Region cell, Region region, Volume volume) throws IOException {
        Region part = overlap(cell, region);
        int bytes = array.type.bytes;
        int fastest = nesting[2];
        int count = part.shape.length(fastest);
        long step = count == 1 ? bytes : strides[fastest] * bytes;
        if ((double) step * count > LONGEST_RUN) {
            throw FormatException.damaged("its chunks are absurdly large");
        }
        ByteBuffer run = ByteBuffer.allocate((int) step * (count - 1) + bytes).order(array.order);
        float[] across = new float[fastest == 0 ? 0 : count];
        int[] at = {part.x, part.y, part.z};
        long position = 0;
        for (int r = 0; r < part.shape.size() / count; r++) {
            at[nesting[0]] = part.start(nesting[0]) + r / part.shape.length(nesting[1]);
            at[nesting[1]] = part.start(nesting[1]) + r % part.shape.length(nesting[1]);
            long start = offset;
            for (int axis = 0; axis < 3; axis++) {
                start += (at[axis] - cell.start(axis)) * strides[axis];
            }
            FileSlice.skipFully(in, start * bytes - position);
            FileSlice.readFully(in, run.array(), run.capacity());
            position = start * bytes + run.capacity();
            int x = at[0] - region.x;
            int y = at[1] - region.y;
            int z = at[2] - region.z;
            if (fastest == 0) {
                array.type.decode(run, 0, (int) step, volume.row(y, z), x, x + count);
            } else {
                array.type.decode(run, 0, (int) step, across, 0, count);
                for (int i = 0; i < count; i++) {
                    (fastest == 1 ? volume.row(y + i, z) : volume.row(y, z + i))[x] = across[i];
                }
            }
        }
    }

    /** Writes part of a volume as one chunk, padded with zeros where the chunk overhangs the image. */
    private void store(Path file, Volume pixels, Region part, Path scratchFolder) throws IOException {
        int bytes = array.type.bytes;
        ByteBuffer row = ByteBuffer.allocate(array.chunk.width * bytes).order(array.order);
        byte[] zeros = new byte[row.capacity()];
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (ScratchFile scratch = new ScratchFile(scratchFolder)) {
            DeflaterOutputStream out =
                    new DeflaterOutputStream(Channels.newOutputStream(scratch.channel), deflater, 1 << 16);
            for (int z = 0; z < array.chunk.depth; z++) {
                for (int y = 0; y < array.chunk.height; y++) {
                    boolean inside = z < part.shape.depth && y < part.shape.height;
                    if (inside) {
                        float[] values = pixels.row(part.y + y, part.z + z);
                        SampleType.encode(array.type.pixelType, values, part.x, part.end(0), row, 0, bytes);
                    }
                    out.write(inside ? row.array() : zeros);
                }
            }
            out.finish();
            Files.createDirectories(AtomicFile.folderOf(file));
            scratch.moveTo(file, true);
        } finally {
            deflater.end();
        }
    }

    private void forCells(Region region, CellTask task) throws IOException {
        Region grid = array.grid(region);
        try {
            Parallel.forEach(Math.toIntExact(grid.shape.size()), index -> {
                try {
                    task.run(array.cell(grid, index));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static Region overlap(Region a, Region b) {
        return Region.between(
                axis -> Math.max(a.start(axis), b.start(axis)), axis -> Math.min(a.end(axis), b.end(axis)));
    }

    private interface CellTask {
        void run(Region cell) throws IOException;
    }
}
