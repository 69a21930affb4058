package sfpdeblur.optics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import sfpdeblur.support.Internal;

/**
 * How a microscope departs from its nominal optics: a few of Zernike's terms over the aperture, in radians rms at the
 * emitted wavelength, and the sample's index and depth. It is immutable.
 */
@Internal
public final class Aberrations {
    public static final Aberrations NONE = new Aberrations(new double[Term.values().length]);

    /** The numbers that make it up, in the order in which they are stored. */
    public enum Term {
        SPHERICAL,
        COMA_X,
        COMA_Y,

        /** Along the axes, and along the diagonals. */
        ASTIGMATISM,
        OBLIQUE_ASTIGMATISM,

        /** The sample's refractive index, or 0 for the nominal index and depth. */
        INDEX,

        /** With an index, the depth in micrometres. It is negative in a stack that runs towards the coverslip. */
        DEPTH
    }

    private final double[] numbers;

    private Aberrations(double[] numbers) {
        this.numbers = numbers;
    }

    /** Reads what {@link #toNumbers} gave. */
    public static Aberrations of(double... numbers) {
        return new Aberrations(Arrays.copyOf(numbers, Term.values().length));
    }

    public double[] toNumbers() {
        return numbers.clone();
    }

    @SuppressWarnings("EnumOrdinal") // The enum names the array's entries.
    public double get(Term term) {
        return numbers[term.ordinal()];
    }

    @SuppressWarnings("EnumOrdinal")
    public Aberrations with(Term term, double value) {
        double[] changed = numbers.clone();
        changed[term.ordinal()] = value;
        return new Aberrations(changed);
    }

    public boolean isNone() {
        return Arrays.stream(numbers).allMatch(number -> number == 0);
    }

    /** Returns the phase at a point of the unit disk. */
    double phase(double x, double y) {
        double square = x * x + y * y;
        return get(Term.SPHERICAL) * Math.sqrt(5) * (6 * square * (square - 1) + 1)
                + Math.sqrt(8) * (3 * square - 2) * (get(Term.COMA_X) * x + get(Term.COMA_Y) * y)
                + Math.sqrt(6) * (get(Term.ASTIGMATISM) * (x * x - y * y) + get(Term.OBLIQUE_ASTIGMATISM) * 2 * x * y);
    }

    /** Returns it in a microscopist's terms. */
    @Override
    public String toString() {
        List<String> parts = new ArrayList<>();
        if (get(Term.INDEX) > 0) {
            parts.add(String.format(
                    Locale.ROOT,
                    "a sample of index %.2f at a depth of %.1f \u00b5m%s",
                    get(Term.INDEX),
                    Math.abs(get(Term.DEPTH)),
                    get(Term.DEPTH) < 0 ? ", recorded towards the coverslip" : ""));
        }
        describe(get(Term.SPHERICAL), "spherical aberration", parts);
        describe(Math.hypot(get(Term.COMA_X), get(Term.COMA_Y)), "coma", parts);
        describe(Math.hypot(get(Term.ASTIGMATISM), get(Term.OBLIQUE_ASTIGMATISM)), "astigmatism", parts);
        return parts.isEmpty() ? "no aberration" : String.join(", ", parts);
    }

    private static void describe(double radians, String name, List<String> parts) {
        if (Math.abs(radians) >= 0.005) {
            parts.add(String.format(Locale.ROOT, "%.2f rad rms of %s", radians, name));
        }
    }
}
