package sfpdeblur.restore.algorithms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sfpdeblur.blur.Convolution;
import sfpdeblur.blur.DepthBlur;
import sfpdeblur.blur.ForwardModel;
import sfpdeblur.blur.PsfSeries;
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
    private final List<ForwardModel> kept = new ArrayList<>();
    private List<Object> keptFor = new ArrayList<>();

    public Blurs(FftEngine engine) {
        this.engine = engine;
    }

    public List<ForwardModel> of(Scene scene, boolean periodic) {
        List<Object> key = new ArrayList<>(Arrays.asList(scene.shape(), periodic));
        List<PsfSeries> views = scene.series(0);
        key.addAll(views);
        if (!key.equals(keptFor)) {
            keptFor = new ArrayList<>();
            kept.clear();
            for (PsfSeries psfs : views) {
                kept.add(periodic ? Convolution.periodic(psfs.mean(), scene.shape(), engine) : open(psfs, scene));
            }
            keptFor = key;
        }
        return kept;
    }

    private ForwardModel open(PsfSeries psfs, Scene scene) {
        return psfs.changes()
                ? DepthBlur.open(psfs, scene.extent(), scene.shape(), engine)
                : Convolution.open(psfs.mean(), scene.extent(), scene.shape(), engine);
    }

    /** Returns the bytes of the blurs, of some vectors of their domain, and of some of the frame for each view. */
    public long bytes(Shape frame, Scene scene, int domainVectors, int frameVectors) {
        Shape domain = Convolution.openDomain(scene.extent(), frame);
        Shape grid = engine.fastShape(domain);
        int volumes = IntStream.range(0, scene.channels() * scene.views())
                .mapToObj(i -> scene.series(i % scene.channels(), i / scene.channels()))
                .mapToInt(psfs -> psfs.changes() ? DepthBlur.volumes(psfs) : 2)
                .reduce(0, Math::max);
        long view = volumes * Memory.of(grid) + Fourier.scratchBytes(grid, 1) + frameVectors * Memory.of(frame);
        return domainVectors * Memory.of(domain) + scene.views() * view;
    }
}
