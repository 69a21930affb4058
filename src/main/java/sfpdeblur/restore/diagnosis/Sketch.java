package sfpdeblur.restore.diagnosis;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import sfpdeblur.linear.Region;
import sfpdeblur.restore.diagnosis.Projection.Rule;
import sfpdeblur.support.Entries;

/** The small pictures of one channel, from the top and from the side. Those of its tiles add up to those of the whole. */
final class Sketch {
    /** What a picture shows. Dark objects on a bright field show only in a projection of the least values. */
    enum Layer {
        INPUT(Rule.GREATEST),
        RESULT(Rule.GREATEST),
        DARKEST_INPUT(Rule.LEAST),
        DARKEST_RESULT(Rule.LEAST),
        /** In units of the local noise. */
        RESIDUAL(Rule.FARTHEST_FROM_ZERO),
        FLAWS(Rule.UNION);

        private final Rule rule;

        Layer(Rule rule) {
            this.rule = rule;
        }
    }

    /** Why a pixel was not taken as it came. Where several meet in a picture, the first shows. */
    enum Flaw {
        REJECTED(1, 0xFF3B30),
        SATURATED(2, 0xFFD60A),
        MISSING(4, 0xBF5AF2),
        CORRECTED(8, 0x32ADE6);

        final int bit;
        final int colour;

        Flaw(int bit, int colour) {
            this.bit = bit;
            this.colour = colour;
        }
    }

    private final Bins bins;
    private final Map<Layer, Projection> tops = new EnumMap<>(Layer.class);
    private final Map<Layer, Projection> sides = new EnumMap<>(Layer.class);
    /** The pixels with each flaw, at its bit. */
    private final double[] flawed = new double[Flaw.CORRECTED.bit + 1];

    /** Makes the empty pictures of a part of the input. */
    Sketch(Bins bins, Region part) {
        this.bins = bins;
        boolean seenFromTop = !bins.flat || (part.z <= bins.middle() && bins.middle() < part.end(2));
        for (Layer layer : Layer.values()) {
            if (seenFromTop && !(bins.flat && layer.rule == Rule.LEAST)) {
                boolean mean = bins.flat && layer.rule == Rule.GREATEST;
                tops.put(layer, new Projection(bins.of(part), 1, mean ? Rule.SUM : layer.rule));
            }
            if (bins.region.shape.depth > 1) {
                sides.put(layer, new Projection(bins.of(part), 2, layer.rule));
            }
        }
    }

    /** Adds the values of a row that starts at (x, y, z) of the input. */
    void add(Layer layer, int x, int y, int z, float[] row) {
        Projection top = bins.flat && z != bins.middle() ? null : tops.get(layer);
        Projection side = sides.get(layer);
        boolean mean = bins.flat && layer.rule == Rule.GREATEST;
        int line = bins.of(1, y);
        int plane = bins.of(2, z);
        for (int i = 0; i < row.length; i++) {
            int column = bins.of(0, x + i);
            if (top != null) {
                top.add(column, line, mean ? row[i] / bins.length(0, column) / bins.length(1, line) : row[i]);
            }
            if (side != null) {
                side.add(column, plane, row[i]);
            }
            if (layer == Layer.FLAWS) {
                flawed[(int) row[i]]++;
            }
        }
    }

    /** Returns a view, with y (axis 1) or z (axis 2) downwards. */
    Projection view(Layer layer, int down) {
        return Objects.requireNonNull((down == 1 ? tops : sides).get(layer));
    }

    long count(Flaw flaw) {
        return (long) flawed[flaw.bit];
    }

    void store(Entries entries, int channel) {
        tops.forEach((layer, top) -> top.store(entries, "top-" + layer + channel));
        sides.forEach((layer, side) -> side.store(entries, "side-" + layer + channel));
        entries.put("flawed" + channel, flawed);
    }

    /** Adds what a tile stored. Returns false if it stored no pictures. */
    boolean add(Entries entries, int channel) {
        if (!entries.has("flawed" + channel)) {
            return false;
        }
        tops.forEach((layer, top) -> top.add(entries, "top-" + layer + channel));
        sides.forEach((layer, side) -> side.add(entries, "side-" + layer + channel));
        double[] more = entries.numbers("flawed" + channel);
        for (int i = 0; i < flawed.length; i++) {
            flawed[i] += more[i];
        }
        return true;
    }
}
