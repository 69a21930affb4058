package sfpdeblur.restore.diagnosis;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sfpdeblur.chart.Sheet.Column;
import sfpdeblur.image.PixelType;
import sfpdeblur.image.Voxel;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.diagnosis.Sketch.Flaw;
import sfpdeblur.restore.diagnosis.Sketch.Layer;
import sfpdeblur.support.Labels;

/** The input, result, residual and flaws of one channel, or of a photograph's three colours, side by side. */
final class Gallery {
    /** The residual's scale ends at this many times the noise. */
    private static final int MOST_RESIDUAL = 4;
    /** A small image is enlarged by a whole factor, up to this size. */
    private static final int USUAL_SIDE = 288;
    /** This share of a picture may lie beyond each end of its greys, so that a few outliers do not darken the rest. */
    private static final double CLIPPED = 0.001;

    private final Job job;
    private final Bins bins;
    private final List<Sketch> sketches;
    private final boolean photograph;
    private final boolean dark;

    Gallery(Job job, List<Sketch> sketches) {
        this.job = job;
        this.sketches = sketches;
        bins = new Bins(job);
        photograph = bins.flat && job.info().type == PixelType.UINT8;
        dark = !bins.flat && spread(Layer.DARKEST_INPUT) > 2 * spread(Layer.INPUT);
    }

    /** Returns the length of a voxel along an axis over its length along x, or 1 if that is not known. */
    static double aspect(Job job, int axis) {
        Voxel voxel = job.info().voxel;
        return voxel == null || Double.isNaN(voxel.side(axis)) ? 1 : voxel.side(axis) / voxel.x;
    }

    List<Column> columns() {
        Layer input = dark ? Layer.DARKEST_INPUT : Layer.INPUT;
        Layer result = dark ? Layer.DARKEST_RESULT : Layer.RESULT;
        String how = !bins.flat
                ? (dark ? ", minimum projection" : ", maximum projection")
                : bins.counts.depth > 1 ? ", plane " + (bins.middle() + 1) : "";
        // A photograph's two pictures share their greys. Elsewhere the result may be many times as bright.
        Greys before = photograph ? new Greys(input, result) : new Greys(input);
        Greys after = photograph ? before : new Greys(result);
        List<Column> columns = new ArrayList<>();
        columns.add(before.keyed(views("Input" + how, (down, i) -> before.at(input, down, i))));
        columns.add(after.keyed(views("Result" + how, (down, i) -> after.at(result, down, i))));
        columns.add(views("Residual / local noise", this::residual)
                .key(Shades::diverging, "−" + MOST_RESIDUAL, "0", "+" + MOST_RESIDUAL));
        if (Arrays.stream(Flaw.values()).anyMatch(flaw -> count(flaw) > 0)) {
            Column flaws = views("Repaired pixels", (down, i) -> flaw(down, i, before.at(input, down, i)));
            Arrays.stream(Flaw.values())
                    .filter(flaw -> count(flaw) > 0)
                    .forEach(flaw -> flaws.swatch(flaw.colour, count(flaw) + " " + Labels.of(flaw)));
            columns.add(flaws);
        }
        return columns;
    }

    /** Takes the colour of a pixel from the axis that runs downwards, and its index. */
    private Column views(String caption, IntBinaryOperator colours) {
        double[] lengths = new double[3];
        Arrays.setAll(lengths, axis -> aspect(job, axis) * bins.counts.length(axis) * bins.side(axis) / bins.side(0));
        int last = bins.counts.depth > 1 ? 2 : 1;
        double longest = Arrays.stream(lengths, 0, last + 1).max().orElse(1);
        double zoom = Math.min(Bins.LONGEST_SIDE / longest, Math.max(1, Math.rint(USUAL_SIDE / longest - 0.4)));
        Column column = new Column().text(caption, Color.BLACK);
        for (int axis = 1; axis <= last; axis++) {
            int down = axis;
            column.image(
                    Shades.image(bins.counts.width, bins.counts.length(down), i -> colours.applyAsInt(down, i)),
                    (int) Math.ceil(zoom * lengths[0]),
                    (int) Math.ceil(zoom * lengths[down]));
        }
        return column;
    }

    private int residual(int down, int index) {
        float worst = Float.NaN;
        for (Sketch sketch : sketches) {
            float value = sketch.view(Layer.RESIDUAL, down).values[index];
            worst = Float.isNaN(worst) || Math.abs(value) > Math.abs(worst) ? value : worst;
        }
        return Shades.diverging(0.5 + 0.5 * worst / MOST_RESIDUAL);
    }

    /** Marks flaws over the dimmed input. In a picture that is not enlarged, a mark covers its neighbours too. */
    private int flaw(int down, int index, int input) {
        int width = bins.counts.width;
        int reach = 2 * Math.max(width, bins.counts.height) > USUAL_SIDE ? 1 : 0;
        int bits = 0;
        for (Sketch sketch : sketches) {
            Projection flaws = sketch.view(Layer.FLAWS, down);
            bits |= (int) flaws.values[index];
            for (int y = Math.max(0, index / width - reach);
                    y <= Math.min(flaws.height - 1, index / width + reach);
                    y++) {
                for (int x = Math.max(0, index % width - reach); x <= Math.min(width - 1, index % width + reach); x++) {
                    bits |= (int) flaws.values[y * width + x] & ~Flaw.CORRECTED.bit;
                }
            }
        }
        for (Flaw flaw : Flaw.values()) {
            if ((bits & flaw.bit) != 0) {
                return Shades.mixed(input, flaw.colour, flaw == Flaw.CORRECTED ? 0.5 : 0.85);
            }
        }
        return Shades.mixed(input, 0, 0.5);
    }

    private long count(Flaw flaw) {
        return sketches.stream().mapToLong(sketch -> sketch.count(flaw)).sum();
    }

    /** Returns the values from the top in order, without the most extreme. */
    private double[] ranked(Layer... layers) {
        double[] all = Arrays.stream(layers)
                .flatMap(layer -> sketches.stream().map(sketch -> sketch.view(layer, 1).values))
                .flatMapToDouble(values -> IntStream.range(0, values.length).mapToDouble(i -> values[i]))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int cut = (int) (CLIPPED * all.length);
        return all.length == 0 ? new double[1] : Arrays.copyOfRange(all, cut, all.length - cut);
    }

    private double spread(Layer layer) {
        double[] values = ranked(layer);
        double median = values[values.length / 2];
        return DoubleStream.of(values)
                .map(value -> Math.abs(value - median))
                .average()
                .orElse(0);
    }

    /** A range of greys. Emitted light is shown by its square root, since what a run invents is mostly faint. */
    private final class Greys {
        private final double black;
        private final double white;
        private final double power;

        Greys(Layer... layers) {
            double[] values = ranked(layers);
            black = values[0];
            white = values[values.length - 1] > black ? values[values.length - 1] : black + 1;
            power = dark || photograph ? 1 : 0.5;
        }

        int at(Layer layer, int down, int index) {
            int rgb = 0;
            for (int c = 0; c < 3; c++) {
                float value = sketches.get(c % sketches.size()).view(layer, down).values[index];
                rgb |= Shades.grey((value - black) / (white - black), power) & (0xFF0000 >> (8 * c));
            }
            return rgb;
        }

        Column keyed(Column column) {
            return column.key(share -> Shades.grey(share, power), Labels.of(black), Labels.of(white));
        }
    }
}
