package sfpdeblur.observe.defects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/**
 * The local rule for an outlier. It stands far out of the noise around it, its skirt is clearly less than the PSF must
 * leave, and is also less than a much narrower PSF would leave. Each plane is judged alone.
 */
final class OutlierRule {
    /** How many numbers describe a rule. */
    static final int NUMBERS = Patch.FORMS + 3;

    /** The PSF may be given 2.5 times too wide, which raises a Gaussian's skirt to this power. */
    private static final double TOO_WIDE = 6.25;

    /** The least step between two levels of the image, such as one photon. */
    final double quantum;

    /** How many deviations of the noise an outlier stands out by, at least. */
    final double threshold;

    /** For each form, the least skirt that a real feature has, as a share of its height. */
    private final double[] skirts;

    /** Whether the PSF ends abruptly, as a disk or a streak does. The rims of real spots then make sharp shapes. */
    private final boolean hard;

    /** A feature that stands out: an outlier, or a real spot that is sharper than the PSF. */
    static final class Spike {
        final Region place;
        final double score;

        /** The power of the PSF's skirt that a real spot shows, or 0 for an outlier. */
        final double power;

        /** Whether it may be the rim of a spot that lies out of sight. */
        final boolean doubtful;

        Spike(Region place, double score, double power, boolean doubtful) {
            this.place = place;
            this.score = score;
            this.power = power;
            this.doubtful = doubtful;
        }
    }

    private OutlierRule(double[] skirts, boolean hard, double quantum, double threshold) {
        this.skirts = skirts;
        this.hard = hard;
        this.quantum = quantum;
        this.threshold = threshold;
    }

    /** Measures the skirts on the PSF's bright pixels, which is how the sharpest real thing looks. */
    static OutlierRule of(Psf psf, double quantum, double threshold) {
        Volume weights = psf.weights();
        Shape size = weights.shape();
        float most = 0;
        for (int r = 0; r < weights.rowCount(); r++) {
            for (float weight : weights.row(r)) {
                most = weight > most ? weight : most;
            }
        }
        double[] skirts = new double[Patch.FORMS];
        Arrays.fill(skirts, 0.9);
        boolean hard = false;
        Volume plane = new Volume(new Shape(size.width + 2 * Patch.REACH, size.height + 2 * Patch.REACH, 1));
        Patch patch = new Patch();
        for (int z = 0; z < size.depth; z++) {
            plane.copy(
                    weights, new Region(0, 0, z, new Shape(size.width, size.height, 1)), Patch.REACH, Patch.REACH, 0);
            for (int y = 0; y < size.height; y++) {
                float[] row = weights.row(y, z);
                for (int x = 0; x < size.width; x++) {
                    if (row[x] >= 0.25f * most) {
                        patch.read(plane, x + Patch.REACH, y + Patch.REACH, 0);
                        lower(skirts, patch);
                        hard |= patch.isBrink();
                    }
                }
            }
        }
        for (int form = 1; form < Patch.FORMS; form++) {
            // A Gaussian spot between two pixels shows the square of the skirt that it has on one.
            skirts[form] = Math.min(skirts[form], Math.pow(skirts[form + 1 - Patch.width(form)], Patch.width(form)));
        }
        return new OutlierRule(skirts, hard, quantum, threshold);
    }

    private static void lower(double[] skirts, Patch patch) {
        for (int form = 0; form < Patch.FORMS; form++) {
            for (int back = 0; back < Patch.width(form); back++) {
                patch.measure(form, back);
                if (patch.step >= 0 && patch.isThin()) {
                    skirts[form] = Math.min(skirts[form], Math.max(0, patch.share()));
                }
            }
        }
    }

    static OutlierRule fromNumbers(double[] numbers) {
        return new OutlierRule(Arrays.copyOfRange(numbers, 3, NUMBERS), numbers[2] > 0, numbers[0], numbers[1]);
    }

    DoubleStream toNumbers() {
        return DoubleStream.concat(DoubleStream.of(quantum, threshold, hard ? 1 : 0), Arrays.stream(skirts));
    }

    OutlierRule with(double newQuantum, double newThreshold) {
        return new OutlierRule(skirts, hard, newQuantum, newThreshold);
    }

    /** Returns the rule for an image whose real spots show this power of the PSF's skirt. */
    OutlierRule narrowed(double power) {
        return new OutlierRule(
                Arrays.stream(skirts).map(s -> Math.pow(s, power)).toArray(), hard, quantum, threshold);
    }

    /** Returns what must be read to judge a region as the whole view would. */
    static Region surroundings(Region region, Shape view) {
        int cell = Suspects.CELL;
        Region cells = Region.between(
                axis -> axis == 2 ? region.z : Math.max(0, region.start(axis) - 2 - Patch.REACH) / cell * cell,
                axis -> axis == 2
                        ? region.end(2)
                        : Math.min(view.length(axis), (region.end(axis) + 1 + Patch.REACH + cell) / cell * cell));
        return cells.grown(axis -> axis == 2 ? 0 : cell, view);
    }

