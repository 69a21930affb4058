package sfpdeblur.optics;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import sfpdeblur.blur.Convolution;
import sfpdeblur.blur.Psf;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.ImageSink;
import sfpdeblur.image.PixelType;
import sfpdeblur.image.Voxel;
import sfpdeblur.io.ImageFiles;
import sfpdeblur.io.metadata.Metadata;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Monitor;

/**
 * Makes sample-data/cells.tif: three round cells, one of them cut by the frame, each with a membrane, a nucleus,
 * filaments and vesicles, as a widefield microscope and its camera would record them.
 */
public final class SampleCells {
    static final Shape FRAME = new Shape(100, 100, 28);
    static final Voxel VOXEL = new Voxel(90, 90, 250);
    static final Microscope MICROSCOPE = Microscope.widefield(1.4, 520, 1.515);
    static final double OFFSET = 100;

    /** Each cell's x, y, z and radius, in nm from the frame's first corner. */
    private static final double[][] CELLS = {
        {3000, 3100, 3400, 2400}, {6700, 6100, 3300, 1900}, {1900, 8300, 3600, 1700}
    };

    private final Random random = new Random(1);
    private final Convolution blur;
    private final Volume scene;

    SampleCells() {
        // Deeper and wider than the PSF that a restoration chooses, as a real one is.
        Psf psf = MICROSCOPE.psfOfSize(VOXEL, new Shape(161, 161, 55), Monitor.SILENT);
        blur = Convolution.open(psf, FRAME, FftEngine.FAST);
        scene = blur.newInput();
        for (double[] cell : CELLS) {
            addCell(cell);
        }
    }

    /** Writes the sample to the file named by the one argument. */
    public static void main(String[] args) {
        ImageInfo info = new ImageInfo("cells.tif", FRAME, 1, 1, PixelType.UINT16, false, VOXEL);
        try (ImageSink sink = ImageFiles.create(Path.of(args[0]), info, Metadata.NONE, true)) {
            sink.write(0, 0, Region.whole(FRAME), new SampleCells().recorded());
            sink.commit();
        }
    }

    /** Returns the sharp scene in the frame, on the camera's offset. */
    Volume truth() {
        Volume truth = scene.crop(blur.frame());
        truth.map(value -> value + OFFSET);
        return truth;
    }

    /** Returns the counts: one a photon, with a read noise of 2. */
    Volume recorded() {
        Volume image = blur.newOutput();
        blur.apply(scene, image);
        RandomGenerator noise = new Well19937c(2);
        Voxels.forEach(image, (x, y, z, mean) -> {
            int photons = new PoissonDistribution(noise, Math.max(mean, 1e-3), 1e-12, 10_000).sample();
            image.row(y, z)[x] = Math.round(OFFSET + photons + 2 * noise.nextGaussian());
        });
        return image;
    }

    private void addCell(double[] cell) {
        double radius = cell[3];
        double[] nucleus = inside(cell, 0.3 * radius);
        paint(cell, radius + 400, distance -> 2500 * bell((distance - radius) / 100));
        paint(nucleus, radius, distance -> 1500 / (1 + Math.exp((distance - 0.36 * radius) / 40)));
        for (int i = 0; i < 12; i++) {
            paint(
                    inside(cell, (0.6 + 0.25 * random.nextDouble()) * radius),
                    600,
                    distance -> 25_000 * bell(distance / 120));
        }
        for (int i = 0; i < 4; i++) {
            double[] from = inside(cell, 0.85 * radius);
            double[] via = inside(cell, 0.85 * radius);
            double[] to = inside(cell, 0.85 * radius);
            for (double t = 0; t <= 1; t += 0.01) {
                double[] point = new double[3];
                for (int axis = 0; axis < 3; axis++) {
                    point[axis] = (1 - t) * (1 - t) * from[axis] + 2 * t * (1 - t) * via[axis] + t * t * to[axis];
                }
                paint(point, 400, distance -> 900 * bell(distance / 100));
            }
        }
    }

    /** Returns a point this far from a cell's centre, most often near its equator. */
    private double[] inside(double[] cell, double distance) {
        double[] step = {random.nextGaussian(), random.nextGaussian(), 0.4 * random.nextGaussian()};
        double scale = distance / Math.hypot(Math.hypot(step[0], step[1]), step[2]);
        return new double[] {cell[0] + scale * step[0], cell[1] + scale * step[1], cell[2] + scale * step[2]};
    }

    private void paint(double[] centre, double reach, DoubleUnaryOperator brightness) {
        double[] at = new double[3];
        Arrays.setAll(at, axis -> blur.frame().start(axis) + centre[axis] / VOXEL.side(axis));
        Region box = Voxels.around(Voxels.nearest(at), axis -> (int) (reach / VOXEL.side(axis)) + 1, scene.shape());
        Voxels.forEach(scene, box, (x, y, z, value) -> {
            double distance =
                    Math.hypot(Math.hypot((x - at[0]) * VOXEL.x, (y - at[1]) * VOXEL.y), (z - at[2]) * VOXEL.z);
            scene.row(y, z)[x] += (float) brightness.applyAsDouble(distance);
        });
    }

    private static double bell(double t) {
        return Math.exp(-t * t / 2);
    }
}
