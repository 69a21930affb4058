package sfpdeblur.commands.psf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.Psf;
import sfpdeblur.commands.BlurOptions;
import sfpdeblur.commands.images.Source;
import sfpdeblur.commands.options.Numbers;
import sfpdeblur.commands.options.Option;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.Voxel;
import sfpdeblur.io.format.Picture;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.optics.Microscope;
import sfpdeblur.optics.PsfPreparation;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Monitor;

/** Makes one entry of the {@code psf} option ready. All that can be refused without the image is refused here. */
@Internal
public final class PsfMaker {
    private static final String[] MEDIA = {"air", "water", "silicone", "glycerol", "oil"};
    private static final double[] INDICES = {1, 1.33, 1.406, 1.47, 1.515};

    private final BlurOptions options;
    private final PsfModel model;
    private final int index;

    /** An entry that waits only for the image. It gives one PSF, or one for each channel. */
    interface Recipe {
        List<Psf> psfs(@Nullable Shape image, @Nullable Voxel voxel, Monitor monitor);
    }

    private PsfMaker(BlurOptions options, PsfModel model, int index) {
        this.options = options;
        this.model = model;
        this.index = index;
    }

    /** Returns a model with entry {@code index} of each of its lists of numbers. */
    static Recipe model(BlurOptions options, PsfModel model, int index, Monitor monitor) {
        PsfMaker maker = new PsfMaker(options, model, index);
        if (model == PsfModel.WIDEFIELD || model == PsfModel.CONFOCAL) {
            return maker.microscope(monitor);
        }
        List<Psf> psf = Collections.singletonList(maker.photographic());
        return (image, voxel, unused) -> psf;
    }

    static Recipe image(Source source, boolean prepare, Monitor monitor) {
        List<Volume> channels = new ArrayList<>();
        ImageInfo info;
        try (Picture picture = source.open(monitor)) {
            info = picture.info();
            if (info.frames > 1) {
                throw new BadInputException("The PSF " + info.name + " has " + info.frames + " time points: give one,"
                        + " or if they are planes, correct that in Image > Properties.");
            }
            for (int c = 0; c < info.channels; c++) {
                channels.add(picture.read(c, 0));
            }
        }
        // A grey PSF that was saved as RGB is one PSF.
        if (info.rgb && channels.stream().allMatch(channel -> channel.distance(channels.get(0)) == 0)) {
            channels.subList(1, 3).clear();
        }
        for (Volume channel : channels) {
            if (!prepare || !(channel.sum(value -> Math.max(0, value)) > 0) || !Double.isFinite(channel.sum(v -> v))) {
                Psf.of(channel); // refuses it with the cause
            }
        }
        return (image, voxel, listener) -> {
            List<Psf> psfs = new ArrayList<>();
            for (Volume raw : channels) {
                Shape bounds = image == null ? info.shape : image;
                psfs.add(prepare ? PsfPreparation.prepare(raw, info.voxel, bounds, voxel, listener) : Psf.of(raw));
            }
            return psfs;
        };
    }

    /** Reads a {@code size} option: one side for all axes that there are, {@code x,y} for a plane, or {@code x,y,z}. */
    public static @Nullable Shape shape(String text, boolean stack) {
        if (text.equals(Option.AUTO)) {
            return null;
        }
        int[] sides = Numbers.parseWholeList("size", text);
        if (sides.length > 3) {
            throw Numbers.refusal("size", text, "x,y,z in pixels");
        }
        return sides.length == 1
                ? new Shape(sides[0], sides[0], stack ? sides[0] : 1)
                : new Shape(sides[0], sides[1], sides.length > 2 ? sides[2] : 1);
    }

    private Psf photographic() {
        if (model == PsfModel.MOTION) {
            return Psf.motion(number("length", options.length), number("angle", options.angle));
        }
        if (model == PsfModel.DISK) {
            return Psf.disk(number("radius", options.radius));
        }
        Shape size = shape(options.size, false);
        if (size != null && (size.width != size.height || size.depth > 1)) {
            throw Numbers.refusal("size", options.size, "one side, since a Gaussian is a square");
        }
        return Psf.gaussian(number("sigma", options.sigma), size == null ? 0 : size.width);
    }

    private Recipe microscope(Monitor monitor) {
        double na = number("na", options.na);
        double wavelength = number("wavelength", options.wavelength);
        String medium = options.immersion;
        if (medium.equals(Option.AUTO)) {
            medium = na < 1 ? "air" : na < 1.25 ? "water" : "oil";
            monitor.note("Took the immersion to be " + medium + ", as is usual at NA " + Labels.of(na) + ".");
        }
        double immersion = refractiveIndex("immersion", medium);
        Microscope optics = model == PsfModel.WIDEFIELD
                ? Microscope.widefield(na, wavelength, immersion)
                : Microscope.confocal(na, wavelength, immersion).pinhole(number("pinhole", options.pinhole));
        if (model == PsfModel.CONFOCAL && !options.excitation.equals(Option.AUTO)) {
            optics = optics.excitation(number("excitation", options.excitation));
        }
        if (!options.sample.equals(Option.AUTO)) {
            optics = optics.sampleIndex(refractiveIndex("sample", options.sample));
        }
        Microscope microscope = optics.depth(number("depth", options.depth));
        return (image, voxel, listener) -> {
            if (voxel == null) {
                throw new BadInputException((image == null ? "A " : "The image has no calibration, and a ")
                        + Labels.of(model) + " PSF needs the voxel's size: give voxel as x,y,z in nm.");
            }
            Shape size = shape(options.size, image == null ? !Double.isNaN(voxel.z) : image.depth > 1);
            return Collections.singletonList(
                    size == null
                            ? microscope.psf(voxel, image, listener)
                            : microscope.psfOfSize(voxel, size, listener));
        };
    }

    private double number(String option, @Nullable String text) {
        if (text == null) {
            throw new BadInputException("A " + Labels.of(model) + " PSF needs " + option + ": give it, such as "
                    + options.options().get(option).suggestion() + ".");
        }
        double[] list = Numbers.parseList(option, text);
        return list[list.length == 1 ? 0 : index];
    }

    private static double refractiveIndex(String option, String text) {
        for (int i = 0; i < MEDIA.length; i++) {
            if (MEDIA[i].equals(text.toLowerCase(Locale.ROOT))) {
                return INDICES[i];
            }
        }
        try {
            return Numbers.parse(option, text);
        } catch (BadInputException e) {
            throw Numbers.refusal(option, text, "a refractive index, or one of " + String.join(", ", MEDIA));
        }
    }
}
