package sfpdeblur.observe.defects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.defects.OutlierRule.Spike;
import sfpdeblur.support.Monitor;

/**
 * Hot and dead pixels and columns, and cosmic rays: what is sharper than the PSF allows. They are interpolated. What is
 * stored is an {@link OutlierRule} that suits the image, and it is applied to whatever is read.
 */
final class Outliers implements Defect {
    /** The least threshold, in deviations of the noise. */
    private static final double THRESHOLD = 7;

    /** Scores are counted in bins that grow by this factor. The first lies below the least threshold. */
    private static final double BIN = 1.4;

    /** If more of an image than this is sharper than the PSF, the PSF is wrong and the pixels are not. */
    private static final double MOST = 0.05;

    private static final int MOST_SPOTS = 10_000;

    @Override
    public String name() {
        return "outliers";
    }

    @Override
    public double[] find(Scene view, Region origin, Monitor monitor) {
        if (Math.min(view.shape().width, view.shape().height) < 2 * Patch.REACH + 1) {
            return new double[0];
        }
        Blocks blocks = new Blocks(view.shape());
        Census census = new Census(view, blocks, OutlierRule.of(view.psf(0, 0), 0, THRESHOLD / BIN), true, monitor);
        if (census.above(THRESHOLD) == 0) {
            return new double[0];
        }
        OutlierRule rule = census.suited();
        census = new Census(view, blocks, rule, false, monitor);
        if (census.above(THRESHOLD) == 0 || census.pixels > MOST * census.seen) {
            return new double[0];
        }
        monitor.note("Interpolated " + blocks.pixels(census.pixels)
                + " sharper than the PSF allows (hot or dead pixels, cosmic rays), the worst at "
                + Blocks.place(census.worst.x, census.worst.y, census.worst.z, origin, view.shape()) + ".");
        return rule.toNumbers().toArray();
    }

    @Override
    public RepairedScene repair(Scene view, double[] found) {
        OutlierRule rule = OutlierRule.fromNumbers(found);
        return new RepairedScene(view) {
            @Override
            public Volume read(int channel, int index, Region region) {
                Region around = OutlierRule.surroundings(region, shape());
                Volume pixels = super.read(channel, index, around);
                mend(pixels, rule.spikes(pixels));
                return around.shape.equals(region.shape) ? pixels : pixels.crop(region.within(around));
            }
        };
    }

    /** Replaces the outliers from the sound pixels around them. */
    private static void mend(Volume pixels, List<Spike> spikes) {
        Region all = Region.whole(pixels.shape());
        List<int[]> holes = new ArrayList<>();
        for (Spike spike : spikes) {
            for (int y = spike.place.y; spike.power == 0 && y < spike.place.end(1); y++) {
                for (int x = spike.place.x; x < spike.place.end(0); x++) {
                    if (holds(all, x, y) && !Float.isNaN(pixels.row(y, spike.place.z)[x])) {
                        pixels.row(y, spike.place.z)[x] = Float.NaN;
                        holes.add(new int[] {x, y, spike.place.z});
                    }
                }
            }
        }
        double[] values = holes.stream()
                .mapToDouble(at -> interpolate(pixels, at[0], at[1], at[2]))
                .toArray();
        for (int i = 0; i < values.length; i++) {
            int[] at = holes.get(i);
            pixels.row(at[1], at[2])[at[0]] = (float) values[i];
        }
    }

    /** Returns a mean in which the nearest pixels weigh by far the most (Shepard), or NaN if there are none. */
    private static double interpolate(Volume pixels, int x, int y, int z) {
        double sum = 0;
        double total = 0;
        for (int j = Math.max(0, y - 2); j < Math.min(pixels.shape().height, y + 3); j++) {
            float[] row = pixels.row(j, z);
            for (int i = Math.max(0, x - 2); i < Math.min(row.length, x + 3); i++) {
                if (!Float.isNaN(row[i])) {
                    double squared = (i - x) * (i - x) + (j - y) * (j - y);
                    double weight = 1 / (squared * squared * squared);
                    sum += weight * row[i];
                    total += weight;
                }
            }
        }
        return sum / total;
    }

    private static boolean holds(Region region, int x, int y) {
        return x >= region.x && x < region.end(0) && y >= region.y && y < region.end(1);
    }

