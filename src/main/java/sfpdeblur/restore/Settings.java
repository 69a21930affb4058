package sfpdeblur.restore;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.methods.Relax;
import sfpdeblur.observe.defects.Defect;
import sfpdeblur.observe.defects.Defects;
import sfpdeblur.prior.Priors;
import sfpdeblur.restore.algorithms.Algorithms;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;

/**
 * How to restore. Each setter has the name of the option that it sets, refuses a value out of range, and returns new
 * settings. What is not set is chosen automatically.
 */
public final class Settings implements Cloneable {
    /** Stands for sRGB's curve among the exponents. */
    @Internal
    public static final double SRGB = 0;

    private static final String AUTO = "auto";
    private static final String GAMMAS = "auto, srgb or a number from 0.2 to 5";

    // NaN, and 0 for a count, stand for "automatic".
    private String method = AUTO;
    private int iterations;
    private double noise = Double.NaN;
    private double offset = Double.NaN;
    private double saturation = Double.NaN;
    private double gain = Double.NaN;
    private double gamma = Double.NaN;
    private double low = Double.NaN;
    private double high = Double.NaN;
    private Boundary boundary = Boundary.OPEN;
    private Start start = Start.BLURRED;
    private Relax relax = Relax.EXACT;
    private String prior = Priors.NONE;
    private String tuning = "";
    private double strength = 1;
    private Colour colour = Colour.SEPARATE;
    private ResultType type = ResultType.AUTO;
    private Repair repair = Repair.AUTO;
    private Refine refine = Refine.AUTO;
    private Background background = Background.AUTO;
    private int threads;
    private long memory;

    private @Nullable FftEngine fft;

    private Settings() {}

    public static Settings defaults() {
        return new Settings();
    }

    /** Returns the names that {@link #method} takes. */
    public static List<String> methods() {
        return Algorithms.names();
    }

    public Settings method(String name) {
        String label = name.trim().toLowerCase(Locale.ROOT);
        if (!methods().contains(label)) {
            throw new BadInputException(
                    "Unknown method '" + name + "': use one of " + String.join(", ", methods()) + ".");
        }
        return with(changed -> changed.method = label);
    }

    /** Sets the most iterations to run. */
    public Settings iterations(int most) {
        require(most >= 1, "iterations", most, "1 or more");
        return with(changed -> changed.iterations = most);
    }

    @Internal
    public int iterations() {
        return iterations;
    }

    /** Sets the noise's standard deviation. With 0, Q is the observation alone. */
    public Settings noise(double deviation) {
        require(deviation >= 0 && deviation <= Float.MAX_VALUE, "noise", deviation, "0 or more");
        return with(changed -> changed.noise = deviation);
    }

    @Internal
    public double noise() {
        return noise;
    }

    /** Sets the camera's dark level. The result keeps it. */
    public Settings offset(double level) {
        require(Math.abs(level) <= Float.MAX_VALUE, "offset", level, "a finite number");
        return with(changed -> changed.offset = level);
    }

    @Internal
    public double offset() {
        return offset;
    }

    /** Sets the level at which the camera clips. A pixel at or above it is only a lower bound. Infinity means none. */
    public Settings saturation(double level) {
        require(level > 0, "saturation", level, "above 0, or inf for none");
        return with(changed -> changed.saturation = level);
    }

    @Internal
    public double saturation() {
        return saturation;
    }

    /** Sets the camera's counts for each photon. With 0, the noise does not grow with the light. */
    public Settings gain(double counts) {
        require(counts >= 0 && counts <= Float.MAX_VALUE, "gain", counts, "0 or more");
        return with(changed -> changed.gain = counts);
    }

    @Internal
    public double gain() {
        return gain;
    }

    /** Sets the curve to undo: {@code auto}, {@code srgb} or a number. Noise, gain and offset are then linear. */
    public Settings gamma(String curve) {
        String label = curve.trim().toLowerCase(Locale.ROOT);
        if (label.equals(AUTO) || label.equals("srgb")) {
            return with(changed -> changed.gamma = label.equals(AUTO) ? Double.NaN : SRGB);
        }
        if (!label.matches("\\d+\\.?\\d*|\\.\\d+")) {
            throw new BadInputException("gamma must be " + GAMMAS + ", not '" + curve + "'.");
        }
        return gamma(Double.parseDouble(label));
    }

    /** Takes the light to be this power of the image's values. With 1 they are restored as they are. */
    public Settings gamma(double exponent) {
        require(exponent >= 0.2 && exponent <= 5, "gamma", exponent, GAMMAS);
        return with(changed -> changed.gamma = exponent);
    }

    /** Returns the exponent for an image, or {@link #SRGB}. */
    @Internal
    public double gammaOf(ImageInfo image) {
        return !Double.isNaN(gamma) ? gamma : image.srgb && method.equals(AUTO) ? SRGB : 1;
    }

    public Settings background(Background field) {
        return with(changed -> changed.background = field);
    }

    /** Returns the background, which is {@code AUTO} only if it is to be looked for. */
    @Internal
    public Background background() {
        return background == Background.AUTO && !method.equals(AUTO) ? Background.DARK : background;
    }

    /** Sets C, the valid intensities. Either end may be infinite. */
    public Settings range(double lowest, double highest) {
        if (!(lowest < highest)) {
            throw new BadInputException("range must be low,high with low below high, not " + Labels.of(lowest) + ","
                    + Labels.of(highest) + ".");
        }
        return with(changed -> {
            changed.low = lowest;
            changed.high = highest;
        });
    }

    @Internal
    public double low() {
        return low;
    }

    @Internal
    public double high() {
        return high;
    }

