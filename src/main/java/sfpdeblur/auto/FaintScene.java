package sfpdeblur.auto;

import java.util.Collections;
import java.util.List;
import sfpdeblur.blur.Psf;
import sfpdeblur.blur.PsfSeries;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.fft.Fourier;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.BrightObjects;
import sfpdeblur.observe.Content;
import sfpdeblur.observe.ForwardingScene;
import sfpdeblur.observe.Observation;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.observe.TopHat;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Monitor;

/** One view without its {@link BrightLayer}, from which the rest is estimated. Where that hides it, it is missing. */
@Internal
public final class FaintScene extends ForwardingScene {
    /** A view of up to this many voxels is fitted whole and once, and a larger one around each region that is read. */
    private static final long SMALL = 1 << 18;

    private static final int MOST_TRIALS = 8;

    /** Highlights that stay below this many times the range are mere overexposure, which one layer serves better. */
    private static final double FAR_BEYOND = 5;

    /** The share of the contrast that is left unfitted with an exact PSF and no noise, in one layer and in two. */
    private static final double PRECISION = 0.005;

    private static final double LAYER_PRECISION = 0.025;

    /** The core width of a Gaussian of 1.3 pixels. Under a wider PSF, no object reaches the finest frequencies. */
    private static final double WELL_SAMPLED = 0.9;

    /** Haze that fills a stack passes for its background, and so stays in the residual: up to this many noises. */
    private static final double HAZE_LEFT = 2.5;

    private final Survey survey;
    private final double height;
    private final Monitor monitor;

    /** The last window that was fitted, and its faint layer. */
    private Region window = Region.whole(new Shape(1, 1, 1));

    private Volume faint = new Volume(window.shape);
    private boolean fitted;
    private boolean found;

    private FaintScene(Scene view, Survey survey, double height, Monitor monitor) {
        super(view);
        this.survey = survey;
        this.height = height;
        this.monitor = monitor;
    }

    /**
     * Returns a view's survey with the noise and the spectrum of its faint layer, if it has bright objects.
     *
     * @param gain the one that the user gave, or NaN
     */
    public static Survey survey(Scene view, Survey whole, double gain, Monitor monitor) {
        BrightObjects objects = new BrightObjects(view, whole, monitor);
        FaintScene faint = new FaintScene(view, whole, objects.height(), monitor);
        boolean layered = objects.height() > 0 && (objects.areCertain() || faint.hasLayerAt(objects.burnt()));
        Survey survey = whole;
        if (layered) {
            monitor.note("objects that rise by more than " + Labels.of(objects.height())
                    + ", or far beyond saturation, are restored in a layer of their own.");
            survey = whole.ofFaint(faint, monitor);
            // A flat faint layer cannot show the gain. The objects can, unless they are so sharp as to pass for noise.
            Psf psf = view.psf(0, 0);
            boolean borrowed = survey.model.gain() == 0
                    && whole.model.gain() > 0
                    && objects.haveDarkBackground()
                    && Math.min(psf.coreWidth(0), psf.coreWidth(1)) > WELL_SAMPLED;
            double known = Double.isNaN(gain) && borrowed ? whole.model.gain() : gain;
            survey = Double.isNaN(known) ? survey : survey.withGain(known, faint);
        }
        // A few spots leave too few bright blocks to show the gain, and are emitted light all the same.
        boolean spots = objects.haveDarkBackground() && survey.model.gain() == 0;
        if (spots && !layered && Double.isNaN(gain) && view.shape().depth == 1 && whole.floor == 0) {
            survey = whole.emitted(view);
        }
        double white = Math.sqrt(survey.model.spectrum().white());
        return survey.with(new Content(
                layered ? objects.height() : Double.POSITIVE_INFINITY,
                spots ? Math.max(white, objects.mostNoise()) : Double.POSITIVE_INFINITY,
                Math.max(
                        (layered ? LAYER_PRECISION : PRECISION) * whole.model.contrast(),
                        HazeCheck.isHazy(view.psf(0, 0)) ? HAZE_LEFT * survey.noise : 0)));
    }

    /** Tells whether any of these burnt places is far beyond the range. */
    private boolean hasLayerAt(List<Region> places) {
        for (int i = 0; i < Math.min(places.size(), MOST_TRIALS) && !found; i++) {
            read(0, 0, places.get(i).grown(axis -> TopHat.reach(psf(0, 0), axis), shape()));
        }
        return found;
    }

    @Override
    public Volume read(int channel, int view, Region region) {
        Psf psf = psf(0, 0, region);
        Region wanted = shape().size() <= SMALL
                ? Region.whole(shape())
                : region.grown(axis -> BrightLayer.margin(psf, axis), shape());
        if (!fitted || !wanted.equals(window)) {
            fit(wanted, crop(wanted).series(0));
        }
        return faint.crop(region.within(window));
    }

    private void fit(Region wanted, List<PsfSeries> psfs) {
        double offset = survey.model.offset();
        Volume pixels = super.read(0, 0, wanted);
        pixels.map(value -> value - offset);
        BrightLayer layer = new BrightLayer(
                Collections.singletonList(new Observation(pixels, survey.saturation - offset)), psfs, height, monitor);
        if (!layer.isEmpty()) {
            Fourier fourier = new Fourier(Auto.grid(wanted.shape, extent(), FftEngine.FAST), FftEngine.FAST);
            pixels =
                    layer.faint(GridBlur.of(fourier, psfs, wanted.shape)).get(0).pixels();
            found |= layer.brightest() > FAR_BEYOND * (survey.saturation - offset);
        }
        pixels.map(value -> value + offset);
        faint = pixels;
        window = wanted;
        fitted = true;
    }
}
