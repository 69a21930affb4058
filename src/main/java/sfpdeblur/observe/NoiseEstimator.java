package sfpdeblur.observe;

import java.util.Arrays;
import java.util.function.Function;
import sfpdeblur.blur.Psf;
import sfpdeblur.fft.PowerSpectrum;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/** Gathers the statistics of an image's crops, and draws a {@link NoiseModel} from them. */
@Internal
public final class NoiseEstimator {
    /** The least noise, as a share of the contrast. Below it, floats and the taper's leak are all that is measured. */
    static final double PRECISION = 5e-4;

    private final Analyser analyser;
    private final double saturation;
    private final PowerSpectrum periodogram;
    private final PhotonLine line = new PhotonLine();
    private final Blockiness blocks = new Blockiness();
    private final Highlights highlights = new Highlights();
    /** The crops so far, each counted by the share of its pixels that were measured, and sums with those weights. */
    private double crops = Double.MIN_NORMAL;

    private double levels;
    private double contrasts;

    private NoiseEstimator(Shape crop, double saturation) {
        this.saturation = saturation;
        analyser = new Analyser(crop);
        periodogram = new PowerSpectrum(crop);
    }

    /** Reads crops of an image that has a scene's shape. */
    public static NoiseEstimator of(Scene scene, double saturation, Function<Region, Volume> reader, Monitor monitor) {
        return of(scene, saturation, reader, true, monitor);
    }

    /** Bridges missing planes from their neighbours, or else blends every gap within its plane. */
    static NoiseEstimator of(
            Scene scene, double saturation, Function<Region, Volume> reader, boolean bridgesPlanes, Monitor monitor) {
        Shape crop = Crops.shape(scene.shape(), scene.extent());
        NoiseEstimator evidence = new NoiseEstimator(crop, saturation);
        for (Region region : Crops.spread(scene.shape(), crop)) {
            monitor.checkCancelled();
            evidence.add(reader.apply(region), region, bridgesPlanes);
        }
        return evidence;
    }

    private void add(Volume crop, Region place, boolean bridgesPlanes) {
        double measured = crop.sum(value -> value < saturation ? 1 : 0) / crop.size();
        line.add(crop, saturation);
        highlights.add(crop, saturation);
        if (crop.shape().depth == 1) {
            blocks.add(crop, place);
        }
        if (bridgesPlanes) {
            Gaps.bridgePlanes(crop);
        }
        Gaps.blend(crop);
        double mean = crop.sum(value -> value) / crop.size();
        crops += measured;
        levels += measured * analyser.addPeriodogram(crop, periodogram);
        // A hundredth of the level counts as contrast, for the sake of a flat image.
        contrasts += measured * (crop.dot(crop) / crop.size() - (1 - 1e-4) * mean * mean);
    }

    private double least() {
        return contrasts > 0 ? PRECISION * PRECISION * contrasts / crops : 1e-12;
    }

    Whittle whittle(Psf psf) {
        PowerSpectrum mean = new PowerSpectrum(analyser.shape);
        Arrays.setAll(mean.values, i -> periodogram.values[i] / Math.max(crops, 1e-3));
        return new Whittle(mean, analyser.transfer(psf), analyser.slope(psf), least());
    }

    public NoiseModel noise(Psf psf) {
        double level = levels / crops;
        double least = least();
        Whittle whittle = whittle(psf);
        boolean overexposed = highlights.areOverexposed();
        if (psf.shape().size() == 1) {
            // Where the blur hides nothing, nothing tells noise from detail.
            return new NoiseModel(whittle.fit(false), least, level, overexposed).withDeviation(0, level);
        }
        // The detail that compression rounds away is as much again as its steps.
        double compression = 2 * blocks.variance();
        line.fit();
        if (line.slope > 0 && compression == 0) {
            SpectrumModel spectrum = whittle.fit(false);
            line.intercept -= spectrum.pattern();
            // The line has the better slope and the spectrum the better level. If they disagree, the line shows detail.
            double agreement = (line.intercept + line.slope * level) / spectrum.white();
            if (agreement > 0.4 && agreement < 2) {
                double offset = Math.max(0, line.foot());
                return new NoiseModel(spectrum, least, level, overexposed)
                        .counting(line.slope / agreement, offset, line);
            }
        }
        double typical = overexposed ? line.typicalVariance() : Double.NaN;
        if (typical > 0) {
            // The rims of clipped areas would pass for noise, and for a wrong PSF.
            SpectrumModel spectrum = whittle.plain();
            double white = Math.max(least, Math.min(spectrum.white(), typical)) + compression;
            return new NoiseModel(spectrum.with(SpectrumModel.WHITE, Math.log(white)), least, level, true);
        }
        SpectrumModel spectrum = whittle.fit(true);
        NoiseModel noise = new NoiseModel(
                spectrum.with(SpectrumModel.WHITE, Math.log(spectrum.white() + compression)),
                least,
                level,
                overexposed);
        // A stack is taken to hold emitted light even if its counts have been processed.
        return analyser.shape.depth > 1 ? noise.counting(0, 0, line) : noise;
    }
}
