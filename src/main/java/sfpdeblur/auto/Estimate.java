package sfpdeblur.auto;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.NoiseEstimator;
import sfpdeblur.observe.NoiseModel;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.SmoothedNoise;
import sfpdeblur.observe.SpectrumModel;
import sfpdeblur.prior.Cosines;
import sfpdeblur.prior.Light;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** All that the default method takes from a whole volume, so that its tiles agree. It is immutable. */
@Internal
public final class Estimate {
    /** The grid on which the spectra were fitted. */
    final Shape crop;

    /** By channel and view. */
    final NoiseModel[] noises;

    /** The scene of the one channel, or of brightness and of colour. */
    final SpectrumModel[] scenes;

    private final double strength;

    /**
     * Takes the noise of each view of each channel in turn.
     *
     * @param colours what {@link #colours} gave for three channels, and nothing for one
     * @param strength the method smooths as if the noise had this many times its variance
     */
    public Estimate(Shape crop, NoiseModel[] noises, List<SpectrumModel> colours, double strength) {
        this.crop = crop;
        this.noises = noises.clone();
        this.strength = strength;
        SpectrumModel grey = SpectrumModel.mean(
                Arrays.stream(noises).map(NoiseModel::spectrum).toArray(SpectrumModel[]::new));
        scenes = colours.isEmpty() ? new SpectrumModel[] {grey} : colours.toArray(new SpectrumModel[0]);
    }

    /** Returns the spectra of a photograph's brightness, and of its two opponent colours together. */
    public static List<SpectrumModel> colours(Scene scene, Monitor monitor) {
        return Arrays.asList(
                opponent(scene, 0, monitor),
                SpectrumModel.mean(opponent(scene, 1, monitor), opponent(scene, 2, monitor)));
    }

    private static SpectrumModel opponent(Scene scene, int colour, Monitor monitor) {
        Function<Region, Volume> reader = region -> {
            Volume mixed = new Volume(region.shape);
            for (int c = 0; c < 3; c++) {
                mixed.add(Cosines.basis(3, colour, c), scene.read(c, 0, region));
            }
            return mixed;
        };
        NoiseModel usual = NoiseEstimator.of(scene, Double.POSITIVE_INFINITY, reader, monitor)
                .noise(scene.psf(1, 0));
        SpectrumModel smoothed =
                SmoothedNoise.find(scene, scene.psf(1, 0), Double.POSITIVE_INFINITY, reader, usual, monitor);
        return smoothed == null ? usual.spectrum() : smoothed;
    }

    /** Returns the noise of a view of a channel, counted through the views of each channel in turn. */
    public NoiseModel noise(int index) {
        return noises[index];
    }

    /** Returns the mean of σ². */
    double variance() {
        return Arrays.stream(noises)
                        .mapToDouble(noise -> noise.spectrum().white())
                        .sum()
                / noises.length;
    }

    /** Returns the intensity that the method counts as 1: the noise that it smooths for. */
    double unit() {
        return Math.sqrt(strength * variance());
    }

    /** Returns the ratio of the power that is taken for noise to the scene's, at a period of six pixels. */
    public double weight() {
        return strength * (variance() + noises[0].spectrum().correlated(1)) / scenes[0].level();
    }

    Light light() {
        return scenes.length == 1 ? noises[0].light(unit()) : Light.EVEN;
    }

    public Regime.Kind kind() {
        if (crop.depth > 1) {
            return Regime.Kind.STACK;
        }
        return scenes.length == 1 && (noises[0].isCounted() || light().isEmitted())
                ? Regime.Kind.COUNTS
                : Regime.Kind.PHOTOGRAPH;
    }
}
