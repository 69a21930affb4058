package sfpdeblur.io.metadata;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;

/** Units of length and time, in the spellings of ImageJ, OME-XML and OME-Zarr. */
@Internal
public enum Units {
    PICOMETER(1e-3, "pm"),
    ANGSTROM(0.1, "\u00c5", "\u212b", "a", "\u00e5ngstr\u00f6m"),
    NANOMETER(1, "nm", "nanometre"),
    // The last spelling is a Latin-1 micro sign that was decoded as UTF-8.
    MICROMETER(1e3, "\u00b5m", "\u03bcm", "um", "micron", "micrometre", "\u00b5", "\ufffdm"),
    MILLIMETER(1e6, "mm", "millimetre"),
    CENTIMETER(1e7, "cm", "centimetre"),
    DECIMETER(1e8, "dm", "decimetre"),
    METER(1e9, "m", "metre"),
    KILOMETER(1e12, "km", "kilometre"),
    INCH(2.54e7, "in", "inches"),
    FOOT(3.048e8, "ft", "feet"),
    YARD(9.144e8, "yd"),
    MILE(1.609344e12, "mi"),
    NANOSECOND(Double.NaN, "ns", "nsec"),
    MICROSECOND(Double.NaN, "\u00b5s", "\u03bcs", "us", "usec", "\u00b5sec"),
    MILLISECOND(Double.NaN, "ms", "msec"),
    SECOND(Double.NaN, "s", "sec"),
    MINUTE(Double.NaN, "min"),
    HOUR(Double.NaN, "h", "hr"),
    DAY(Double.NaN, "d");

    /** NaN for a unit of time. */
    final double nanometres;
    /** As OME-XML spells it. */
    public final String symbol;

    private final String spellings;

    Units(double nanometres, String symbol, String... others) {
        this.nanometres = nanometres;
        this.symbol = symbol;
        spellings = ("|" + symbol + "|" + name() + "|" + String.join("|", others) + "|").toLowerCase(Locale.ROOT);
    }

    public static @Nullable Units parse(String spelling) {
        String word = spelling.trim().toLowerCase(Locale.ROOT);
        String singular = word.length() > 3 && word.endsWith("s") ? word.substring(0, word.length() - 1) : word;
        for (Units unit : values()) {
            if (!word.isEmpty()
                    && (unit.spellings.contains("|" + word + "|") || unit.spellings.contains("|" + singular + "|"))) {
                return unit;
            }
        }
        return null;
    }

    /** Returns the length of a unit in nanometres, or NaN if it is not a known unit of length. */
    static double nanometres(String spelling) {
        Units unit = parse(spelling);
        return unit == null ? Double.NaN : unit.nanometres;
    }

    /** Returns ImageJ's spelling of a unit. An unknown one stays as it is. */
    public static String forImageJ(String spelling) {
        Units unit = parse(spelling);
        if (unit == null) {
            return spelling;
        }
        return unit == MICROMETER ? "micron" : unit == INCH ? "inch" : unit == SECOND ? "sec" : unit.symbol;
    }

    /** As OME-Zarr spells it. */
    public String word() {
        return Labels.of(this);
    }
}
