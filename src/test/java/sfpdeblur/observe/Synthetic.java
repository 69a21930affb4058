package sfpdeblur.observe;

import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;

/** Scenes and noise whose statistics are known. */
public final class Synthetic {
    private Synthetic() {}

    public static Scene scene(Volume pixels, Psf... views) {
        return new Scene() {
            @Override
            public Shape shape() {
                return pixels.shape();
            }

            @Override
            public int channels() {
                return 1;
            }

            @Override
            public int views() {
                return views.length;
            }

            @Override
            public Psf psf(int channel, int view, Region place) {
                return views[view];
            }

            @Override
            public double saturation(int channel, int view) {
                return Double.POSITIVE_INFINITY;
            }

            @Override
            public Volume read(int channel, int view, Region region) {
                return pixels.crop(region);
            }
        };
    }

    /** Returns white noise of this variance, for a scene whose spectrum is flat too. */
    public static NoiseModel white(double variance, double scene) {
        return new NoiseModel(powerLaw(scene, 0, variance), 1e-12, 0, false);
    }

    /** Returns the model S = level × (R + knee) ^ exponent, with white noise and no excess. */
    static SpectrumModel powerLaw(double level, double exponent, double variance) {
        return new SpectrumModel(new double[SpectrumModel.COUNT])
                .with(0, Math.log(level))
                .with(1, exponent)
                .with(SpectrumModel.WHITE, Math.log(variance))
                .with(SpectrumModel.CORRELATED, SpectrumModel.ABSENT)
                .with(SpectrumModel.MISMATCH, SpectrumModel.ABSENT)
                .with(SpectrumModel.PATTERN, SpectrumModel.ABSENT);
    }

    /** Returns a camera's counts of light that rises along x from none to 400 photons. */
    static Volume ramp(double gain, double offset, double readNoise) {
        RandomDataGenerator random = new RandomDataGenerator(new Well19937c(3));
        return Volumes.of(
                new Shape(192, 192, 1),
                (x, y, z) -> offset
                        + gain * random.nextPoisson(1e-9 + 400 * Math.pow(x / 191.0, 3))
                        + random.nextGaussian(0, readNoise));
    }
}
