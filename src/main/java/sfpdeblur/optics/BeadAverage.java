package sfpdeblur.optics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Monitor;

/**
 * Aligns beads to a fraction of a voxel and averages them: h = Σ mᵢ bᵢ / Σ mᵢ aᵢ, for beads bᵢ of height aᵢ. The mask
 * mᵢ leaves out what lies beyond the image or nearer to another bead, so the PSF may be wider than the gaps.
 */
final class BeadAverage {
    private final BeadField field;
    private final List<Bead> used;

    BeadAverage(BeadField field) {
        this.field = field;
        used = field.used();
    }

    Volume psf(@Nullable Shape size, Monitor monitor) {
        // The beads are aligned by their centroids, and an aberrated PSF's peak is not at its centroid.
        Shape summit = Shape.of(axis -> length(axis, field.width[axis]));
        Volume trial = average(summit, new double[3], monitor.part(0, 2));
        double[] peak = Centre.refined(trial, Voxels.peak(trial));
        int[] origin = Voxels.origin(summit);
        double[] shift = new double[3];
        Arrays.setAll(shift, axis -> peak[axis] - origin[axis]);
        Volume average = average(size == null ? naturalSize() : size, shift, monitor.part(1, 2));
        Pedestal background = Pedestal.find(average);
        Volume psf = (background == null ? Pedestal.noiseOf(average) : background).removed();
        return Psf.of(size == null ? Extent.about(psf, Voxels.origin(psf.shape()), Extent.lit(psf, 0)) : psf)
                .weights();
    }

    /** Returns a size that leaves room for a widefield cone, as far as half of the beads show it. */
    private Shape naturalSize() {
        double gap = BeadField.lowMedian(used, bead -> -field.clearance(bead)) / -2;
        return Shape.of(axis -> {
            double widths = axis < 2 ? Math.max(2.5, Math.min(12, gap)) : 8;
            return length(
                    axis,
                    Math.min(widths * field.width[axis], -BeadField.lowMedian(used, bead -> -field.room(bead, axis))));
        });
    }

    private int length(int axis, double reach) {
        return field.light.shape().length(axis) == 1 ? 1 : 2 * (int) reach + 1;
    }

    private Volume average(Shape size, double[] shift, Monitor monitor) {
        Volume sums = new Volume(size);
        Volume heights = new Volume(size);
        for (int i = 0; i < used.size(); i++) {
            monitor.checkCancelled();
            add(used.get(i), shift, sums, heights);
            monitor.progress((i + 1.0) / used.size());
        }
        Voxels.forEach(heights, (x, y, z, height) -> sums.row(y, z)[x] /= height > 0 ? height : 1);
        return sums;
    }

    private void add(Bead bead, double[] shift, Volume sums, Volume heights) {
        Shape size = sums.shape();
        Shape image = field.light.shape();
        int[] origin = Voxels.origin(size);
        Region cut = Voxels.around(bead.peak, axis -> origin[axis] + (int) Math.ceil(2 * field.width[axis]) + 4, image);
        double[] centre = new double[3];
        Arrays.setAll(centre, axis -> bead.centre[axis] + shift[axis] - cut.start(axis));
        Volume aligned = Resampling.of(field.light.crop(cut), centre, new double[] {1, 1, 1}, size);
        double farthest = bead.distance(
                bead.centre[0] + origin[0], bead.centre[1] + origin[1], bead.centre[2] + origin[2], field.width);
        List<Bead> rivals = field.beads().stream()
                .filter(other -> !other.equals(bead) && bead.distance(other, field.width) < 2 * farthest + 2)
                .collect(Collectors.toList());
        Voxels.forEach(aligned, (i, j, k, value) -> {
            double x = cut.x + centre[0] + i - origin[0];
            double y = cut.y + centre[1] + j - origin[1];
            double z = cut.z + centre[2] + k - origin[2];
            double own = bead.distance(x, y, z, field.width);
            boolean seen = Voxels.contains(image, (int) Math.round(x), (int) Math.round(y), (int) Math.round(z));
            for (int r = 0; seen && r < rivals.size(); r++) {
                seen = rivals.get(r).distance(x, y, z, field.width) > own;
            }
            if (seen) {
                sums.row(j, k)[i] += value;
                heights.row(j, k)[i] += (float) bead.height;
            }
        });
    }
}
