package sfpdeblur.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sfpdeblur.blur.ForwardModel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Vector;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.methods.Loop;
import sfpdeblur.observe.Observation;
import sfpdeblur.prior.Prior;
import sfpdeblur.support.Monitor;

class AdmmTest {
    private static final Shape SHAPE = new Shape(6, 4, 1);
    private static final double WEIGHT = 0.3;

    /** The proximal map of ½‖x‖². */
    private static final Prior QUADRATIC = (noisy, variance, step, regular) -> {
        regular[0].set(noisy[0]);
        regular[0].scale(1 / (1 + variance));
    };

    /** A seeded matrix, which is no convolution. */
    private static final class Mixing implements ForwardModel {
        private final List<Volume> rows = new ArrayList<>();

        Mixing() {
            Random random = new Random(1);
            while (rows.size() < SHAPE.size()) {
                rows.add(Volumes.of(SHAPE, (x, y, z) -> random.nextGaussian() / 5));
            }
        }

        @Override
        public Shape domain() {
            return SHAPE;
        }

        @Override
        public Region frame() {
            return Region.whole(SHAPE);
        }

        @Override
        public void apply(Vector x, Vector result) {
            IntStream.range(0, rows.size())
                    .forEach(i -> result.set(i, rows.get(i).dot(x)));
        }

        @Override
        public void applyAdjoint(Vector y, Vector result) {
            result.fill(0);
            IntStream.range(0, rows.size()).forEach(i -> result.add(y.get(i), rows.get(i)));
        }
    }

    /** Penalties that grow by a factor over the run, with the threshold that keeps the prior's weight. */
    private record Rising(double factor, double relaxation) implements Schedule {
        @Override
        public int steps() {
            return 200;
        }

        @Override
        public double dataPenalty(int n) {
            return 0.7 * Math.pow(factor, n / 200.0);
        }

        @Override
        public double imagePenalty(int n) {
            return 0.4 * Math.pow(factor, n / 200.0);
        }

        @Override
        public double threshold(int n) {
            return WEIGHT / imagePenalty(n);
        }
    }

    private static Volume solve(ForwardModel model, Observation seen, Schedule schedule, double low) {
        Channel channel = new Channel(Inversion.of(model), List.of(seen), low, Double.POSITIVE_INFINITY);
        Loop.run(new Admm(schedule, QUADRATIC, channel), schedule.steps(), Monitor.SILENT, null);
        return channel.image();
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "1, 1.7, 1", "4, 1.5, 1", "1, 1, 2.5"})
    void aQuadraticPriorLeadsToTikhonovsSolution(double factor, double relaxation, float variance) {
        Mixing model = new Mixing();
        Volume pixels = Volumes.random(SHAPE, 2);
        Observation seen = new Observation(pixels, Double.POSITIVE_INFINITY, Observation.Variance.line(variance, 0, 0));
        Volume found = solve(model, seen, new Rising(factor, relaxation), Double.NEGATIVE_INFINITY);
        assertThat(Volumes.error(found, Dense.tikhonov(model, pixels, WEIGHT * variance, model.newInput())))
                .isLessThan(1e-3);
    }

    @Test
    void aMissingPixelIsARowLeftOut() {
        Volume pixels = Volumes.random(SHAPE, 2);
        Volume holed = pixels.copy();
        holed.set(9, Double.NaN);
        Observation seen = new Observation(holed, Double.POSITIVE_INFINITY);
        Volume found = solve(new Mixing(), seen, new Rising(1, 1), Double.NEGATIVE_INFINITY);
        Mixing without = new Mixing();
        without.rows.get(9).fill(0);
        assertThat(Volumes.error(found, Dense.tikhonov(without, pixels, WEIGHT, without.newInput())))
                .isLessThan(1e-3);
    }

    @Test
    void withinARangeItIsAFixedPointOfTheProjectedGradient() {
        Mixing model = new Mixing();
        Volume pixels = Volumes.random(SHAPE, 2);
        Volume found = solve(model, new Observation(pixels, Double.POSITIVE_INFINITY), new Rising(1, 1), 0);
        Volume residual = model.newOutput();
        model.apply(found, residual);
        residual.add(-1, pixels);
        Volume stepped = model.newInput();
        model.applyAdjoint(residual, stepped);
        stepped.setSum(1 - WEIGHT, found, -1, stepped);
        stepped.clamp(0, Double.POSITIVE_INFINITY);
        assertThat(found.sum(value -> value == 0 ? 1 : 0)).isPositive();
        // Conjugate gradients solve each linear step to a thousandth.
        assertThat(Volumes.error(stepped, found)).isLessThan(3e-3);
    }
}
