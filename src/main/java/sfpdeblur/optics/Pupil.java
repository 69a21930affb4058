package sfpdeblur.optics;

import org.apache.commons.math3.special.BesselJ;
import sfpdeblur.linear.Parallel;
import sfpdeblur.support.BadInputException;

/**
 * The light of a point at one wavelength, after Gibson and Lanni (1992), with the coverslip as designed:
 *
 * <pre>I(r, z) = |∫ J₀(k r s) exp(i k [d √(nₛ² − s²) − z √(nᵢ² − s²)]) s ds|²</pre>
 *
 * <p>Here s = n sin θ runs up to the aperture, d is the point's depth in a sample of index nₛ, and z is how far the
 * focus has moved into the sample. All lengths are in nm.
 */
final class Pupil {
    /** The most radians that the integrand may turn through, which bounds the work. */
    private static final double PHASE_LIMIT = 9000;

    final double na;
    final double wavelength;
    final double immersion;
    final double sample;
    final double depth;

    Pupil(double na, double wavelength, double immersion, double sample, double depth) {
        this.na = na;
        this.wavelength = wavelength;
        this.immersion = immersion;
        this.sample = sample;
        this.depth = depth;
    }

    Pupil inSample(double index, double newDepth) {
        return new Pupil(na, wavelength, immersion, index, newDepth);
    }

    Pupil at(double newWavelength) {
        return new Pupil(na, newWavelength, immersion, sample, depth);
    }

    /** Returns the NA that is used: steeper rays do not propagate in the sample. */
    double aperture() {
        return Math.min(na, sample);
    }

    /** Returns n(1 − cos α), which is to the axis what the aperture is to the plane. */
    double axialBand() {
        return immersion - cosine(immersion, aperture());
    }

    double airyRadius() {
        return 0.61 * wavelength / aperture();
    }

    /** Returns the FWHM along the axis when there is no aberration. */
    double axialWidth() {
        return 0.886 * wavelength / axialBand();
    }

    /** Returns the z at which rays through this share of the aperture's radius cross the axis. */
    double crossing(double share) {
        double s = share * aperture();
        return depth * cosine(immersion, s) / cosine(sample, s);
    }

    /** Returns how fast rays through this share of the aperture's radius leave the axis: tan θ. */
    double slope(double share) {
        double s = share * aperture();
        return s / cosine(immersion, s);
    }

    /** Returns I in these planes, out to a radius. */
    RadialProfile intensity(double radius, double[] planes) {
        double k = 2 * Math.PI / wavelength;
        RadialProfile profile = new RadialProfile(airyRadius() / 12, radius, planes.length);
        // With s = m sin t for the lower index m, the integrand is smooth even at the critical angle.
        double m = Math.min(sample, immersion);
        double edge = Math.asin(aperture() / m);
        Quadrature rule = new Quadrature(0, edge, 20 + k * (m * edge * radius + pathRange(planes, m, edge)));
        double[][] real = new double[rule.size()][planes.length];
        double[][] imaginary = new double[rule.size()][planes.length];
        double[] sines = new double[rule.size()];
        for (int i = 0; i < rule.size(); i++) {
            double s = m * Math.sin(rule.point(i));
            double weight = rule.weight(i) * s * Math.cos(rule.point(i));
            sines[i] = s;
            for (int z = 0; z < planes.length; z++) {
                real[i][z] = weight * Math.cos(k * path(s, planes[z]));
                imaginary[i][z] = weight * Math.sin(k * path(s, planes[z]));
            }
        }
        RadialProfile bessel = besselTable(k * aperture() * profile.radius(profile.size()));
        Parallel.forEach(profile.size(), r -> {
            double[] re = new double[planes.length];
            double[] im = new double[planes.length];
            for (int i = 0; i < sines.length; i++) {
                double j0 = bessel.value(k * sines[i] * profile.radius(r), 0);
                RadialProfile.add(re, j0, real[i]);
                RadialProfile.add(im, j0, imaginary[i]);
            }
            for (int z = 0; z < planes.length; z++) {
                profile.ring(r)[z] = re[z] * re[z] + im[z] * im[z];
            }
        });
        return profile;
    }

    /** Returns the optical path of the ray with n sin θ = s, with the focus at z. */
    double path(double s, double z) {
        return depth * cosine(sample, s) - z * cosine(immersion, s);
    }

    /** Returns how much the path would vary across the pupil if it were everywhere as steep as at its steepest. */
    private double pathRange(double[] planes, double m, double edge) {
        int steps = 32;
        double steepest = 0;
        for (double z : new double[] {planes[0], planes[planes.length - 1]}) {
            for (int i = 0; i < steps; i++) {
                double change = path(m * Math.sin(edge * (i + 1) / steps), z) - path(m * Math.sin(edge * i / steps), z);
                steepest = Math.max(steepest, Math.abs(change));
            }
        }
        requireComputable(2 * Math.PI / wavelength * steepest * steps);
        return steepest * steps;
    }

    /** Tabulates J₀, which costs microseconds a call and is needed a million times. */
    private static RadialProfile besselTable(double limit) {
        requireComputable(limit);
        RadialProfile table = new RadialProfile(0.1, limit, 1);
        for (int i = 0; i < table.size(); i++) {
            table.ring(i)[0] = BesselJ.value(0, table.radius(i));
        }
        return table;
    }

    private static void requireComputable(double phase) {
        if (phase > PHASE_LIMIT) {
            throw new BadInputException("This PSF spreads over thousands of wavelengths, too far to compute: give a"
                    + " smaller size, or check depth (in micrometres) and voxel (in nm).");
        }
    }

    /** Returns n cos θ for the ray with n sin θ = s. */
    private static double cosine(double index, double s) {
        return Math.sqrt(Math.max(0, index * index - s * s));
    }
}
