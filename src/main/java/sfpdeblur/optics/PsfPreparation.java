package sfpdeblur.optics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.Psf;
import sfpdeblur.image.Voxel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Monitor;

/**
 * Makes an image of a PSF fit for use: it loses its background, is centred, is resampled to the image's voxels, and is
 * cut to what the image can use. Each change is reported, and a PSF that needs none keeps every weight.
 */
@Internal
public final class PsfPreparation {
    /** The share of the light that is only rounding, such as a shift by FFT leaves in a padded margin. */
    private static final double NOTHING = 1e-12;
    /** The share of a measured PSF's light that each side may lose, which rids it of stray specks. */
    private static final double SPECKS = 1e-3;
    /** Voxels that differ by more than this factor point to a wrong calibration. */
    private static final double STEP_LIMIT = 12;

    private PsfPreparation() {}

    /** Prepares a copy of {@code raw}. It is resampled only if both voxel sizes are known. */
    public static Psf prepare(
            Volume raw, @Nullable Voxel psfVoxel, Shape image, @Nullable Voxel imageVoxel, Monitor monitor) {
        if (!Double.isFinite(raw.sum(value -> value)) || Voxels.max(raw) <= 0) {
            return Psf.of(raw); // which refuses it with the cause
        }
        // Padding is left out of the search, or it would pass for the floor.
        Region filled = Extent.lit(raw, NOTHING);
        Pedestal background = Pedestal.find(filled.shape.equals(raw.shape()) ? raw : raw.crop(filled));
        Volume psf = raw;
        if (background != null) {
            psf = Voxels.window(background.removed(), Region.whole(raw.shape()).within(filled));
            monitor.note("Removed a background of " + Labels.of(background.level) + ", with noise of "
                    + Labels.of(background.noise) + ", from the PSF.");
        }
        monitor.checkCancelled();
        psf = centred(psf, background != null, image, monitor);
        if (image.depth == 1 && psf.shape().depth > 1) {
            psf = focalPlane(psf);
            monitor.note("The image is a single plane, so only the PSF's plane of focus is used.");
        }
        if (psfVoxel != null && imageVoxel != null) {
            psf = resampled(psf, psfVoxel, imageVoxel, monitor);
        }
        Volume usable = Extent.usable(psf, image);
        if (usable.size() < psf.size()) {
            monitor.note("Cropped the PSF to " + usable.shape() + ", which is all that the image can use.");
        }
        return Psf.of(usable);
    }

    /** Centres a PSF. One that has to change anyway, or is larger than the image, also loses its dark margin. */
    private static Volume centred(Volume psf, boolean noisy, Shape image, Monitor monitor) {
        int[] origin = Voxels.origin(psf.shape());
        int[] centre = Centre.of(psf, noisy);
        if (!Arrays.equals(centre, origin)) {
            monitor.note("Centred the PSF, which lay " + offset(centre, origin, psf.shape()) + " pixels off centre.");
        } else if (!noisy && !exceeds(psf.shape(), image)) {
            return psf;
        }
        Volume centred = Extent.about(psf, centre, Extent.lit(psf, noisy ? SPECKS : NOTHING));
        if (centred.size() < psf.size()) {
            monitor.note("Cropped the PSF's dark margin, from " + psf.shape() + " to " + centred.shape() + ".");
        }
        return centred;
    }

    private static boolean exceeds(Shape shape, Shape bounds) {
        return shape.width > bounds.width || shape.height > bounds.height || shape.depth > bounds.depth;
    }

    private static String offset(int[] centre, int[] origin, Shape shape) {
        return "(" + (centre[0] - origin[0]) + ", " + (centre[1] - origin[1])
                + (shape.depth > 1 ? ", " + (centre[2] - origin[2]) : "") + ")";
    }

    private static Volume focalPlane(Volume psf) {
        Shape shape = psf.shape();
        return psf.crop(new Region(0, 0, Voxels.peak(psf)[2], new Shape(shape.width, shape.height, 1)));
    }

    private static Volume resampled(Volume psf, Voxel from, Voxel to, Monitor monitor) {
        Shape shape = psf.shape();
        double[] step = new double[3];
        Arrays.setAll(step, axis -> {
            double ratio = to.side(axis) / from.side(axis);
            // Files round their calibration, and a percent of width is less than any PSF is known to.
            return shape.length(axis) > 1 && Math.abs(ratio - 1) > 0.01 ? ratio : 1;
        });
        if (Arrays.stream(step).allMatch(ratio -> ratio == 1)) {
            return psf;
        }
        if (Arrays.stream(step).anyMatch(ratio -> ratio > STEP_LIMIT || ratio < 1 / STEP_LIMIT)) {
            monitor.warn("The PSF's voxel (" + from + ") is too far from the image's (" + to
                    + ") to be believed, so the PSF is not resampled: check both calibrations.");
            return psf;
        }
        int[] origin = Voxels.origin(shape);
        double[] summit = Centre.refined(psf, origin);
        double[] centre = new double[3];
        Arrays.setAll(centre, axis -> step[axis] == 1 ? origin[axis] : summit[axis]);
        Shape size = Shape.of(axis ->
                step[axis] == 1 ? shape.length(axis) : 2 * (int) ((origin[axis] + 0.499) / step[axis]) + 1);
        if (size.size() > 1 << 28) {
            throw new BadInputException("At the image's voxel size the PSF would be " + size
                    + ", which is too large: crop the PSF, or check both calibrations.");
        }
        Volume resampled = Resampling.of(psf, centre, step, size);
        resampled.clamp(0, Double.POSITIVE_INFINITY);
        monitor.note("Resampled the PSF from voxels of " + from + " to the image's " + to + ".");
        return resampled;
    }
}
