package sfpdeblur.observe.defects;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import sfpdeblur.blur.Convolution;
import sfpdeblur.blur.Psf;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Synthetic;
import sfpdeblur.support.Monitor;

/** Blurred scenes, and a camera that records them with a flaw that is known. */
final class Specimen {
    static final Shape STACK = new Shape(64, 56, 24);
    static final double OFFSET = 100;

    /** A cone of light with the same sum in each plane, and a PSF that sections. */
    static final Psf WIDEFIELD = Psf.of(Volumes.of(new Shape(25, 25, 17), (x, y, z) -> {
        double variance = 1.7 + 0.35 * (z - 8) * (z - 8);
        return Math.exp(-(Math.pow(x - 12, 2) + Math.pow(y - 12, 2)) / (2 * variance)) / variance;
    }));

    static final Psf CONFOCAL = gaussian(1.3, 1.6);

    final Psf psf;
    final List<String> notes = new ArrayList<>();

    private final Volume light;

    /** Blurs a scene, which reaches beyond the frame and is counted from the frame's corner. */
    Specimen(Shape shape, Psf psf, Volumes.Field scene) {
        this.psf = psf;
        Convolution blur = Convolution.open(psf, shape, FftEngine.FAST);
        Region frame = blur.frame();
        light = new Volume(shape);
        blur.apply(Volumes.of(blur.domain(), (x, y, z) -> scene.at(x - frame.x, y - frame.y, z - frame.z)), light);
    }

    static Psf gaussian(double lateral, double axial) {
        return Psf.of(Volumes.of(
                new Shape(11, 11, 13),
                (x, y, z) -> Math.exp(-(Math.pow(x - 5, 2) + Math.pow(y - 5, 2)) / (2 * lateral * lateral)
                        - Math.pow(z - 6, 2) / (2 * axial * axial))));
    }

    /** Returns balls and specks in a faint haze. */
    static Volumes.Field balls(Shape shape, long seed) {
        Random random = new Random(seed);
        double[][] balls = new double[40][];
        for (int i = 0; i < balls.length; i++) {
            balls[i] = new double[] {
                shape.width * random.nextDouble(),
                shape.height * random.nextDouble(),
                (shape.depth - 1) * random.nextDouble(),
                1.5 + 4 * Math.pow(random.nextDouble(), 2)
            };
        }
        return (x, y, z) -> {
            double sum = 60;
            for (double[] ball : balls) {
                double squared =
                        (x - ball[0]) * (x - ball[0]) + (y - ball[1]) * (y - ball[1]) + (z - ball[2]) * (z - ball[2]);
                sum += squared < ball[3] * ball[3] ? 9000 / ball[3] : 0;
            }
            return sum;
        };
    }

    static Specimen stack(boolean widefield, long seed) {
        return new Specimen(STACK, widefield ? WIDEFIELD : CONFOCAL, balls(STACK, seed));
    }

    double light(int x, int y, int z) {
        return Math.max(0, light.row(y, z)[x]);
    }

    /** Returns the counts of some light, with its shot noise and the camera's offset. */
    Volume record(Volumes.Field photons) {
        Random random = new Random(5);
        return Volumes.of(light.shape(), (x, y, z) -> {
            double mean = Math.max(0, photons.at(x, y, z));
            return OFFSET + mean + Math.sqrt(mean + 4) * random.nextGaussian();
        });
    }

    Volume record() {
        return record(this::light);
    }

    static double[] normal(int count, double deviation, long seed) {
        Random random = new Random(seed);
        return DoubleStream.generate(() -> deviation * random.nextGaussian())
                .limit(count)
                .toArray();
    }

    double[] find(Defect defect, Volume pixels) {
        return find(defect, Synthetic.scene(pixels, psf));
    }

    private double[] find(Defect defect, Scene scene) {
        return defect.find(scene, Region.whole(scene.shape()), new Monitor() {
            @Override
            public void note(String message) {
                notes.add(message);
            }
        });
    }

    /** Returns the pixels without every flaw that is found, having checked that a part reads as the whole does. */
    Volume repaired(Volume pixels) {
        Scene scene = Synthetic.scene(pixels, psf);
        for (Defect defect :
                new Defect[] {new DroppedPlanes(), new Stripes(1), new Stripes(0), new Flicker(), new Jitter()}) {
            double[] found = find(defect, scene);
            scene = found.length == 0 ? scene : defect.repair(scene, found);
        }
        Shape shape = pixels.shape();
        Volume whole = scene.read(0, 0, Region.whole(shape));
        Region part = Region.between(axis -> shape.length(axis) / 3, axis -> shape.length(axis) * 2 / 3 + 1);
        Volume tile = scene.read(0, 0, part);
        Volume expected = whole.crop(part);
        for (int r = 0; r < tile.rowCount(); r++) {
            assertThat(tile.row(r)).containsExactly(expected.row(r));
        }
        return whole;
    }

    /** Returns the root mean square of the difference, where it is known. */
    static double gap(Volume one, Volume other) {
        Volume gap = one.copy();
        gap.add(-1, other);
        return Math.sqrt(gap.sum(v -> Double.isNaN(v) ? 0 : v * v) / gap.sum(v -> Double.isNaN(v) ? 0 : 1));
    }
}
