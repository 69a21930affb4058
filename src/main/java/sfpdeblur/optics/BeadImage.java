package sfpdeblur.optics;

import java.util.Arrays;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.fft.Fourier;
import sfpdeblur.fft.Spectrum;
import sfpdeblur.image.Voxel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Monitor;

/** What a microscope makes of an evenly dyed ball. */
final class BeadImage {
    /** Room on each side for a shift and its interpolation, in voxels. */
    private static final int MARGIN = 4;

    private final Voxel voxel;
    private final Shape size;
    private final Fourier fourier;
    private final Volume ball;

    /** Takes the size of the images to make, and the ball's diameter in nm. */
    BeadImage(Voxel voxel, Shape size, double diameter) {
        this.voxel = voxel;
        this.size = size;
        Shape padded = Shape.of(axis -> size.length(axis) + 2 * (MARGIN + (int) (diameter / 2 / voxel.side(axis))));
        fourier = new Fourier(padded, FftEngine.FAST);
        ball = fourier.table((x, y, z) ->
                transfer(Math.PI * diameter * Math.hypot(Math.hypot(x / voxel.x, y / voxel.y), z / voxel.z)));
    }

    /** Returns the Fourier transform of a ball, at 2π times the frequency times the radius. */
    private static double transfer(double u) {
        return u < 1e-3 ? 1 : 3 * (Math.sin(u) - u * Math.cos(u)) / (u * u * u);
    }

    /** Returns the ball's image, with a margin. */
    Volume of(Microscope microscope) {
        Volume light =
                microscope.psfOfSize(voxel, fourier.shape(), Monitor.SILENT).weights();
        Spectrum spectrum = fourier.newSpectrum();
        fourier.forward(light, spectrum);
        for (int r = 0; r < ball.rowCount(); r++) {
            Rows.setProduct(spectrum.re.row(r), spectrum.re.row(r), ball.row(r));
            Rows.setProduct(spectrum.im.row(r), spectrum.im.row(r), ball.row(r));
        }
        fourier.inverse(spectrum, light);
        return light;
    }

    /**
     * Returns such an image without its margin, with its bright core this many voxels from the origin. The core's
     * centroid follows the aberrations smoothly, which the brightest plane does not.
     */
    Volume centred(Volume image, double[] offset) {
        double peak = Voxels.max(image);
        Volume core = image.copy();
        core.map(value -> Math.pow(value / peak, 4));
        double[] centre = Voxels.centroid(core, Region.whole(core.shape()), 0);
        Arrays.setAll(centre, axis -> centre[axis] - offset[axis]);
        return Resampling.of(image, centre, new double[] {1, 1, 1}, size);
    }
}
