package sfpdeblur.io.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.image.PixelType;
import sfpdeblur.io.files.FileFailures;
import sfpdeblur.io.files.Limits;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.io.metadata.ValueRanges;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;

/** A result that becomes an ImageJ image. Its planes are allocated at once, so that too little memory shows early. */
@Internal
public final class ImagePlusSink implements ImageSink {
    private final ImageInfo info;
    private final Metadata metadata;
    private final ValueRanges ranges;
    private final ImageStack stack;
    /** Channels in one of ImageJ's planes: 3 for 8-bit colour, else 1. */
    private final int samples;

    private @Nullable ImagePlus image;

    public ImagePlusSink(ImageInfo info, Metadata metadata) {
        this.info = info;
        this.metadata = metadata.fittedTo(info);
        ranges = new ValueRanges(info);
        samples = info.rgb && info.type == PixelType.UINT8 ? 3 : 1;
        long area = (long) info.shape.width * info.shape.height;
        long planes = (long) (info.channels / samples) * info.shape.depth * info.frames;
        double bytes = (double) area * planes * (samples == 3 ? 4 : info.type.bytes);
        if (area > Integer.MAX_VALUE - 8 || !Limits.fitsHeap(bytes)) {
            throw tooLarge(info, bytes);
        }
        try {
            stack = allocate((int) area, Math.toIntExact(planes));
        } catch (OutOfMemoryError e) {
            throw tooLarge(info, bytes);
        }
    }

    /** Returns the result, once it is committed. It is not shown. */
    public ImagePlus image() {
        if (image == null) {
            throw new IllegalStateException("The result is not complete.");
        }
        return image;
    }

    @Override
    public void write(int channel, int frame, Region region, Volume pixels) {
        ranges.include(channel, pixels);
        for (int z = 0; z < region.shape.depth; z++) {
            int plane = (frame * info.shape.depth + region.z + z) * (info.channels / samples) + channel / samples;
            Object target = stack.getPixels(plane + 1);
            for (int y = 0; y < region.shape.height; y++) {
                copyRow(pixels.row(y, z), channel, target, (region.y + y) * info.shape.width + region.x);
            }
        }
    }

    @Override
    public void commit() {
        ImagePlus plain = new ImagePlus(info.name, stack);
        plain.setDimensions(info.channels / samples, info.shape.depth, info.frames);
        image = ImagePlusMetadata.apply(metadata, plain, info, ranges);
    }

    private ImageStack allocate(int area, int planes) {
        ImageStack made = new ImageStack(info.shape.width, info.shape.height);
        List<String> labels = metadata.planeLabels(info, samples);
        for (int i = 0; i < planes; i++) {
            made.addSlice(labels.isEmpty() || labels.get(i).isEmpty() ? null : labels.get(i), newPlane(area));
        }
        return made;
    }

    private Object newPlane(int area) {
        if (samples == 3) {
            return new int[area];
        }
        if (info.type == PixelType.FLOAT) {
            return new float[area];
        }
        return info.type == PixelType.UINT8 ? new byte[area] : new short[area];
    }

    private void copyRow(float[] row, int channel, Object target, int start) {
        PixelType type = info.type;
        if (target instanceof float[]) {
            System.arraycopy(row, 0, (float[]) target, start, row.length);
        } else if (target instanceof short[]) {
            short[] shorts = (short[]) target;
            for (int x = 0; x < row.length; x++) {
                shorts[start + x] = (short) (type.round(row[x]) - (int) type.min);
            }
        } else if (target instanceof byte[]) {
            byte[] bytes = (byte[]) target;
            for (int x = 0; x < row.length; x++) {
                bytes[start + x] = (byte) type.round(row[x]);
            }
        } else {
            int[] colours = (int[]) target;
            int shift = 16 - 8 * channel;
            for (int x = 0; x < row.length; x++) {
                colours[start + x] = (colours[start + x] & ~(255 << shift)) | type.round(row[x]) << shift | 0xff000000;
            }
        }
    }

    private static BadInputException tooLarge(ImageInfo info, double bytes) {
        return FileFailures.refusal(
                "A result of " + info.describeSize() + " needs " + Limits.megabytes(bytes)
                        + " as an ImageJ image, and " + Limits.megabytes(Limits.freeHeap())
                        + " are free: raise Edit > Options > Memory & Threads, or restore file to file with SFP Deblur Folder.");
    }
}
