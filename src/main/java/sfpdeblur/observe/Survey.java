package sfpdeblur.observe;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Grid;
import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** What one pass over a view of a channel tells of its levels. */
@Internal
public final class Survey {
    /** Of a volume with more blocks than this, a seeded sample is read. */
    private static final int MOST_BLOCKS = 256;

    /** The mean of the observed pixels. */
    public final double mean;
    /** The root mean square of second differences, scaled so that white noise gives its standard deviation. */
    public final double roughness;
    /** The noise's standard deviation. */
    public final double noise;
    /** The level at which the camera clipped, or infinity. */
    public final double saturation;
    /** The least pixel if a part of the image lies below 0 by more than noise explains, and 0 otherwise. */
    public final double floor;

    /** The noise in full, with the camera's gain and offset. */
    public final NoiseModel model;

    public final Content content;

    private Survey(double mean, double roughness, double saturation, double floor, NoiseModel model, Content content) {
        this.content = content;
        this.mean = mean;
        this.roughness = roughness;
        this.saturation = saturation;
        this.floor = floor;
        this.model = model;
        // The edges of a clipped area would pass for correlated noise.
        noise = Math.min(
                model.deviation(mean), model.isOverexposed() || roughness == 0 ? roughness : Double.POSITIVE_INFINITY);
    }

    /** Reads what {@link #toNumbers} gave. */
    public static Survey fromNumbers(double[] numbers) {
        DoubleBuffer in = DoubleBuffer.wrap(numbers);
        return new Survey(in.get(), in.get(), in.get(), in.get(), NoiseModel.read(in), Content.read(in));
    }

    public static Survey of(Scene scene, int channel, int view, PixelType type, Monitor monitor) {
        return of(scene, channel, view, type, true, monitor);
    }

    /**
     * Surveys a view.
     *
     * @param bridgesPlanes whether to use {@link Gaps#bridgePlanes}; the released methods' pixels rest on its absence
     */
    public static Survey of(
            Scene scene, int channel, int view, PixelType type, boolean bridgesPlanes, Monitor monitor) {
        Levels all = new Levels();
        for (Region block : blocks(scene.shape())) {
            monitor.checkCancelled();
            levels(scene.read(channel, view, block)).forEach(all::add);
        }
        double noise = all.noise();
        boolean negative = all.darkest < -8 * noise - 1e-3 * Math.abs(all.max);

        // A sample of the blocks may miss the brightest pixel.
        double top = Grid.ofBlocks(Region.whole(scene.shape())).size() > MOST_BLOCKS
                ? Math.min(type.max, Float.MAX_VALUE / 2)
                : all.max;
        double given = scene.saturation(channel, view);
        double saturation =
                Double.isInfinite(given) ? saturation(all, type) : given > top ? Double.POSITIVE_INFINITY : given;
        NoiseModel model = NoiseEstimator.of(
                        scene, saturation, region -> scene.read(channel, view, region), bridgesPlanes, monitor)
                .noise(scene.psf(channel, view));
        // A border of zeros, as registration leaves, lies below the camera's offset.
        double offset = negative ? 0 : Math.max(0, Math.min(model.offset(), all.leastMean));
        return new Survey(
                all.mean(), noise, saturation, negative ? all.min : 0, model.withOffset(offset), Content.UNKNOWN);
    }

    /** Returns this survey with the noise model of what lies beside the bright objects. */
    public Survey ofFaint(Scene faint, Monitor monitor) {
        NoiseModel rest = NoiseEstimator.of(faint, saturation, region -> faint.read(0, 0, region), true, monitor)
                .noise(faint.psf(0, 0));
        double offset = floor < 0 ? 0 : rest.offset();
        return new Survey(mean, roughness, saturation, floor, rest.withOffset(offset), content);
    }

    Survey with(NoiseModel other) {
        return new Survey(mean, roughness, saturation, floor, other, content);
    }

    /** Returns this survey as that of a photograph, whose black is 0 even if its noise grows with the light. */
    public Survey reflected() {
        return with(model.reflected());
    }

    public Survey with(Content found) {
        return new Survey(mean, roughness, saturation, floor, model, found);
    }

    /** Returns the blocks that one pass over an image reads: all of them, or of a huge image a seeded sample. */
    public static List<Region> blocks(Shape image) {
        Grid blocks = Grid.ofBlocks(Region.whole(image));
        Random random = new Random(0);
        return IntStream.range(0, Math.min(blocks.size(), MOST_BLOCKS))
                .mapToObj(i -> blocks.cell(blocks.size() > MOST_BLOCKS ? random.nextInt(blocks.size()) : i))
                .collect(Collectors.toList());
    }

    private static List<Levels> levels(Volume block) {
        int step = Levels.PATCH * Math.max(1, 4096 / block.shape().width);
        List<Levels> parts = new ArrayList<>();
        while (parts.size() * step < block.rowCount()) {
            parts.add(new Levels());
        }
        Parallel.forEach(
                parts.size(), i -> parts.get(i).add(block, i * step, Math.min(block.rowCount(), (i + 1) * step)));
        return parts;
    }

    /**
     * A camera with fewer bits than its file clips below the type's limit. Its brightest pixels then pile up on one
     * value, which noise would otherwise spread.
     */
    private static double saturation(Levels all, PixelType type) {
        boolean piled = all.atMax >= 8 && all.atMax > 4 * all.atSecond && all.atMax < all.count / 4;
        return all.max == type.max || (piled && all.noise() > 1e-4 * (all.max - all.mean()))
                ? all.max
                : Double.POSITIVE_INFINITY;
    }

    /** Returns this survey of a view, with the camera's gain as the user gave it. */
    public Survey withGain(double gain, Scene view) {
        return lit(gain, view.shape().depth > 1, view);
    }

    /** Returns this survey of a view whose light stands out from the dark, but whose noise does not grow with it. */
    public Survey emitted(Scene view) {
        return lit(0, true, view);
    }

    private Survey lit(double gain, boolean emitted, Scene view) {
        PhotonLine line = new PhotonLine();
        for (Region crop : Crops.spread(view.shape(), Crops.shape(view.shape(), view.extent()))) {
            line.add(view.read(0, 0, crop), saturation);
        }
        NoiseModel given = model.withGain(gain, line, emitted);
        return new Survey(mean, roughness, saturation, floor, floor < 0 ? given.withOffset(0) : given, content);
    }

    public double[] toNumbers() {
        DoubleStream.Builder out =
                DoubleStream.builder().add(mean).add(roughness).add(saturation).add(floor);
        model.write(out);
        content.write(out);
        return out.build().toArray();
    }
}
