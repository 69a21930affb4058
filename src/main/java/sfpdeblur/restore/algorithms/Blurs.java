package sfpdeblur.restore.algorithms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sfpdeblur.blur.Convolution;
import sfpdeblur.blur.Psf;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.fft.Fourier;
import sfpdeblur.linear.Shape;
import sfpdeblur.observe.Scene;
import sfpdeblur.support.Internal;
import sfpdeblur.tiling.Memory;

/**
 * The blur of each view of a scene, on one domain. The last set is kept, so that channels, frames, tiles and files of
 * one size share their plans and spectra, and only the last, so that they do not multiply the memory.
 */
@Internal
public final class Blurs {
    private final FftEngine engine;
    private final List<Convolution> kept = new ArrayList<>();
    private List<Object> keptFor = new ArrayList<>();

    public Blurs(FftEngine engine) {
        this.engine = engine;
    }

    public List<Convolution> of(Scene scene, boolean periodic) {
        List<Object> key = new ArrayList<>(Arrays.asList(scene.shape(), periodic));
        for (int view = 0; view < scene.views(); view++) {
            key.add(scene.psf(0, view));
        }
        if (!key.equals(keptFor)) {
            keptFor = new ArrayList<>();
            kept.clear();
            for (int view = 0; view < scene.views(); view++) {
                Psf psf = scene.psf(0, view);
                kept.add(
                        periodic
                                ? Convolution.periodic(psf, scene.shape(), engine)
                                : Convolution.open(psf, scene.extent(), scene.shape(), engine));
            }
            keptFor = key;
        }
        return kept;
    }

    /** Returns the bytes of the blurs, of some vectors of their domain, and of some of the frame for each view. */
    public long bytes(Shape frame, Scene scene, int domainVectors, int frameVectors) {
        Shape domain = Convolution.openDomain(scene.extent(), frame);
        Shape grid = engine.fastShape(domain);
        long view = 2 * Memory.of(grid) + Fourier.scratchBytes(grid, 1) + frameVectors * Memory.of(frame);
        return domainVectors * Memory.of(domain) + scene.views() * view;
    }
}
