package sfpdeblur.commands;

import static sfpdeblur.commands.options.Option.Place.MAIN;
import static sfpdeblur.commands.options.Usage.Syntax.NUMBERS;
import static sfpdeblur.commands.psf.PsfModel.CONFOCAL;
import static sfpdeblur.commands.psf.PsfModel.DISK;
import static sfpdeblur.commands.psf.PsfModel.GAUSSIAN;
import static sfpdeblur.commands.psf.PsfModel.IMAGE;
import static sfpdeblur.commands.psf.PsfModel.MOTION;
import static sfpdeblur.commands.psf.PsfModel.WIDEFIELD;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import sfpdeblur.commands.options.Option;
import sfpdeblur.commands.options.Usage;
import sfpdeblur.commands.psf.PsfModel;
import sfpdeblur.support.Internal;

/** The options that say what the blur is. A model's number may be a list, with one for each channel or view. */
@Internal
public abstract class BlurOptions extends SfpCommand {
    /** Text, or from a script also a {@code File} or an {@code ImagePlus}. */
    @Parameter(
            persist = false,
            label = "Blur (psf)",
            description =
                    "Give the blur as an image of the PSF, or as a model: motion, gaussian, disk, widefield or confocal. A comma-separated list gives one for each channel.")
    @Usage(place = MAIN, syntax = Usage.Syntax.IMAGE, example = "motion")
    public Object psf;

    @Parameter(required = false, persist = false, label = "Length (pixels)", description = "Motion: its length.")
    @Usage(
            value = "PIXELS",
            place = MAIN,
            syntax = NUMBERS,
            models = MOTION,
            example = "15",
            slider = {1, 80, 0.5})
    @Nullable
    public String length;

    @Parameter(
            required = false,
            persist = false,
            label = "Angle (degrees)",
            description = "Motion: its direction, anticlockwise from the x axis.")
    @Usage(
            value = "DEGREES",
            place = MAIN,
            syntax = NUMBERS,
            models = MOTION,
            slider = {0, 180, 1})
    public String angle = "0";

    @Parameter(
            required = false,
            persist = false,
            label = "Sigma (pixels)",
            description = "Gaussian: its standard deviation.")
    @Usage(
            value = "PIXELS",
            place = MAIN,
            syntax = NUMBERS,
            models = GAUSSIAN,
            example = "2",
            slider = {0.3, 10, 0.1})
    @Nullable
    public String sigma;

    @Parameter(required = false, persist = false, label = "Radius (pixels)", description = "Disk: its radius.")
    @Usage(
            value = "PIXELS",
            place = MAIN,
            syntax = NUMBERS,
            models = DISK,
            example = "5",
            slider = {0.5, 30, 0.25})
    @Nullable
    public String radius;

    @Parameter(
            required = false,
            persist = false,
            label = "NA",
            description = "Widefield and confocal: the objective's numerical aperture.")
    @Usage(
            place = MAIN,
            syntax = NUMBERS,
            models = {WIDEFIELD, CONFOCAL},
            example = "1.4")
    @Nullable
    public String na;

    @Parameter(
            required = false,
            persist = false,
            label = "Wavelength (nm)",
            description = "Widefield and confocal: the emitted light's wavelength, or a list with each channel's.")
    @Usage(
            value = "NM",
            place = MAIN,
            syntax = NUMBERS,
            models = {WIDEFIELD, CONFOCAL},
            example = "520")
    @Nullable
    public String wavelength;

    @Parameter(
            required = false,
            persist = false,
            description =
                    "Widefield and confocal: the immersion's refractive index, or air, water, silicone, glycerol or oil. Auto is air below NA 1, water below 1.25, else oil.")
    @Usage(
            value = "INDEX",
            place = MAIN,
            models = {WIDEFIELD, CONFOCAL})
    public String immersion = Option.AUTO;

    @Parameter(
            required = false,
            persist = false,
            label = "Sample index",
            description =
                    "Widefield and confocal: the sample's refractive index, or its medium. Auto is the immersion's.")
    @Usage(
            value = "INDEX",
            models = {WIDEFIELD, CONFOCAL})
    public String sample = Option.AUTO;

    @Parameter(
            required = false,
            persist = false,
            label = "Depth (\u00b5m)",
            description = "Widefield and confocal: the distance from the coverslip, in micrometres.")
    @Usage(
            value = "UM",
            syntax = NUMBERS,
            models = {WIDEFIELD, CONFOCAL})
    public String depth = "0";

    @Parameter(
            required = false,
            persist = false,
            label = "Pinhole (AU)",
            description = "Confocal: the pinhole's diameter in Airy units.")
    @Usage(value = "AU", place = MAIN, syntax = NUMBERS, models = CONFOCAL)
    public String pinhole = "1";

    @Parameter(
            required = false,
            persist = false,
            label = "Excitation (nm)",
            description = "Confocal: the laser's wavelength. Auto is 0.94 times the emitted one.")
    @Usage(value = "NM", syntax = NUMBERS, models = CONFOCAL)
    public String excitation = Option.AUTO;

    @Parameter(
            required = false,
            persist = false,
            min = "1",
            label = "Size (pixels)",
            description = "Gaussian: its side. Widefield and confocal: its size, as x,y,z.")
    @Usage(
            value = "PIXELS",
            syntax = NUMBERS,
            models = {GAUSSIAN, WIDEFIELD, CONFOCAL})
    public String size = Option.AUTO;

    @Parameter(
            required = false,
            persist = false,
            label = "Voxel x,y,z (nm)",
            description = "The voxel's size in nm. Auto takes it from the image's calibration.")
    @Usage(
            value = "X,Y,Z",
            place = MAIN,
            syntax = NUMBERS,
            models = {WIDEFIELD, CONFOCAL, IMAGE})
    public String voxel = Option.AUTO;

    @Parameter(
            required = false,
            persist = false,
            choices = {"auto", "none"},
            description =
                    "Whether a PSF image loses its background, is centred, and is resampled to the image's voxels.")
    @Usage(value = "HOW", models = IMAGE)
    public String prepare = Option.AUTO;

    BlurOptions() {}

    @Override
    public List<String> choices(String option) {
        return option.equals("psf") ? PsfModel.names() : super.choices(option);
    }
}