    public Settings boundary(Boundary beyond) {
        return with(changed -> changed.boundary = beyond);
    }

    @Internal
    public Boundary boundary() {
        return boundary;
    }

    public Settings start(Start first) {
        return with(changed -> changed.start = first);
    }

    @Internal
    public Start start() {
        return start;
    }

    public Settings relax(Relax sets) {
        return with(changed -> changed.relax = sets);
    }

    @Internal
    public Relax relax() {
        return relax;
    }

    /** Sets what C holds besides the range, for the papers' methods: {@code none}, or one of {@link Priors#names}. */
    public Settings prior(String name) {
        String label = Priors.choice(name);
        return with(changed -> changed.prior = label);
    }

    @Internal
    public String prior() {
        return prior;
    }

    /** Sets the method's own parameters, as in {@code sigma=0.1,rho=0.3}. They are checked when a run starts. */
    public Settings tuning(String parameters) {
        return with(changed -> changed.tuning = parameters.trim());
    }

    /** Scales the smoothing that {@code auto} or {@code wiener} chose. */
    public Settings strength(double factor) {
        require(factor > 0 && factor <= 1e6, "strength", factor, "above 0 and at most 1000000");
        return with(changed -> changed.strength = factor);
    }

    @Internal
    public double strength() {
        return strength;
    }

    public Settings colour(Colour channels) {
        return with(changed -> changed.colour = channels);
    }

    @Internal
    public Colour colour() {
        return colour;
    }

    public Settings type(ResultType result) {
        return with(changed -> changed.type = result);
    }

    @Internal
    public ResultType type() {
        return type;
    }

    public Settings repair(Repair when) {
        return with(changed -> changed.repair = when);
    }

    /** Returns the defects to look for, in order. */
    @Internal
    public List<Defect> defects() {
        boolean repairs = repair == Repair.ALWAYS || (repair == Repair.AUTO && method.equals(AUTO));
        return repairs ? Defects.all() : Collections.emptyList();
    }

    public Settings refine(Refine when) {
        return with(changed -> changed.refine = when);
    }

    /** Returns when to refine, which is {@code AUTO} only if the image is to be asked. */
    @Internal
    public Refine refine() {
        return refine == Refine.AUTO && !method.equals(AUTO) ? Refine.NONE : refine;
    }

    public Settings threads(int most) {
        require(most >= 1 && most <= 4096, "threads", most, "from 1 to 4096");
        return with(changed -> changed.threads = most);
    }

    @Internal
    public int threads() {
        return threads;
    }

    /** Limits the working memory. A volume that needs more is restored in tiles. */
    public Settings memory(long bytes) {
        require(bytes > 0, "memory", (double) bytes, "above 0");
        return with(changed -> changed.memory = bytes);
    }

    @Internal
    public long memory() {
        return memory;
    }

    public Settings fft(FftEngine engine) {
        return with(changed -> changed.fft = engine);
    }

    /** Returns the name of the method. */
    @Internal
    public String methodName() {
        return method;
    }

    /** Returns the tuning as it was given. */
    @Internal
    public String tuningText() {
        return tuning;
    }

    /** Returns, by option, the settings that decide the result. Limits on threads and memory are not among them. */
    @Internal
    public Map<String, String> describe() {
        Map<String, String> options = new LinkedHashMap<>();
        options.put("method", method);
        options.put("iterations", iterations == 0 ? AUTO : Integer.toString(iterations));
        options.put("noise", Double.isNaN(noise) ? AUTO : Double.toString(noise));
        options.put("offset", Double.isNaN(offset) ? AUTO : Double.toString(offset));
        options.put("range", Double.isNaN(low) ? AUTO : low + "," + high);
        options.put("boundary", Labels.of(boundary));
        options.put("start", Labels.of(start));
        options.put("relax", Labels.of(relax));
        if (!prior.equals(Priors.NONE)) {
            // Left out at its default, so that results stored before there was a prior still match their settings.
            options.put("prior", prior);
        }
        options.put("tuning", tuning);
        options.put("strength", Double.toString(strength));
        options.put("colour", Labels.of(colour));
        options.put("type", Labels.of(type));
        options.put("fft", fft == null ? AUTO : Labels.of(fft));
        // Options that are newer than release 0.1.0 appear only when they are set.
        if (!Double.isNaN(saturation)) {
            options.put("saturation", Double.toString(saturation));
        }
        if (!Double.isNaN(gain)) {
            options.put("gain", Double.toString(gain));
        }
        if (!Double.isNaN(gamma)) {
            options.put("gamma", gamma == SRGB ? "srgb" : Double.toString(gamma));
        }
        if (background != Background.AUTO) {
            options.put("background", Labels.of(background));
        }
        if (repair != Repair.AUTO) {
            options.put("repair", Labels.of(repair));
        }
        if (refine != Refine.AUTO) {
            options.put("refine", Labels.of(refine));
        }
        return options;
    }

    @Override
    public String toString() {
        return describe().toString();
    }

    /** Counts the releases that have changed the method's pixels. Tiles of two revisions must not be mixed. */
    @Internal
    public int revision() {
        return Algorithms.of(this).revision();
    }

    @Internal
    public FftEngine engineOr(FftEngine usual) {
        return fft == null ? usual : fft;
    }

    @Internal
    public int iterationsOr(int usual) {
        return iterations == 0 ? usual : iterations;
    }

    private Settings with(Consumer<Settings> change) {
        try {
            Settings changed = (Settings) super.clone();
            change.accept(changed);
            return changed;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    private static void require(boolean valid, String option, double value, String wanted) {
        if (!valid) {
            throw new BadInputException(option + " must be " + wanted + ", not " + Labels.of(value) + ".");
        }
    }
}