    /**
     * Returns the least step between two levels, in a sample of rows. Where many lone pixels rise from a flat floor,
     * they are single photons, and the step is their usual height.
     */
    private static double quantum(Volume volume) {
        float least = Float.POSITIVE_INFINITY;
        float most = 0;
        DoubleStream.Builder lone = DoubleStream.builder();
        long seen = 0;
        for (int r = 0; r < volume.rowCount(); r += (int) (volume.size() >> 15) | 1) {
            float[] row = volume.row(r);
            seen += row.length;
            for (int x = 2; x < row.length - 2; x++) {
                float step = Math.abs(row[x] - row[x - 1]);
                if (step > 0 && step < Float.POSITIVE_INFINITY) {
                    least = step < least ? step : least;
                    most = step > most ? step : most;
                    if (row[x - 1] == row[x + 1] && row[x - 2] == row[x - 1] && row[x + 2] == row[x + 1]) {
                        lone.add(step);
                    }
                }
            }
        }
        double[] heights = lone.build().sorted().toArray();
        return heights.length >= Math.max(12, seen / 1000)
                ? heights[heights.length / 2]
                : most == 0 ? 0 : Math.max(least, 1e-5 * most);
    }

    /** What a rule finds in the blocks of a view. */
    private static final class Census {
        long pixels;
        long seen;
        Region worst;

        private final OutlierRule rule;
        private final long[] bins = new long[64];
        private final List<Double> spots = new ArrayList<>();
        private final DoubleStream.Builder quanta = DoubleStream.builder();
        private double worstScore;

        /** How many outliers are one pixel wide. */
        private long narrow;

        /** If {@code rough}, each block is judged alone and with its own quantum, which saves reading margins. */
        Census(Scene view, Blocks blocks, OutlierRule rule, boolean rough, Monitor monitor) {
            this.rule = rule;
            worst = Region.whole(view.shape());
            for (Region block : blocks.regions) {
                monitor.checkCancelled();
                Region around = rough ? block : OutlierRule.surroundings(block, view.shape());
                Volume volume = view.read(0, 0, around);
                double quantum = rough ? quantum(volume) : rule.quantum;
                quanta.add(quantum);
                BitSet counted = new BitSet();
                for (Spike spike : rule.with(quantum, rule.threshold).spikes(volume)) {
                    add(spike, spike.place.from(around).within(block), block, counted);
                }
                pixels += counted.cardinality();
                seen += block.shape.size();
            }
        }

        private void add(Spike spike, Region place, Region block, BitSet counted) {
            if (spike.power > 0) {
                if (spots.size() < MOST_SPOTS) {
                    spots.add(spike.power);
                }
                return;
            }
            bins[bin(spike.score)] += spike.doubtful ? 0 : 1;
            narrow += place.shape.size() == 1 ? 1 : 0;
            Shape size = block.shape;
            for (int y = place.y; y < place.end(1); y++) {
                for (int x = place.x; x < place.end(0); x++) {
                    if (holds(Region.whole(size), x, y)) {
                        counted.set((place.z * size.height + y) * size.width + x);
                        worst = spike.score > worstScore ? new Region(x, y, place.z, place.shape).from(block) : worst;
                        worstScore = Math.max(worstScore, spike.score);
                    }
                }
            }
        }

        private int bin(double score) {
            return (int) Math.max(0, Math.min(bins.length - 1, 1 + 1e-9 + Math.log(score / THRESHOLD) / Math.log(BIN)));
        }

        long above(double score) {
            return Arrays.stream(bins).skip(bin(score)).sum();
        }

        /** Returns the rule, made stricter if the noise has a long tail, or real spots are sharper than the PSF. */
        OutlierRule suited() {
            int first = 1;
            while (first < bins.length - 1 && bins[first] > 0 && bins[first - 1] > 1.5 * bins[first] + 1) {
                first++;
            }
            double[] steps = quanta.build().filter(step -> step > 0).sorted().toArray();
            // Where sharp real detail is the rule, the sharpest of it would pass for outliers.
            boolean sharp = spots.size() >= 10 && spots.size() > above(THRESHOLD);
            OutlierRule suited = rule.with(
                    steps.length == 0 ? 0 : steps[steps.length / 2],
                    THRESHOLD * Math.pow(BIN, first + (sharp ? 2 : -1)));
            spots.sort(null);
            return spots.size() >= Math.max(3, Math.min(MOST_SPOTS, narrow / 5))
                    ? suited.narrowed(1.2 * spots.get((sharp ? 9 : 7) * spots.size() / 10))
                    : suited;
        }
    }
}
