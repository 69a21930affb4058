package sfpdeblur.restore.quality;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import sfpdeblur.image.ImageSource;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Grid;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Volume;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Trace;
import sfpdeblur.restore.algorithms.Algorithm;
import sfpdeblur.restore.algorithms.Outcome;
import sfpdeblur.support.Internal;

/** Compares results, as they are stored, with a job's reference. Without one it does nothing. */
@Internal
public final class Scoring {
    private final Job job;
    private final PixelType stored;
    private final Map<Long, Double> peaks = new HashMap<>();

    public Scoring(Job job, PixelType stored) {
        this.job = job;
        this.stored = stored;
    }

    /** Adds to a tally the scores of the cell {@code kept} of a result that covers {@code window}. */
    public void compare(int channel, int frame, Volume result, Region window, Region kept, Tally tally) {
        ImageSource reference = job.reference;
        if (reference != null) {
            Region rim = kept.grown(axis -> axis < 2 ? Similarity.RADIUS : 0, job.info().shape);
            tally.compare(
                    job.input().read(channel, frame, kept),
                    asStored(result, rim.within(window)),
                    reference.read(channel, frame, rim),
                    kept.within(rim),
                    peak(reference, channel, frame));
        }
    }

    private Volume asStored(Volume result, Region part) {
        Volume rounded = result.crop(part);
        if (stored != PixelType.FLOAT) {
            rounded.map(value -> stored.round((float) value));
        }
        return rounded;
    }

    private double peak(ImageSource reference, int channel, int frame) {
        if (reference.info().type == PixelType.UINT8) {
            return 255;
        }
        return peaks.computeIfAbsent(
                (long) frame * job.info().channels + channel, key -> range(reference, channel, frame));
    }

    private static double range(ImageSource image, int channel, int frame) {
        Grid blocks = Grid.ofBlocks(Region.whole(image.info().shape));
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < blocks.size(); i++) {
            Volume block = image.read(channel, frame, blocks.cell(i));
            for (int r = 0; r < block.rowCount(); r++) {
                for (float value : block.row(r)) {
                    low = value < low && Float.isFinite(value) ? value : low;
                    high = value > high && Float.isFinite(value) ? value : high;
                }
            }
        }
        return high - low;
    }

    /** Starts timing a tile that has cost some seconds already. */
    public Clock start(int firstChannel, int channels, int frame, Region window, Region kept, double spent) {
        return new Clock(firstChannel, channels, frame, window, kept, spent);
    }

    /** Times a tile, and follows its iterates for the job's {@link Trace} with the clock stopped. */
    public final class Clock {
        private final int firstChannel;
        private final Region kept;
        private final Volume[] sharp;
        private final double[] peak;
        private long origin;
        private int lastIteration;

        Clock(int firstChannel, int channels, int frame, Region window, Region cell, double spent) {
            this.firstChannel = firstChannel;
            kept = cell.within(window);
            ImageSource reference = job.reference;
            Trace trace = job.trace;
            sharp = new Volume[reference != null && trace != null && frame == 0 ? channels : 0];
            peak = new double[sharp.length];
            for (int c = 0; reference != null && trace != null && c < sharp.length; c++) {
                sharp[c] = reference.read(firstChannel + c, frame, cell);
                peak[c] = peak(reference, firstChannel + c, frame);
                Volume input = job.input().read(firstChannel + c, frame, cell);
                trace.step(firstChannel + c, 0, 0, Quality.psnr(input, sharp[c], peak[c]));
            }
            origin = System.nanoTime() - (long) (spent * 1e9);
        }

        public Algorithm.@Nullable Watcher watcher() {
            return sharp.length == 0 ? null : this::follow;
        }

        /** Returns the seconds that the tile took. */
        public double stop(List<Outcome> outcomes) {
            if (outcomes.get(0).iterations != lastIteration) {
                follow(outcomes.get(0).iterations, channel -> outcomes.get(channel).image);
            }
            return (System.nanoTime() - origin) / 1e9;
        }

        private void follow(int iteration, IntFunction<Volume> iterate) {
            long paused = System.nanoTime();
            Trace trace = job.trace;
            for (int c = 0; trace != null && c < sharp.length; c++) {
                double psnr = Quality.psnr(asStored(iterate.apply(c), kept), sharp[c], peak[c]);
                trace.step(firstChannel + c, iteration, (paused - origin) / 1e9 / sharp.length, psnr);
            }
            lastIteration = iteration;
            origin += System.nanoTime() - paused;
        }
    }
}
