package sfpdeblur.optics;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import sfpdeblur.image.Voxel;
import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/** Is {@link PsfSampler} for a microscope with {@link Aberrations}, whose light need not be round. */
final class AberratedSampler {
    private static final int RINGS = 200;

    private final Pupil emission;
    private final @Nullable Pupil excitation;
    private final double pinhole;
    private final double pinholeRadius;
    private final Aberrations aberrations;

    /** Takes no excitation for a widefield microscope, and a pinhole's diameter in Airy units. */
    AberratedSampler(Pupil emission, @Nullable Pupil excitation, double pinhole, Aberrations aberrations) {
        this.emission = emission;
        this.excitation = excitation;
        this.aberrations = aberrations;
        this.pinhole = pinhole;
        pinholeRadius = pinhole * 0.61 * emission.wavelength / emission.na;
    }

    /**
     * Returns the light of each pixel, as the mean of a few points in it.
     *
     * @param fineness how many points there are at least in the spacing that Nyquist's rule asks for
     */
    Volume sample(Voxel voxel, Shape size, double fineness) {
        double nyquist = emission.wavelength / (4 * emission.aperture()) / (excitation == null ? 1 : 1.5);
        int[] splits = new int[2];
        int[] rims = new int[2];
        double[] steps = new double[2];
        double[][] points = new double[2][];
        for (int axis = 0; axis < 2; axis++) {
            splits[axis] = (int) Math.ceil(fineness * voxel.side(axis) / nyquist);
            double step = voxel.side(axis) / splits[axis];
            steps[axis] = step;
            rims[axis] = excitation == null ? 0 : (int) (pinholeRadius / step + 0.5);
            int origin = size.length(axis) / 2;
            double first = -(origin + 0.5) * voxel.side(axis) + (0.5 - rims[axis]) * step;
            points[axis] = new double[size.length(axis) * splits[axis] + 2 * rims[axis]];
            Arrays.setAll(points[axis], i -> first + i * step);
        }
        Wavefront emitted = new Wavefront(emission, aberrations, 1, points);
        Wavefront lit = excitation == null
                ? null
                : new Wavefront(excitation, aberrations, emission.wavelength / excitation.wavelength, points);
        double focus = focus();
        int originZ = size.depth / 2;
        Volume psf = new Volume(size);
        Parallel.forEach(size.depth, z -> {
            double plane = z == originZ ? focus : focus + (z - originZ) * voxel.z;
            float[][] light = emitted.intensity(plane);
            if (lit != null) {
                light = throughPinhole(light, lit.intensity(plane), rims, steps);
            }
            for (int y = 0; y < light.length; y++) {
                float[] row = psf.row(y / splits[1], z);
                for (int x = 0; x < light[y].length; x++) {
                    row[x / splits[0]] += light[y][x];
                }
            }
        });
        return psf;
    }

    /** Returns the excitation times the emission that passes, without the rim of points that the pinhole needs. */
    private float[][] throughPinhole(float[][] emitted, float[][] lit, int[] rims, double[] steps) {
        float[][] passed = new float[emitted.length - 2 * rims[1]][emitted[0].length - 2 * rims[0]];
        float[] shifted = new float[passed[0].length];
        for (int y = 0; y < passed.length; y++) {
            for (int j = -rims[1]; j <= rims[1]; j++) {
                for (int i = -rims[0]; i <= rims[0]; i++) {
                    double inside = 0.5 + (pinholeRadius - Math.hypot(i * steps[0], j * steps[1])) / steps[0];
                    if (inside > 0) {
                        System.arraycopy(emitted[y + rims[1] + j], rims[0] + i, shifted, 0, shifted.length);
                        Rows.setSum(passed[y], 1, passed[y], (float) (1e-6 * Math.min(1, inside)), shifted);
                    }
                }
            }
            System.arraycopy(lit[y + rims[1]], rims[0], shifted, 0, shifted.length);
            Rows.setProduct(passed[y], passed[y], shifted);
        }
        return passed;
    }

    /** Returns the z of the brightest point on the axis, by the round part of the aberrations. */
    private double focus() {
        Aberrations round =
                Aberrations.NONE.with(Aberrations.Term.SPHERICAL, aberrations.get(Aberrations.Term.SPHERICAL));
        if (round.isNone()) {
            return new PsfSampler(emission, excitation, pinhole).focus();
        }
        double k = 2 * Math.PI / emission.wavelength;
        double[] phases = new double[RINGS];
        double[] rates = new double[RINGS];
        for (int i = 0; i < RINGS; i++) {
            // Rings of equal area.
            double radius = Math.sqrt((i + 0.5) / RINGS);
            double path = emission.path(radius * emission.aperture(), 0);
            phases[i] = k * path + round.phase(radius, 0);
            rates[i] = k * (path - emission.path(radius * emission.aperture(), 1));
        }
        double width = emission.axialWidth();
        double spare = width * (1 + 2 * Math.abs(round.get(Aberrations.Term.SPHERICAL)));
        double from = Math.min(emission.crossing(0), emission.crossing(0.9)) - spare;
        double to = Math.max(emission.crossing(0), emission.crossing(0.9)) + spare;
        double best = from;
        double brightest = -1;
        for (double z = from; z < to; z += Math.max(width / 30, (to - from) / 1000)) {
            // An open pinhole passes much the same at any z, and leaves the focus to the laser.
            double light =
                    onAxis(phases, rates, z, excitation == null ? 1 : emission.wavelength / excitation.wavelength);
            if (light > brightest) {
                brightest = light;
                best = z;
            }
        }
        return best;
    }

    private static double onAxis(double[] phases, double[] rates, double z, double scale) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < RINGS; i++) {
            re += FastMath.cos(scale * (phases[i] - z * rates[i]));
            im += FastMath.sin(scale * (phases[i] - z * rates[i]));
        }
        return re * re + im * im;
    }
}
