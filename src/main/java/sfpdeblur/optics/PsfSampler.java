package sfpdeblur.optics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sfpdeblur.image.Voxel;
import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Monitor;

/**
 * Puts a microscope's light on a grid. A widefield PSF is the emission's intensity. A confocal one is the
 * excitation's, times the part of the emission's that passes the pinhole. Each pixel gets the integral over its area,
 * while planes are samples, as a camera's are.
 */
final class PsfSampler {
    /** The farthest that a PSF of natural size reaches from its origin, in pixels and in planes. */
    private static final int LATERAL_LIMIT = 127;

    private static final int AXIAL_LIMIT = 63;

    private final Pupil emission;
    private final @Nullable Pupil excitation;
    private final double pinholeRadius;

    /** Takes no excitation for a widefield microscope, and a pinhole's diameter in Airy units. */
    PsfSampler(Pupil emission, @Nullable Pupil excitation, double pinhole) {
        this.emission = emission;
        this.excitation = excitation;
        pinholeRadius = pinhole * 0.61 * emission.wavelength / emission.na;
    }

    /**
     * Returns a size that holds what matters. Every plane of a widefield PSF has the same light, so its cone has no
     * end; it is followed until it is a smooth haze, which the margin around the image can stand in for.
     */
    Shape naturalSize(Voxel voxel, boolean stack, double sheet) {
        double aberration = Math.abs(emission.crossing(0.8) - emission.crossing(0));
        double opening = excitation == null ? Double.POSITIVE_INFINITY : pinholeRadius / emission.airyRadius();

        // A sheet has faded to a thousandth at 1.6 of its thickness.
        double lit = sheet > 0 ? 1.6 * sheet : Double.POSITIVE_INFINITY;
        double axial = Math.min(lit, Math.min(12, 3 + 2 * opening) * emission.axialWidth() + aberration);
        double core = Math.min(10, 4 + opening) * emission.airyRadius();
        double cone = emission.slope(0.8) * (stack && excitation == null ? axial : aberration / 2);
        double lateral = Math.hypot(core, cone);
        return Shape.of(axis -> axis < 2
                ? length(lateral / voxel.side(axis), Math.max(LATERAL_LIMIT, 0.4 * core / voxel.side(axis)))
                : stack ? length(axial / voxel.z, AXIAL_LIMIT) : 1);
    }

    private static int length(double reach, double limit) {
        return 2 * (int) Math.ceil(Math.min(reach, limit)) + 1;
    }

    Volume sample(Voxel voxel, Shape size, Monitor monitor) {
        double focus = focus();
        double[] planes = new double[size.depth];
        int originZ = size.depth / 2;
        Arrays.setAll(planes, z -> z == originZ ? focus : focus + (z - originZ) * voxel.z);
        int originX = size.width / 2;
        int originY = size.height / 2;
        RadialProfile profile = profile(Math.hypot((originX + 1) * voxel.x, (originY + 1) * voxel.y), planes);
        monitor.checkCancelled();
        Quadrature alongX = across(voxel.x);
        Quadrature alongY = across(voxel.y);
        Volume psf = new Volume(size);
        Parallel.forEach(originY + 1, y -> {
            double[] sums = new double[size.depth];
            for (int x = 0; x <= originX; x++) {
                Arrays.fill(sums, 0);
                for (int j = 0; j < alongY.size(); j++) {
                    double v = y * voxel.y + alongY.point(j);
                    for (int i = 0; i < alongX.size(); i++) {
                        double u = x * voxel.x + alongX.point(i);
                        profile.addTo(sums, alongX.weight(i) * alongY.weight(j), Math.sqrt(u * u + v * v));
                    }
                }
                setMirrored(psf, x, y, sums);
            }
        });
        return psf;
    }

    /** Writes a column at (±x, ±y) from the origin. An even side has no room for its last positive offset. */
    private static void setMirrored(Volume psf, int x, int y, double[] column) {
        Shape size = psf.shape();
        for (int row : new int[] {size.height / 2 - y, size.height / 2 + y}) {
            for (int i : new int[] {size.width / 2 - x, size.width / 2 + x}) {
                for (int z = 0; z < size.depth && row < size.height && i < size.width; z++) {
                    psf.row(row, z)[i] = (float) Math.max(0, column[z]);
                }
            }
        }
    }

    private Quadrature across(double side) {
        return new Quadrature(-side / 2, side / 2, side * band());
    }

    /** Returns the highest lateral frequency that carries weight, in radians a nm. */
    private double band() {
        double shortest =
                excitation == null ? emission.wavelength : Math.min(emission.wavelength, excitation.wavelength);
        return 4 * Math.PI * emission.aperture() / shortest;
    }

    /** Returns the z of the brightest point on the axis, which an index mismatch moves and smears. */
    double focus() {
        if (emission.depth == 0 || emission.sample == emission.immersion) {
            return emission.depth;
        }
        double width = emission.axialWidth();
        double paraxial = emission.crossing(0);
        double marginal = emission.crossing(0.9);
        double from = Math.min(paraxial, marginal) - width;
        double to = Math.max(paraxial, marginal) + width;
        int steps = (int) Math.min(2000, 8 * (to - from) / width);
        double coarse = brightest(from, to, steps);
        return brightest(coarse - (to - from) / steps, coarse + (to - from) / steps, 50);
    }

    private double brightest(double from, double to, int steps) {
        double[] planes = new double[steps + 1];
        Arrays.setAll(planes, i -> from + (to - from) * i / steps);
        double[] axis = profile(0, planes).ring(0);
        int best = 0;
        for (int i = 1; i <= steps; i++) {
            best = axis[i] > axis[best] ? i : best;
        }
        return planes[best];
    }

    private RadialProfile profile(double radius, double[] planes) {
        if (excitation == null) {
            return emission.intensity(radius, planes);
        }
        RadialProfile lit = excitation.intensity(radius, planes);
        RadialProfile emitted = emission.intensity(lit.radius(lit.size()) + pinholeRadius, planes);
        // Polar coordinates on half of a pinhole of radius 1, so that a closed one needs no case of its own.
        Quadrature outwards = new Quadrature(0, 1, 3 + pinholeRadius * band());
        Quadrature around = new Quadrature(0, Math.PI, 3 + 2 * pinholeRadius * band());
        Parallel.forEach(lit.size(), index -> {
            double r = lit.radius(index);
            double[] passed = new double[planes.length];
            for (int j = 0; j < around.size(); j++) {
                double cosine = Math.cos(around.point(j));
                for (int i = 0; i < outwards.size(); i++) {
                    double s = pinholeRadius * outwards.point(i);
                    double distance = Math.sqrt(Math.max(0, r * r + s * s + 2 * r * s * cosine));
                    emitted.addTo(passed, outwards.point(i) * outwards.weight(i) * around.weight(j), distance);
                }
            }
            for (int z = 0; z < planes.length; z++) {
                lit.ring(index)[z] *= passed[z];
            }
        });
        return lit;
    }
}
