package sfpdeblur.io.imagej;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.process.ImageProcessor;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.PixelType;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.io.metadata.ValueRanges;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** Shows in ImageJ an image that stays on disk. */
@Internal
public final class ImagePlusViews {
    private ImagePlusViews() {}

    /** Returns a virtual stack that reads a plane whenever it is shown. The caller keeps the picture open. */
    public static ImagePlus virtual(Picture picture) {
        ImageInfo info = picture.info();
        Metadata metadata = picture.metadata().fittedTo(info);
        Planes planes = new Planes(picture, metadata);
        ValueRanges ranges = new ValueRanges(info);
        for (int c = 0; c < info.channels; c++) {
            ranges.include(c, picture.read(c, 0, planes.region(info.shape.depth / 2)));
        }
        ImagePlus image = new ImagePlus(info.name, planes);
        image.setDimensions(info.channels / planes.samples, info.shape.depth, info.frames);
        return ImagePlusMetadata.apply(metadata, image, info, ranges);
    }

    private static final class Planes extends VirtualStack {
        private final Picture picture;
        private final ImageInfo info;
        private final int samples;
        private final List<String> labels;

        Planes(Picture picture, Metadata metadata) {
            super(picture.info().shape.width, picture.info().shape.height, null, null);
            this.picture = picture;
            info = picture.info();
            samples = info.rgb && info.type == PixelType.UINT8 ? 3 : 1;
            labels = metadata.planeLabels(info, samples);
            setBitDepth(8 * samples * info.type.bytes);
        }

        Region region(int z) {
            return new Region(0, 0, z, new Shape(info.shape.width, info.shape.height, 1));
        }

        @Override
        public synchronized ImageProcessor getProcessor(int number) {
            int index = translate(number) - 1;
            int channels = info.channels / samples;
            int slice = index / channels;
            Region region = region(slice % info.shape.depth);
            ImageInfo one = new ImageInfo(info.name, region.shape, samples, 1, info.type, samples == 3, null);
            ImagePlusSink plane = new ImagePlusSink(one, Metadata.NONE);
            for (int s = 0; s < samples; s++) {
                Volume pixels = picture.read(index % channels + s, slice / info.shape.depth, region);
                plane.write(s, 0, Region.whole(region.shape), pixels);
            }
            plane.commit();
            ImageProcessor processor = plane.image().getProcessor();
            if (samples == 1 && getColorModel() != null) {
                processor.setColorModel(getColorModel());
            }
            return processor;
        }

        @Override
        public int getSize() {
            return info.channels / samples * info.shape.depth * info.frames;
        }

        @Override
        public @Nullable String getSliceLabel(int number) {
            return labels.isEmpty() || labels.get(number - 1).isEmpty() ? null : labels.get(number - 1);
        }

        @Override
        public @Nullable String getFileName(int number) {
            return null;
        }

        @Override
        public void deleteSlice(int number) {
            throw new UnsupportedOperationException("Duplicate this virtual stack before deleting slices from it.");
        }
    }
}
