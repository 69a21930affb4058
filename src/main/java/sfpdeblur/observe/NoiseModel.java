package sfpdeblur.observe;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import sfpdeblur.prior.Light;
import sfpdeblur.support.Internal;

/**
 * The noise of one view of one channel, with what it shows of the camera and of the scene's light. It is estimated
 * once, by {@link NoiseEstimator}, and serves every method. It is immutable.
 */
@Internal
public final class NoiseModel implements Cloneable {
    /** The darkest hundredth of the means of 64 pixels lies about this many standard deviations below their level. */
    private static final double BACKGROUND_LIFT = 0.3;

    private SpectrumModel spectrum;

    /** Below this the arithmetic is all that is measured. */
    private final double leastVariance;

    /** The level at which the noise has the variance σ² of the spectrum. */
    private final double level;

    private final boolean overexposed;
    private double gain;
    private double offset;

    /** The level of the darkest parts of the image. */
    private double darkest;

    /** The level of the pixel on which a typical photon lands. */
    private double typical;

    /** See {@link Light#concentration}. */
    private double concentration = 1;

    /** Makes a noise that does not depend on the light. */
    NoiseModel(SpectrumModel spectrum, double leastVariance, double level, boolean overexposed) {
        this.spectrum = spectrum;
        this.leastVariance = leastVariance;
        this.level = level;
        this.overexposed = overexposed;
    }

    public SpectrumModel spectrum() {
        return spectrum;
    }

    /** Returns how much the variance rises with each unit of intensity. It is 0 unless photons are counted. */
    public double gain() {
        return gain;
    }

    /** Tells whether it is that of counted photons. A photograph's may grow with the light too, but it has no levels. */
    public boolean isCounted() {
        return gain > 0 && typical != 0;
    }

    /** Returns the camera's dark level if photons are counted, and otherwise 0. An estimate errs on the low side. */
    public double offset() {
        return offset;
    }

    /** Tells whether highlights are overexposed, so that the scene exceeds the range of the image. */
    public boolean isOverexposed() {
        return overexposed;
    }

    /** Returns the variance of the white noise at a level. Far below the offset it is negative. */
    public double variance(double at) {
        return spectrum.white() + gain * (at - level);
    }

    /** Returns the standard deviation of all the noise, white or not, at a level. */
    public double deviation(double at) {
        return Math.sqrt(Math.max(leastVariance, variance(at)) + spectrum.correlatedVariance() + spectrum.pattern());
    }

    /** Returns the root mean square of the image about its local mean. */
    public double contrast() {
        return Math.sqrt(leastVariance) / NoiseEstimator.PRECISION;
    }

    /** Returns the variance where a typical photon lands over σ², or 1 if that is more. */
    public double brightVariance() {
        return Math.max(1, variance(typical) / spectrum.white());
    }

    /** Returns the levels of the light, in some unit and counted from the offset. */
    public Light light(double unit) {
        double dark = gain > 0 ? offset : darkest;
        double background = darkest + BACKGROUND_LIFT * Math.sqrt(Math.max(0, variance(darkest)));
        return typical > dark
                ? new Light((background - offset) / unit, (typical - dark) / unit, concentration)
                : Light.EVEN;
    }

    /** Returns the standard deviation of the camera's fixed pattern, or 0 if none shows. */
    public double pattern() {
        return Math.sqrt(spectrum.pattern());
    }

    /** Returns by what share the PSF seems too wide, too narrow or turned. It is 0 if the PSF fits. */
    public double mismatch() {
        return Math.sqrt(spectrum.mismatch());
    }

    /** Returns white noise of this standard deviation at a level. With no noise, the PSF too is taken as exact. */
    public NoiseModel withDeviation(double deviation, double at) {
        double scale = deviation * deviation / Math.max(leastVariance, variance(at));
        SpectrumModel white = spectrum.with(
                        SpectrumModel.WHITE, Math.log(Math.max(leastVariance, scale * spectrum.white())))
                .with(SpectrumModel.CORRELATED, SpectrumModel.ABSENT)
                .with(SpectrumModel.PATTERN, SpectrumModel.ABSENT);
        NoiseModel given = copy();
        given.spectrum = deviation == 0 ? white.with(SpectrumModel.MISMATCH, SpectrumModel.ABSENT) : white;
        given.gain = scale * gain;
        return given;
    }

    /** Returns this noise with the spectrum that {@link SmoothedNoise} found. A gain grows with it, unless it is kept. */
    NoiseModel smoothed(SpectrumModel found, boolean keepsGain) {
        NoiseModel smoothed = copy();
        smoothed.spectrum = found;
        smoothed.gain = keepsGain ? gain : gain * found.white() / spectrum.white();
        return smoothed;
    }

    /** Returns this noise in a photograph: it may grow with the light, but there is no offset and no dark background. */
    NoiseModel reflected() {
        return new NoiseModel(spectrum, leastVariance, level, overexposed).withGain(gain);
    }

    public NoiseModel withOffset(double dark) {
        NoiseModel given = copy();
        given.offset = dark;
        return given;
    }

    /** Returns this noise with another slope, and the same variance at the image's own level. */
    public NoiseModel withGain(double slope) {
        NoiseModel given = copy();
        given.gain = slope;
        return given;
    }

    /** Is {@link #withGain(double)} with the offset and the light that follow. Light may be emitted even with no slope. */
    NoiseModel withGain(double slope, PhotonLine line, boolean emitted) {
        if (slope == 0 && !emitted) {
            return new NoiseModel(spectrum, leastVariance, level, overexposed);
        }
        // The offset is where the variance would reach 0. It bounds the result, so it errs on the low side.
        double foot = slope == 0 ? 0 : Math.min(level - 1.1 * spectrum.white() / slope, line.darkest());
        return counting(slope, Math.max(0, foot), line);
    }

    /** Returns this noise in emitted light, with the levels that a line's blocks show. */
    NoiseModel counting(double slope, double dark, PhotonLine line) {
        NoiseModel counted = withOffset(dark);
        counted.gain = slope;
        counted.darkest = line.darkest();
        counted.typical = line.typical(slope > 0 ? dark : counted.darkest);
        counted.concentration = line.concentration();
        return counted;
    }

    /** Writes it in the order in which an unfinished run stores it. */
    void write(DoubleConsumer out) {
        DoubleStream.of(leastVariance, level, overexposed ? 1 : 0, gain, offset, darkest, typical, concentration)
                .forEach(out);
        Arrays.stream(spectrum.parameters).forEach(out);
    }

    static NoiseModel read(DoubleBuffer in) {
        double leastVariance = in.get();
        double level = in.get();
        boolean overexposed = in.get() > 0;
        double[] parameters = new double[SpectrumModel.COUNT];
        NoiseModel model = new NoiseModel(new SpectrumModel(parameters), leastVariance, level, overexposed);
        model.gain = in.get();
        model.offset = in.get();
        model.darkest = in.get();
        model.typical = in.get();
        model.concentration = in.get();
        in.get(parameters);
        return model;
    }

    private NoiseModel copy() {
        try {
            return (NoiseModel) super.clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
