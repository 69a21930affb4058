package sfpdeblur.io.photo;

import java.awt.image.Raster;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import org.jspecify.annotations.Nullable;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.PixelType;
import sfpdeblur.io.files.ChannelView;
import sfpdeblur.io.files.FileFailures;
import sfpdeblur.io.files.FileNames;
import sfpdeblur.io.files.FormatException;
import sfpdeblur.io.files.Limits;
import sfpdeblur.io.format.Picture;
import sfpdeblur.io.format.Rasters;
import sfpdeblur.io.format.RawPlanes;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.io.metadata.Palettes;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/**
 * A PNG or JPEG file, with its samples as they are stored: no gamma, colour profile or orientation is applied. It is
 * decoded once if it takes a small share of the heap, and otherwise again for each region.
 */
final class PhotoPicture implements Picture {
    private final Path path;
    private final FileChannel channel;
    private final boolean png;
    private final PhotoHeader header;
    private final ImageInfo info;
    private final Metadata metadata;
    /** The palette of an indexed-colour picture. A look-up table is metadata instead. */
    private final byte @Nullable [] palette;

    private final boolean small;
    /** Held softly, since the memory for a restoration may be planned before the first read. */
    private SoftReference<Raster> decoded = new SoftReference<>(null);

    PhotoPicture(Path path, FileChannel channel, boolean png) throws IOException {
        this.path = path;
        this.channel = channel;
        this.png = png;
        header = new PhotoHeader(channel, png);
        Metadata.Builder found = new Metadata.Builder(path);
        found.text = header.text.toString();
        found.photo = header.tags();
        byte[] table = header.palette;
        palette = table == null || Palettes.isLookUpTable(table) ? null : table;
        if (table != null && palette == null) {
            found.luts = Collections.singletonList(table);
        }
        metadata = found.build();
        boolean rgb = palette == null ? header.samples >= 3 : !Palettes.isGrey(palette);
        PixelType type = header.bits == 16 ? PixelType.UINT16 : PixelType.UINT8;
        Shape shape = new Shape((int) header.width, (int) header.height, 1);
        info = new ImageInfo(FileNames.of(path), shape, rgb ? 3 : 1, 1, type, rgb, null)
                .withSrgb(metadata.photo.isCameraSrgb());
        small = shape.size() * header.samples * type.bytes
                < Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 8);
    }

    @Override
    public ImageInfo info() {
        return info;
    }

    @Override
    public Metadata metadata() {
        return metadata;
    }

    @Override
    public List<String> notes() {
        return header.samples % 2 == 0
                ? Collections.singletonList(info.name + ": its alpha channel is left out.")
                : Collections.emptyList();
    }

    @Override
    public Volume read(int imageChannel, int frame, Region region) {
        Volume volume = new Volume(region.shape);
        int band = palette == null ? imageChannel : 0;
        try {
            Raster whole = decoded.get();
            if (whole == null && small && Limits.freeHeap() > 2 * RawPlanes.bytes(info)) {
                whole = decode(Region.whole(info.shape));
                decoded = new SoftReference<>(whole);
            }
            if (whole != null) {
                Rasters.copy(whole, band, region.x, region.y, volume, 0);
            } else {
                Rasters.copy(decode(region), band, 0, 0, volume, 0);
            }
        } catch (IOException | RuntimeException e) {
            throw FileFailures.reading(path, e);
        }
        if (palette != null) {
            Palettes.expand(volume, palette, imageChannel);
        } else if (header.bits < 8 && header.palette == null) {
            // In PNG the greatest value of any depth is white.
            volume.map(value -> value * 255 / ((1 << header.bits) - 1));
        }
        return volume;
    }

    @Override
    public void close() {
        decoded.clear();
        FileFailures.closeQuietly(channel);
    }

    private Raster decode(Region region) throws IOException {
        ImageReader reader = jdkCodec(ImageIO.getImageReadersByFormatName(png ? "png" : "jpeg"));
        try (ChannelView view = new ChannelView(channel, 1 << 16)) {
            header.profileMarks.forEach(mark -> view.patch(mark, new byte[1]));
            List<String> warnings = new ArrayList<>();
            reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
            reader.setInput(view, true, true);
            ImageReadParam part = reader.getDefaultReadParam();
            part.setSourceRegion(Rasters.rectangle(region));
            Raster raster = reader.read(0, part).getRaster();
            for (String warning : warnings) {
                if (warning.startsWith("Corrupt JPEG") && !warning.contains("extraneous")) {
                    throw FormatException.damaged(warning);
                }
            }
            return raster;
        } finally {
            reader.dispose();
        }
    }

    /** Picks the JDK's own reader or writer, since a host may have registered others that give other pixels. */
    static <T> T jdkCodec(Iterator<T> codecs) {
        T codec = codecs.next();
        while (!codec.getClass().getName().startsWith("com.sun.imageio.") && codecs.hasNext()) {
            codec = codecs.next();
        }
        return codec;
    }
}
