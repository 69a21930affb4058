package sfpdeblur.restore;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import sfpdeblur.blur.ForwardModel;
import sfpdeblur.blur.Margins;
import sfpdeblur.estimate.PsfSource;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.image.ImageSource;
import sfpdeblur.linear.Grid;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Gaps;
import sfpdeblur.observe.Scene;
import sfpdeblur.restore.algorithms.Blurs;
import sfpdeblur.restore.run.Curve;
import sfpdeblur.restore.run.JobScene;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Monitor;
import sfpdeblur.tiling.Tiling;

/** Blurs a sharp image of any size, and adds white Gaussian noise. */
@Internal
public final class Simulation {
    private Simulation() {}

    /**
     * Writes the blurred image to a sink of the same size, and leaves the commit to the caller. An open boundary
     * mirrors the image, since nothing more of the scene is known. A pixel that is not finite stays so, and does not
     * spread. Each pixel's noise depends on the seed and its position alone.
     */
    public static void blur(
            ImageSource sharp,
            List<PsfSource> psfs,
            Boundary boundary,
            double noise,
            long seed,
            ImageSink sink,
            Monitor monitor) {
        blur(sharp, psfs, Settings.defaults().boundary(boundary).gamma(1), noise, seed, sink, monitor);
    }

    /** Takes the boundary and the gamma from settings. The light is blurred, and the noise is added to the values. */
    public static void blur(
            ImageSource sharp,
            List<PsfSource> psfs,
            Settings settings,
            double noise,
            long seed,
            ImageSink sink,
            Monitor monitor) {
        Boundary boundary = settings.boundary();
        if (!(noise >= 0 && noise <= Float.MAX_VALUE)) {
            throw new BadInputException("noise must be 0 or more, not " + Labels.of(noise) + ".");
        }
        Job job = Job.from(Collections.singletonList(sharp), Collections.singletonList(psfs));
        job.requireFits(boundary);
        ImageInfo info = sharp.info();
        Scene all = new JobScene(job, 0, info.channels, 0);
        Shape extent = all.extent();
        int[] reach = {extent.width / 2, extent.height / 2, extent.depth / 2};
        Blurs blurs = new Blurs(FftEngine.FAST);
        Tiling tiling = new Tiling(info.shape, info.shape, reach, false, window -> blurs.bytes(window, all, 2, 3));
        Grid cells = new Grid(Region.whole(info.shape), sink.adoptTiles(tiling.choose(0)));
        Curve curve = Curve.of(job, settings);
        int volumes = info.channels * info.frames;
        SplittableRandom seeds = new SplittableRandom(seed);
        for (int i = 0; i < volumes; i++) {
            Scene scene = curve.undone(new JobScene(job, i % info.channels, 1, i / info.channels));
            long stream = seeds.nextLong();
            for (int c = 0; c < cells.size(); c++) {
                monitor.checkCancelled();
                Region cell = cells.cell(c);
                Volume blurred = blurred(
                        scene, cell, boundary, blurs.of(scene.crop(cell), false).get(0));
                curve.apply(blurred);
                addNoise(blurred, cell, info.shape, noise, stream);
                sink.write(i % info.channels, i / info.channels, cell, blurred);
                monitor.part(i, volumes).progress((c + 1.0) / cells.size());
            }
        }
    }

    private static Volume blurred(Scene scene, Region cell, Boundary boundary, ForwardModel blur) {
        Region domain = Region.at(axis -> cell.start(axis) - blur.frame().start(axis), blur.domain());
        // Reading as far on both sides keeps what the mirror needs.
        Region seen = boundary == Boundary.PERIODIC
                ? domain
                : cell.grown(axis -> scene.psf(0, 0).shape().length(axis) / 2, scene.shape());
        Volume pixels = scene.read(0, 0, seen);
        Region around = Region.between(
                axis -> Math.min(seen.start(axis), domain.start(axis)),
                axis -> Math.max(seen.end(axis), domain.end(axis)));
        Volume extended = new Volume(around.shape);
        Margins.MIRROR.extend(Gaps.filled(pixels, 0), seen.within(around), extended);
        Volume result = blur.newOutput();
        blur.apply(extended.crop(domain.within(around)), result);
        // 0 · NaN puts the holes back.
        result.add(0, pixels.crop(cell.within(seen)));
        return result;
    }

    private static void addNoise(Volume pixels, Region cell, Shape whole, double noise, long stream) {
        if (noise == 0) {
            return;
        }
        pixels.forRows((from, to) -> {
            for (int r = from; r < to; r++) {
                long line = (long) (cell.z + r / cell.shape.height) * whole.height + cell.y + r % cell.shape.height;
                float[] row = pixels.row(r);
                for (int x = 0; x < row.length; x++) {
                    // The method of Box and Muller.
                    SplittableRandom random = new SplittableRandom(stream + line * whole.width + cell.x + x);
                    double length = Math.sqrt(-2 * Math.log(1 - random.nextDouble()));
                    row[x] += (float) (noise * length * Math.cos(2 * Math.PI * random.nextDouble()));
                }
            }
        });
    }
}
