package sfpdeblur.optics;

import org.jspecify.annotations.Nullable;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.BadInputException;

/** What a camera adds to a PSF: a flat, noisy floor. */
final class Pedestal {
    /** A smaller image is a kernel that someone typed, and too small to show a floor. */
    private static final int LEAST_VOXELS = 49;

    final double level;
    /** The standard deviation of one voxel. */
    final double noise;

    private final double error;
    private final Volume psf;
    private final Region lit;

    private Pedestal(Volume psf, Floor floor, double level, Region lit) {
        this.psf = psf;
        this.level = level;
        this.lit = lit;
        noise = floor.noise;
        error = floor.error;
    }

    /** Returns the background of a PSF, or null if its faintest parts are its own. */
    static @Nullable Pedestal find(Volume psf) {
        if (psf.size() < LEAST_VOXELS) {
            return null;
        }
        Floor floor = new Floor(psf);
        if (!isBackground(floor, psf)) {
            return null;
        }
        Surround surround = Surround.of(psf, floor);
        return surround == null
                ? new Pedestal(psf, floor, floor.level, Region.whole(psf.shape()))
                : new Pedestal(psf, floor, surround.level, surround.region);
    }

    /** Returns the background of a PSF that has lost its level already, and has only the noise left. */
    static Pedestal noiseOf(Volume psf) {
        return new Pedestal(psf, new Floor(psf), 0, Region.whole(psf.shape()));
    }

    private static boolean isBackground(Floor floor, Volume psf) {
        double height = Voxels.max(psf) - floor.level;
        double rise = floor.typical - floor.level;
        boolean random = floor.noise > 1e-6 * height && floor.isRandom(psf);
        if (random && psf.size() > 10_000 && height < 6 * floor.noise && rise < floor.noise) {
            throw new BadInputException(
                    "The PSF is empty (nothing in it stands out from its noise): give an image of a bright point.");
        }
        // Any tail falls towards the corners by a good part of its own height, and a pedestal does not.
        boolean pedestal = floor.level > 3 * rise && rise < 0.05 * height && floor.level > 1e-6 * height;
        // The ripples of a tail are about as high as the tail, and fade with it. Noise is the same everywhere, and
        // may ride on a level far above it, or on none.
        boolean unlikeRipples = rise < floor.noise || floor.level > 5 * floor.noise || floor.level < floor.noise / 4;
        return height > 10 * floor.noise && (pedestal || (random && unlikeRipples));
    }

    /**
     * Returns the light above the background, with no negative values.
     *
     * <p>Clipping the noise at 0 would leave a pedestal of 0.4 σ, and a threshold would take the faint cone with it.
     * So a voxel that stands out is kept, each other one takes the mean of the least box in which such faint voxels
     * stand out together, and what never stands out is 0.
     */
    Volume removed() {
        Volume raw = psf.crop(lit);
        Shape shape = lit.shape;
        Volume light = new Volume(shape);
        Volume sums = new Volume(shape);
        Volume counts = new Volume(shape);
        int longest = Math.max(shape.width, Math.max(shape.height, shape.depth));
        for (int reach = 0; reach <= Math.max(1, Math.min(16, longest / 6)); reach = Math.max(1, 2 * reach)) {
            Voxels.forEach(raw, (x, y, z, value) -> {
                boolean open = light.row(y, z)[x] == 0;
                sums.row(y, z)[x] = open ? (float) (value - level) : 0;
                counts.row(y, z)[x] = open ? 1 : 0;
            });
            Voxels.boxSum(sums, reach, reach / 4);
            Voxels.boxSum(counts, reach, reach / 4);
            Voxels.forEach(light, (x, y, z, known) -> {
                double count = counts.row(y, z)[x];
                double mean = sums.row(y, z)[x] / count;
                if (known == 0 && mean > 3.5 * noise / Math.sqrt(count) + 2 * error) {
                    light.row(y, z)[x] = (float) mean;
                }
            });
        }
        return Voxels.window(light, Region.whole(psf.shape()).within(lit));
    }
}
