package sfpdeblur.commands.task;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.awt.image.BufferedImage;
import sfpdeblur.blur.Psf;
import sfpdeblur.commands.images.Selection;
import sfpdeblur.commands.options.Options;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSource;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.image.PixelType;
import sfpdeblur.io.imagej.ImagePlusSink;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.restore.Job;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** A small part of the plane that an image shows, before and after restoring. */
@Internal
public final class Preview {
    public final BufferedImage before;
    public final BufferedImage after;

    /** The middle plane of the PSF, from black to its peak. */
    public final BufferedImage kernel;

    /** The warnings of the search for the blur, or nothing. */
    public final String doubt;

    private Preview(BufferedImage before, BufferedImage after, BufferedImage kernel, String doubt) {
        this.kernel = kernel;
        this.doubt = doubt;
        this.before = before;
        this.after = after;
    }

    /** Takes the selection, or the whole image, and of that at most the middle {@code side} pixels each way. */
    public static Preview of(Task task, Options options, FoundBlur blur, ImagePlus shown, int side, Monitor monitor) {
        ImageSource input = task.job().input();
        ImageInfo info = input.info();
        Selection selection = Selection.of(null, shown);
        Region all = selection == null ? Region.whole(info.shape) : selection.in(info);
        // A plane of a stack is restored together with its neighbours, which takes longer.
        int most = info.shape.depth > 1 ? side / 4 : side;
        Shape size = Shape.of(axis -> axis == 2 ? 1 : Math.min(most, all.shape.length(axis)));
        Region part = Region.at(
                axis -> axis == 2
                        ? shown.getZ() - 1
                        : all.start(axis) + (all.shape.length(axis) - size.length(axis)) / 2,
                size);
        int channel = Math.min(shown.getC(), info.channels) - 1;
        int frame = shown.getT() - 1;
        boolean blind = task.job().isBlind();
        Job job = blind ? blur.identified(task.job().region(all), task.restorer(), options, monitor) : task.job();
        MemoryImage restored = task.restorer().preview(job, channel, frame, part, monitor);
        int made = restored.info().channels > 1 ? channel : 0;
        return new Preview(
                picture(input, channel, frame, part, shown),
                picture(restored, made, 0, Region.whole(size), shown),
                picture(job.psf(channel, 0)),
                blind ? blur.doubt() : "");
    }

    private static BufferedImage picture(Psf psf) {
        Volume weights = psf.weights();
        Shape size = weights.shape();
        FloatProcessor plane = new FloatProcessor(size.width, size.height);
        for (int y = 0; y < size.height; y++) {
            System.arraycopy(weights.row(y, size.depth / 2), 0, plane.getPixels(), y * size.width, size.width);
        }
        plane.resetMinAndMax();
        plane.setMinAndMax(0, plane.getMax());
        return plane.convertToColorProcessor().getBufferedImage();
    }

    /** Colour and 8-bit images keep their scale. Others fill it, since restoring makes small objects far brighter. */
    private static BufferedImage picture(ImageSource source, int channel, int frame, Region part, ImagePlus shown) {
        ImageInfo info = source.info();
        boolean colour = info.rgb && info.channels == 3 && shown.getNChannels() == 1;
        int channels = colour ? 3 : 1;
        PixelType type = colour ? PixelType.UINT8 : PixelType.FLOAT;
        ImagePlusSink sink =
                new ImagePlusSink(new ImageInfo("", part.shape, channels, 1, type, colour, null), Metadata.NONE);
        for (int c = 0; c < channels; c++) {
            sink.write(c, 0, Region.whole(part.shape), source.read(colour ? c : channel, frame, part));
        }
        sink.commit();
        ImageProcessor pixels = sink.image().getProcessor();
        if (!colour) {
            pixels.setColorModel(shown.getChannelProcessor().getColorModel());
            pixels.resetMinAndMax();
            if (shown.getBitDepth() == 8 && shown.getNSlices() == 1) {
                pixels.setMinAndMax(shown.getDisplayRangeMin(), shown.getDisplayRangeMax());
            }
        }
        return pixels.convertToColorProcessor().getBufferedImage();
    }
}
