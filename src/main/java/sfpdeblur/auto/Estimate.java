package sfpdeblur.auto;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Crops;
import sfpdeblur.observe.NoiseEstimator;
import sfpdeblur.observe.NoiseModel;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.SpectrumModel;
import sfpdeblur.prior.Cosines;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** All that is estimated once for a volume, so that its tiles agree. */
@Internal
public final class Estimate {
    /** The grid on which the spectra were fitted. */
    final Shape crop;
    /** By channel and view. */
    final NoiseModel[] noises;
    /** The scene of the one channel, or of brightness and of colour. */
    final SpectrumModel[] scenes;

    private Estimate(Shape crop, NoiseModel[] noises, SpectrumModel[] scenes) {
        this.crop = crop;
        this.noises = noises;
        this.scenes = scenes;
    }

    /** Completes what each view of each channel shows. */
    public static Estimate of(Scene scene, NoiseModel[] noises, Monitor monitor) {
        SpectrumModel[] scenes = scene.channels() == 1
                ? new SpectrumModel[] {
                    mean(Arrays.stream(noises).map(noise -> noise.spectra).toArray(SpectrumModel[]::new))
                }
                : new SpectrumModel[] {
                    opponent(scene, 0, monitor), mean(opponent(scene, 1, monitor), opponent(scene, 2, monitor))
                };
        return new Estimate(Crops.shape(scene.shape(), scene.extent()), noises.clone(), scenes);
    }

    private static SpectrumModel opponent(Scene scene, int colour, Monitor monitor) {
        Function<Region, Volume> reader = region -> {
            Volume mixed = new Volume(region.shape);
            for (int c = 0; c < 3; c++) {
                mixed.add(Cosines.basis(3, colour, c), scene.read(c, 0, region));
            }
            return mixed;
        };
        return NoiseEstimator.of(scene, Double.POSITIVE_INFINITY, reader, monitor).noise(scene.psf(1, 0)).spectra;
    }

    /** Returns a model whose S is the geometric mean of theirs. */
    private static SpectrumModel mean(SpectrumModel... models) {
        double[] mean = new double[SpectrumModel.COUNT];
        Arrays.setAll(
                mean,
                i -> Arrays.stream(models)
                                .mapToDouble(model -> model.parameters[i])
                                .sum()
                        / models.length);
        return new SpectrumModel(mean);
    }

    /** Returns the noise of a view of a channel, counted through the views of each channel in turn. */
    public NoiseModel noise(int index) {
        return noises[index];
    }

    /** Returns the mean of σ². */
    double variance() {
        return Arrays.stream(noises).mapToDouble(noise -> noise.spectra.white()).sum() / noises.length;
    }

    /** Returns the ratio of the noise's power to the scene's at R = 1, which is a period of six pixels. */
    public double weight() {
        return (variance() + noises[0].spectra.correlated(1)) / Math.exp(scenes[0].parameters[0]);
    }

    Regime regime() {
        return Regime.of(crop.depth > 1, scenes.length == 1 && noises[0].gain > 0);
    }

    public double[] toNumbers() {
        DoubleStream sizes = DoubleStream.of(crop.width, crop.height, crop.depth, noises.length, scenes.length);
        Stream<double[]> parts = Stream.concat(
                Arrays.stream(noises).map(NoiseModel::toNumbers),
                Arrays.stream(scenes).map(model -> model.parameters));
        return DoubleStream.concat(sizes, parts.flatMapToDouble(Arrays::stream)).toArray();
    }

    public static Estimate fromNumbers(double[] numbers) {
        NoiseModel[] noises = new NoiseModel[(int) numbers[3]];
        Arrays.setAll(noises, i -> NoiseModel.fromNumbers(numbers, 5 + i * NoiseModel.NUMBERS));
        int from = 5 + noises.length * NoiseModel.NUMBERS;
        SpectrumModel[] scenes = new SpectrumModel[(int) numbers[4]];
        Arrays.setAll(
                scenes,
                i -> new SpectrumModel(
                        Arrays.copyOfRange(numbers, from + i * SpectrumModel.COUNT, from + (i + 1) * SpectrumModel.COUNT)));
        return new Estimate(Shape.of(axis -> (int) numbers[axis]), noises, scenes);
    }
}
