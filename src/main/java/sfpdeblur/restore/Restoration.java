package sfpdeblur.restore;

import java.awt.image.BufferedImage;
import java.util.Collections;
import java.util.List;
import net.imglib2.img.Img;
import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.Psf;
import sfpdeblur.restore.diagnosis.Diagnosis;

/** A restored image, and how it came about. */
public final class Restoration<T> {
    private final Img<T> image;
    private final List<Report> reports;
    private final List<Psf> psfs;
    private final @Nullable Diagnosis diagnosis;

    Restoration(Img<T> image, List<Report> reports, List<Psf> psfs, @Nullable Diagnosis diagnosis) {
        this.diagnosis = diagnosis;
        this.image = image;
        this.reports = Collections.unmodifiableList(reports);
        this.psfs = Collections.unmodifiableList(psfs);
    }

    /** Returns a new image with the input's dimensions, and its first corner at 0. */
    public Img<T> image() {
        return image;
    }

    /** Returns a report for each channel of the first time point, then of the second, and so on. */
    public List<Report> reports() {
        return reports;
    }

    /** Returns the PSF that was really used for each channel; of fused views, the first view's come first. */
    public List<Psf> psfs() {
        return psfs;
    }

    /**
     * Draws the picture by which to judge the run: input, result, residual, repaired pixels and PSF.
     *
     * @throws IllegalStateException unless {@link Deblur#diagnose} asked for it
     */
    public BufferedImage diagnosis() {
        if (diagnosis == null) {
            throw new IllegalStateException("The run kept no diagnosis: call diagnose(true) before it.");
        }
        return diagnosis.figure().render();
    }
}
