package sfpdeblur.observe.defects;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Grid;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.Scene;
import sfpdeblur.support.Monitor;

/** A simulated view, blurred by direct sums, into which a test writes its flaws. */
final class Shot implements Scene {
    static final int SIDE = 128;

    final Volume pixels;
    final List<String> notes = new ArrayList<>();
    private final Psf psf;

    Shot(Volume pixels, Psf psf) {
        this.pixels = pixels;
        this.psf = psf;
    }

    static Shot of(Psf psf, DoubleBinaryOperator scene) {
        Volume weights = psf.weights();
        Shape size = weights.shape();
        double[][] sharp = new double[SIDE + size.height][SIDE + size.width];
        for (int y = 0; y < sharp.length; y++) {
            for (int x = 0; x < sharp[y].length; x++) {
                sharp[y][x] = scene.applyAsDouble(x - size.width / 2, y - size.height / 2);
            }
        }
        return drawn(psf, (x, y) -> {
            double sum = 0;
            for (int j = 0; j < size.height; j++) {
                for (int i = 0; i < size.width; i++) {
                    sum += weights.row(size.height - 1 - j)[size.width - 1 - i] * sharp[(int) y + j][(int) x + i];
                }
            }
            return sum;
        });
    }

    /** Returns an image as it is drawn, with no further blur. */
    static Shot drawn(Psf psf, DoubleBinaryOperator image) {
        Shot shot = new Shot(new Volume(new Shape(SIDE, SIDE, 1)), psf);
        for (int i = 0; i < SIDE * SIDE; i++) {
            shot.set(i % SIDE, i / SIDE, image.applyAsDouble(i % SIDE, i / SIDE));
        }
        return shot;
    }

    /** A scene of waves and sharp patches, between 0.4 and 1.6. */
    static double landscape(double x, double y) {
        return 1 + 0.3 * Math.sin(x / 9 + y / 17) + (Math.sin(x / 7) * Math.cos(y / 5 + x / 23) > 0.4 ? 0.3 : -0.3);
    }

    /** Gaussian spots at random sub-pixel places, some of them beyond the frame. */
    static Shot spots(double sigma, Psf given, double photons, double background, long seed) {
        Random random = new Random(seed);
        double[][] places = new double[80][];
        for (int i = 0; i < places.length; i++) {
            places[i] = new double[] {random.nextDouble() * (SIDE + 6) - 3, random.nextDouble() * (SIDE + 6) - 3};
        }
        return drawn(given, (x, y) -> {
                    double sum = background;
                    for (double[] place : places) {
                        double exponent = ((x - place[0]) * (x - place[0]) + (y - place[1]) * (y - place[1]))
                                / (2 * sigma * sigma);
                        sum += exponent > 30 ? 0 : photons * Math.exp(-exponent) / (2 * Math.PI * sigma * sigma);
                    }
                    return sum;
                })
                .counted(seed);
    }

    /** Draws photons. */
    Shot counted(long seed) {
        Random random = new Random(seed);
        for (long i = 0; i < pixels.size(); i++) {
            double mean = pixels.get(i);
            long count = mean > 50 ? Math.round(mean + Math.sqrt(mean) * random.nextGaussian()) : 0;
            for (double left = mean; mean <= 50 && (left += Math.log(random.nextDouble())) > 0; ) {
                count++;
            }
            pixels.set(i, (double) count);
        }
        return this;
    }

    Shot map(DoubleUnaryOperator function) {
        for (long i = 0; i < pixels.size(); i++) {
            pixels.set(i, function.applyAsDouble(pixels.get(i)));
        }
        return this;
    }

    float get(int x, int y) {
        return pixels.row(y)[x];
    }

    void set(int x, int y, double value) {
        pixels.row(y)[x] = (float) value;
    }

    double[] find(Defect defect) {
        return defect.find(this, Region.whole(shape()), new Monitor() {
            @Override
            public void note(String message) {
                notes.add(message);
            }
        });
    }

    /** Returns the repaired pixels, having checked that tiles read the same. */
    Volume without(Defect defect) {
        double[] found = find(defect);
        Scene repaired = found.length == 0 ? this : defect.repair(this, found);
        Volume whole = repaired.read(0, 0, Region.whole(shape()));
        Grid tiles = new Grid(Region.whole(shape()), new Shape(37, 21, 3));
        for (int i = 0; i < tiles.size(); i++) {
            Volume tile = repaired.read(0, 0, tiles.cell(i));
            Volume expected = whole.crop(tiles.cell(i));
            for (int r = 0; r < tile.rowCount(); r++) {
                assertArrayEquals(expected.row(r), tile.row(r));
            }
        }
        return whole;
    }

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
        return 1;
    }

    @Override
    public Psf psf(int channel, int view, Region place) {
        return psf;
    }

    @Override
    public double saturation(int channel, int view) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Volume read(int channel, int view, Region region) {
        return pixels.crop(region);
    }
}
