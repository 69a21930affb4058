package sfpdeblur.optics;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * The light of a point through a pupil of any phase: the plane waves of a square grid over the aperture, summed at a
 * grid of points in each plane. The sum is separable, and so is two products of matrices.
 *
 * <p>A grid of waves repeats the light sideways. It is fine enough to put the copies beyond the window, and the rays that
 * have left the window in a plane are faded out of that plane, so that those of the copies do not enter.
 */
final class Wavefront {
    /** How far beyond the window, in Airy radii, rays begin to fade; and again as far, to vanish. */
    private static final double RIM = 4;

    private final Pupil pupil;
    private final double[] reach = new double[2];

    /** The step of n sin θ between waves, and how many lie on each side of the axis. */
    private final double step;

    private final int half;
    private final int count;

    /** By wave: its weight, its phase at z = 0, and the rate at which that falls with z. */
    private final float[][] weights;

    private final double[][] phases;
    private final double[][] rates;

    /** By axis, wave and point. */
    private final float[][][] cosines = new float[2][][];

    private final float[][][] sines = new float[2][][];

    /** Takes the points' distances from the axis along x and along y, in nm, in rising order. */
    Wavefront(Pupil pupil, Aberrations aberrations, double phaseScale, double[][] points) {
        this.pupil = pupil;
        Arrays.setAll(reach, axis -> Math.max(-points[axis][0], points[axis][points[axis].length - 1]));
        double period = 2 * Math.max(reach[0], reach[1]) + 3 * RIM * pupil.airyRadius();
        half = (int) Math.ceil(pupil.aperture() * period / pupil.wavelength);
        count = 2 * half + 1;
        step = pupil.aperture() / half;
        weights = new float[count][count];
        phases = new double[count][count];
        rates = new double[count][count];
        double k = 2 * Math.PI / pupil.wavelength;
        for (int j = 0; j < count; j++) {
            for (int i = 0; i < count; i++) {
                double radius = Math.hypot(i - half, j - half);
                // A wave on the rim counts by the share of its cell that lies inside.
                weights[j][i] = (float) Math.max(0, Math.min(1, half - radius + 0.5));
                double inside = Math.min(1, (half - 0.25) / Math.max(1, radius));
                double s = inside * radius * step;
                phases[j][i] = k * pupil.path(s, 0)
                        + phaseScale * aberrations.phase(inside * (i - half) / half, inside * (j - half) / half);
                rates[j][i] = k * (pupil.path(s, 0) - pupil.path(s, 1));
            }
        }
        for (int axis = 0; axis < 2; axis++) {
            cosines[axis] = new float[count][points[axis].length];
            sines[axis] = new float[count][points[axis].length];
            for (int i = 0; i < count; i++) {
                for (int p = 0; p < points[axis].length; p++) {
                    cosines[axis][i][p] = (float) Math.cos(k * step * (i - half) * points[axis][p]);
                    sines[axis][i][p] = (float) Math.sin(k * step * (i - half) * points[axis][p]);
                }
            }
        }
    }

    /** Returns the intensity in a plane, by y and x. */
    float[][] intensity(double z) {
        int width = cosines[0][0].length;
        int height = cosines[1][0].length;
        float[][] re = new float[count][width];
        float[][] im = new float[count][width];
        for (int j = 0; j < count; j++) {
            for (int i = 0; i < count; i++) {
                double weight = weights[j][i] > 0 ? weights[j][i] * fading(i, j, z) : 0;
                if (weight > 0) {
                    double phase = phase(i, j, z);
                    add(
                            re[j],
                            im[j],
                            (float) (weight * FastMath.cos(phase)),
                            (float) (weight * FastMath.sin(phase)),
                            cosines[0][i],
                            sines[0][i]);
                }
            }
        }
        float[][] intensity = new float[height][width];
        float[] imaginary = new float[width];
        for (int y = 0; y < height; y++) {
            float[] real = intensity[y];
            Arrays.fill(imaginary, 0);
            for (int j = 0; j < count; j++) {
                add(real, imaginary, cosines[1][j][y], sines[1][j][y], re[j], im[j]);
            }
            for (int x = 0; x < width; x++) {
                real[x] = real[x] * real[x] + imaginary[x] * imaginary[x];
            }
        }
        return intensity;
    }

    private double phase(int i, int j, double z) {
        return phases[j][i] - z * rates[j][i];
    }

    /** A ray lands where its phase is stationary. The slope is taken towards the axis, where there is a neighbour. */
    private double fading(int i, int j, double z) {
        double toDistance = pupil.wavelength / (2 * Math.PI * step);
        double x = Math.abs(phase(i, j, z) - phase(i - Integer.signum(i - half), j, z)) * toDistance;
        double y = Math.abs(phase(i, j, z) - phase(i, j - Integer.signum(j - half), z)) * toDistance;
        double beyond = Math.max(x - reach[0], y - reach[1]) / (RIM * pupil.airyRadius()) - 0.5;
        return beyond <= 0 ? 1 : beyond >= 1 ? 0 : 1 - beyond * beyond * (3 - 2 * beyond);
    }

    /** Adds (a + ib) times a complex row to another. */
    private static void add(float[] re, float[] im, float a, float b, float[] rowRe, float[] rowIm) {
        for (int i = 0; i < re.length; i++) {
            re[i] += a * rowRe[i] - b * rowIm[i];
        }
        for (int i = 0; i < im.length; i++) {
            im[i] += a * rowIm[i] + b * rowRe[i];
        }
    }
}
