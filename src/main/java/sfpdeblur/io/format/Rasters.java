package sfpdeblur.io.format;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** The way from ImageIO's readers to volumes. Samples come from the raster, since asking for colours converts them. */
@Internal
public final class Rasters {
    private Rasters() {}

    public static Rectangle rectangle(Region region) {
        return new Rectangle(region.x, region.y, region.shape.width, region.shape.height);
    }

    /** Fills plane {@code z} of a volume from one band of a raster, starting at the raster's pixel (left, top). */
    public static void copy(Raster raster, int band, int left, int top, Volume volume, int z) {
        Shape shape = volume.shape();
        Parallel.forRanges(shape.height, shape.width, (from, to) -> {
            int[] samples = new int[shape.width];
            for (int y = from; y < to; y++) {
                raster.getSamples(left, top + y, shape.width, 1, band, samples);
                float[] row = volume.row(y, z);
                for (int x = 0; x < row.length; x++) {
                    row[x] = (float) samples[x];
                }
            }
        });
    }

    /** Decodes a region of a one-page TIFF file with TwelveMonkeys, which stays out of ImageIO's registry. */
    public static void readTiff(ImageInputStream page, int band, Region region, Volume volume, int z)
            throws IOException {
        ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
        try {
            reader.setInput(page);
            ImageReadParam part = reader.getDefaultReadParam();
            part.setSourceRegion(rectangle(region));
            copy(reader.read(0, part).getRaster(), band, 0, 0, volume, z);
        } finally {
            reader.dispose();
        }
    }
}
