package sfpdeblur.commands.psf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sfpdeblur.blur.Psf;
import sfpdeblur.commands.images.Source;
import sfpdeblur.estimate.PsfSource;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.io.format.Picture;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.optics.PsfPreparation;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Monitor;

/** A PSF that is given as an image, with one channel or with one for each. */
final class PsfImage {
    /** The options that bear on it. They are allowed with any PSF. */
    static final List<String> OPTIONS = Arrays.asList("voxel", "prepare");

    private PsfImage() {}

    /** Reads the image, and refuses one that is no PSF. */
    static PsfRecipe recipe(Source source, boolean prepare, Monitor monitor) {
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
            return PsfSource.of(psfs);
        };
    }
}
