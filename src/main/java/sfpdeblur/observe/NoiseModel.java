package sfpdeblur.observe;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import sfpdeblur.prior.Light;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** What one view of one channel shows of its noise, its camera and its scene. */
@Internal
public final class NoiseModel {
    private static final int FIELDS = 8;
    public static final int NUMBERS = FIELDS + SpectrumModel.COUNT;

    /** The darkest hundredth of the means of 64 pixels lies about this many standard deviations below their level. */
    private static final double BACKGROUND_LIFT = 0.3;

    /** How much the variance rises with each unit of intensity. It is 0 unless photons are counted. */
    public final double gain;
    /** The camera's dark level if photons are counted, and otherwise 0. An estimate errs on the low side. */
    public final double offset;

    public final SpectrumModel spectra;
    /** Whether highlights are overexposed, so that the scene exceeds the range of the image. */
    public final boolean blown;

    private final double leastVariance;
    /** The level at which the noise has the variance σ² of the spectra. */
    private final double level;
    /** The level of a typical photon. */
    private final double lit;
    /** The level of the darkest parts of the image. */
    private final double darkest;

    /** See {@link Light#concentration}. */
    private final double concentration;

    /** Makes a noise that does not depend on the light. */
    NoiseModel(SpectrumModel spectra, double leastVariance, double level, boolean blown) {
        this(spectra, new double[] {leastVariance, level, blown ? 1 : 0, 0, 0, 0, 0, 1});
    }

    private NoiseModel(SpectrumModel spectra, double[] fields) {
        this.spectra = spectra;
        leastVariance = fields[0];
        level = fields[1];
        blown = fields[2] > 0;
        gain = fields[3];
        offset = fields[4];
        darkest = fields[5];
        lit = fields[6];
        concentration = fields[7];
    }

    private double[] fields(double slope, double dark) {
        return new double[] {leastVariance, level, blown ? 1 : 0, slope, dark, darkest, lit, concentration};
    }

    /** Reads a sample of a view. */
    public static NoiseModel of(Scene scene, int channel, int view, double saturation, Monitor monitor) {
        return NoiseEstimator.of(scene, saturation, region -> scene.read(channel, view, region), monitor)
                .noise(scene.psf(channel, view));
    }

    /** Returns the variance of the white noise at a level. Far below the offset it is negative. */
    public double variance(double at) {
        return spectra.white() + gain * (at - level);
    }

    /** Returns the standard deviation of all the noise, white or not, at a level. */
    public double deviation(double at) {
        return Math.sqrt(Math.max(leastVariance, variance(at)) + spectra.correlatedVariance() + spectra.pattern());
    }

    /** Returns the variance of a typical lit pixel over σ², or 1 if that is more. */
    public double glare() {
        return Math.max(1, variance(lit) / spectra.white());
    }

    /** Returns the levels of the light, in some unit and counted from the offset. */
    public Light light(double unit) {
        double dark = gain > 0 ? offset : darkest;
        double background = darkest + BACKGROUND_LIFT * Math.sqrt(Math.max(0, variance(darkest)));
        return lit > dark ? new Light((background - offset) / unit, (lit - dark) / unit, concentration) : Light.EVEN;
    }

    /** Returns the standard deviation of the camera's fixed pattern, or 0 if none shows. */
    public double pattern() {
        return Math.sqrt(spectra.pattern());
    }

    /** Returns by what share the PSF seems too wide, too narrow or turned. It is 0 if the PSF fits. */
    public double mismatch() {
        return Math.sqrt(spectra.mismatch());
    }

    /** Returns white noise of this standard deviation at a level. With no noise, the PSF too is taken as exact. */
    public NoiseModel withDeviation(double deviation, double at) {
        double scale = deviation * deviation / Math.max(leastVariance, variance(at));
        SpectrumModel given = spectra.with(SpectrumModel.WHITE, Math.log(Math.max(leastVariance, scale * spectra.white())))
                .with(SpectrumModel.CORRELATED, SpectrumModel.ABSENT)
                .with(SpectrumModel.PATTERN, SpectrumModel.ABSENT);
        return new NoiseModel(
                deviation == 0 ? given.with(SpectrumModel.MISMATCH, SpectrumModel.ABSENT) : given, fields(scale * gain, offset));
    }

    public NoiseModel withOffset(double dark) {
        return new NoiseModel(spectra, fields(gain, dark));
    }

    /** Returns this noise in a scene that glows, with the levels that a line's blocks show. */
    NoiseModel counting(double slope, double dark, PhotonLine line) {
        double background = line.darkest();
        double photon = line.lit(slope > 0 ? dark : background);
        return new NoiseModel(spectra, new double[] {
            leastVariance, level, blown ? 1 : 0, slope, dark, background, photon, line.concentration()
        });
    }

    public double[] toNumbers() {
        return DoubleStream.concat(Arrays.stream(fields(gain, offset)), Arrays.stream(spectra.parameters))
                .toArray();
    }

    /** Reads what {@link #toNumbers} gave, from a place in an array. */
    public static NoiseModel fromNumbers(double[] numbers, int from) {
        return new NoiseModel(
                new SpectrumModel(Arrays.copyOfRange(numbers, from + FIELDS, from + NUMBERS)),
                Arrays.copyOfRange(numbers, from, from + FIELDS));
    }
}