    /** Returns the spikes of a volume, in an order that does not depend on the threads. They may overlap. */
    List<Spike> spikes(Volume volume) {
        Shape size = volume.shape();
        int bands = (size.height - 1) / Suspects.CELL + 1;
        List<List<Spike>> found = new ArrayList<>();
        while (found.size() < bands * size.depth) {
            found.add(new ArrayList<>());
        }
        Parallel.forRanges(found.size(), (long) size.width * Suspects.CELL / 4, (from, to) -> {
            Suspects suspects = new Suspects(volume);
            Patch patch = new Patch();
            for (int band = from; band < to; band++) {
                int z = band / bands;
                List<Spike> spikes = found.get(band);
                suspects.scan(band % bands * Suspects.CELL, z, (float) quantum, (x, y, above, noise) -> {
                    patch.read(volume, x, y, z);
                    if (!above) {
                        patch.turn();
                    }
                    if (above || !patch.isClippedNoise()) {
                        judge(patch, new Region(x, y, z, new Shape(1, 1, 1)), noise, spikes);
                    }
                });
            }
        });
        List<Spike> all = new ArrayList<>();
        found.forEach(all::addAll);
        return all;
    }

    private void judge(Patch patch, Region pixel, float roughNoise, List<Spike> spikes) {
        Spike real = null;
        for (int form = 0; form < Patch.FORMS; form++) {
            int width = Patch.width(form);
            // The more forms are tried, the more often noise takes one of them.
            double stricter = form == 0 ? 1 : width == 1 ? 1.15 : 2;
            for (int back = 0; back < width; back++) {
                patch.measure(form, back);
                if (!(patch.step > 0.5 * stricter * threshold * roughNoise
                                && patch.roughShare() < 0.7 * skirts[form]
                                && patch.isThin())
                        || (hard && !patch.isAlone(form))
                        || (form > 0 && patch.isCut() && !patch.isLine(form))) {
                    continue;
                }
                double noise = Math.max(Math.max(patch.noise(), 0.7 * roughNoise), 1.5 * quantum);
                double score =
                        Math.min(patch.height(), Math.min(patch.height() - patch.skirt(), patch.step + 2 * noise))
                                / noise
                                / stricter;
                if (score > threshold && isBare(patch, form, noise)) {
                    boolean alongX = form <= 3;
                    Shape shape = new Shape(alongX ? width : 1, alongX ? 1 : width, 1);
                    spikes.add(new Spike(
                            new Region(pixel.x - (alongX ? back : 0), pixel.y - (alongX ? 0 : back), pixel.z, shape),
                            score,
                            0,
                            (hard || patch.isDip()) && patch.isAtEdge()));
                    return;
                }
                double share = patch.skirt() / patch.height();
                if (score > threshold
                        && form == 0
                        && patch.skirt() > noise
                        && share < 0.7 * skirts[0]
                        && isRound(patch, noise)) {
                    spikes.add(new Spike(pixel, score, Math.log(share) / Math.log(skirts[0]), false));
                    return;
                }
                if (score > threshold
                        && form > 0
                        && width == 1
                        && !patch.isAtEdge()
                        && patch.skirt() > noise
                        && share > 0.1
                        && share < 0.7 * skirts[form]) {
                    real = new Spike(pixel, score, Math.log(share) / Math.log(skirts[form]), false);
                }
            }
        }
        if (real != null) {
            spikes.add(real);
        }
    }

    /** Returns whether a spot has a skirt along both axes, which the pixel of a track has not. */
    private static boolean isRound(Patch patch, double noise) {
        boolean round = true;
        for (int form = 1; form < Patch.FORMS; form += 3) {
            patch.measure(form, 0);
            round &= patch.skirt() > 0.1 * patch.height() + noise / 2;
        }
        return round;
    }

    private boolean isBare(Patch patch, int form, double noise) {
        // A bright object just out of sight falls off faster than any that is seen whole.
        double least = !patch.isCut() ? skirts[form] : form == 0 ? skirts[0] / 2 : Math.pow(skirts[form], 6);
        double height = patch.height();
        double skirt = patch.skirt();
        double variance = noise * noise + quantum * least * height;
        double error = Math.sqrt(form == 0 ? variance / 5 : 0.7 * variance);
        double narrow = Math.max(Math.pow(least, TOO_WIDE) / 2, Math.pow(form == 0 ? 0.06 : 0.1, Patch.width(form)));
        return skirt < 0.7 * least * height - (least > 0.6 ? 2 : 3.5) * error
                && skirt < Math.min(narrow, least / 2) * height + 2 * error
                && skirt > -0.15 * height - 2 * error
                && least > 0.01;
    }
}
