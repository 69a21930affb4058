package sfpdeblur.observe;

import java.util.Arrays;
import java.util.stream.IntStream;
import sfpdeblur.fft.PowerSpectrum;
import sfpdeblur.linear.Shape;
import sfpdeblur.support.Internal;

/**
 * The model of an observation's power spectrum, |H|²S + σ² + E. The scene's S is nearly a power law, and may favour some
 * directions. The excess E is whatever is neither white nor explained by the PSF: noise that is correlated between
 * neighbours, a fixed pattern, and the error of a PSF that is a little too wide, too narrow or turned.
 *
 * <p>Every part is the exponential of a linear function of the parameters, which keeps it positive.
 */
@Internal
public final class SpectrumModel {
    /** The parameters of log S come first, and these follow. */
    static final int SCENE_TERMS = 8;

    /** log σ². */
    static final int WHITE = SCENE_TERMS;
    /** log c and log b, where correlated noise has the spectrum c·exp(−bR). */
    static final int CORRELATED = WHITE + 1;

    static final int GRAIN = WHITE + 2;
    /** log ε², where the PSF's error has the spectrum ε²R|∇H|²S. */
    static final int MISMATCH = WHITE + 3;

    /** log p, where p is the variance of a camera's fixed pattern, which is white and the same in every plane. */
    static final int PATTERN = WHITE + 4;

    public static final int COUNT = WHITE + 5;
    /** The logarithm of a part that the model does without. */
    static final double ABSENT = Double.NEGATIVE_INFINITY;
    /** The R below which S levels off. */
    static final double KNEE = 0.004;

    public final double[] parameters;

    public SpectrumModel(double[] parameters) {
        this.parameters = parameters;
    }

    /** The frequencies of a grid, in the order of a {@link PowerSpectrum}. */
    static final class Frequencies {
        private final Shape shape;
        private final double[][] roughness = new double[3][];
        private final double[][] sines = new double[2][];

        Frequencies(Shape shape) {
            this.shape = shape;
            Arrays.setAll(roughness, axis -> PowerSpectrum.roughness(shape.length(axis)));
            Arrays.setAll(
                    sines,
                    axis -> IntStream.range(0, shape.length(axis))
                            .mapToDouble(f -> Math.sin(2 * Math.PI * f / shape.length(axis)))
                            .toArray());
        }

        /** Returns how many cycles an entry has along an axis, whichever way they turn. */
        int cycles(int entry, int axis) {
            int index = index(entry, axis);
            return Math.min(index, shape.length(axis) - index);
        }

        private int index(int entry, int axis) {
            return axis == 0
                    ? entry % shape.width
                    : axis == 1 ? entry / shape.width % shape.height : entry / (shape.width * shape.height);
        }

        /** Returns R, the symbol of the squared gradient. */
        double roughness(int entry) {
            return roughness[0][index(entry, 0)] + roughness[1][index(entry, 1)] + roughness[2][index(entry, 2)];
        }

        /** Returns the functions of which log S is a linear combination. */
        double[] terms(int entry) {
            double x = roughness[0][index(entry, 0)];
            double y = roughness[1][index(entry, 1)];
            double z = roughness[2][index(entry, 2)];
            double all = x + y + z + KNEE;
            double log = Math.log(all);
            return new double[] {
                1,
                log,
                log * log,
                (x - y) / all,
                2 * sines[0][index(entry, 0)] * sines[1][index(entry, 1)] / all,
                Math.log(4 * x * y / ((x + y + KNEE) * (x + y + KNEE)) + 0.03),
                // Planes are usually further apart than pixels.
                z == 0 ? 0 : Math.log((all - 0.875 * z) / all),
                z / all
            };
        }
    }

    public double scene(double[] terms) {
        double sum = 0;
        for (int i = 0; i < SCENE_TERMS; i++) {
            sum += parameters[i] * terms[i];
        }
        return Math.exp(sum);
    }

    public double white() {
        return Math.exp(parameters[WHITE]);
    }

    public double correlated(double roughness) {
        return Math.exp(parameters[CORRELATED] - Math.exp(parameters[GRAIN]) * roughness);
    }

    /** Returns the mean of the correlated noise's spectrum over a plane. */
    double correlatedVariance() {
        double axis = Arrays.stream(PowerSpectrum.roughness(16))
                        .map(square -> Math.exp(-Math.exp(parameters[GRAIN]) * square))
                        .sum()
                / 16;
        return Math.exp(parameters[CORRELATED]) * axis * axis;
    }

    /** Returns ε². */
    double mismatch() {
        return Math.exp(parameters[MISMATCH]);
    }

    double pattern() {
        return Math.exp(parameters[PATTERN]);
    }

    public boolean hasExcess() {
        return Double.isFinite(parameters[CORRELATED]) || mismatch() > 0 || pattern() > 0;
    }

    /** Returns S on a grid. */
    public PowerSpectrum scene(Shape shape) {
        Frequencies frequencies = new Frequencies(shape);
        PowerSpectrum power = new PowerSpectrum(shape);
        Arrays.setAll(power.values, i -> scene(frequencies.terms(i)));
        return power;
    }

    /** Returns E, given S and |∇H|² on a grid. */
    public PowerSpectrum excess(PowerSpectrum scene, PowerSpectrum slope) {
        Frequencies frequencies = new Frequencies(scene.shape);
        PowerSpectrum power = new PowerSpectrum(scene.shape);
        double mismatch = mismatch();
        double pattern = pattern() * scene.shape.depth;
        Arrays.setAll(power.values, i -> {
            double roughness = frequencies.roughness(i);
            return correlated(roughness)
                    + (frequencies.cycles(i, 2) == 0 ? pattern : 0)
                    + mismatch * roughness * slope.values[i] * scene.values[i];
        });
        return power;
    }

    /** Returns the model with one parameter changed. */
    SpectrumModel with(int parameter, double value) {
        double[] changed = parameters.clone();
        changed[parameter] = value;
        return new SpectrumModel(changed);
    }

    /** Returns S at R = 1, which is a period of six pixels. */
    public double level() {
        return Math.exp(parameters[0]);
    }

    /** Returns a model whose S is the geometric mean of theirs. */
    public static SpectrumModel mean(SpectrumModel... models) {
        double[] mean = new double[COUNT];
        Arrays.setAll(
                mean,
                i -> Arrays.stream(models)
                                .mapToDouble(model -> model.parameters[i])
                                .sum()
                        / models.length);
        return new SpectrumModel(mean);
    }
}
