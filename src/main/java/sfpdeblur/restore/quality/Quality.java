package sfpdeblur.restore.quality;

import sfpdeblur.linear.Region;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** Measures of an image against the sharp one. Pixels that are not finite in either are left out. */
@Internal
public final class Quality {
    private Quality() {}

    /** Returns 10 log₁₀(peak² / mean squared error). */
    public static double psnr(Volume image, Volume reference, double peak) {
        return decibels(peak * peak * compared(image, reference), squaredError(image, reference));
    }

    /** Returns 20 log₁₀(‖reference‖ / ‖error‖), which Kesornprom, Pholasa and Cholamjiak call PSNR. */
    public static double snr(Volume image, Volume reference) {
        return decibels(energy(reference), squaredError(image, reference));
    }

    /** Returns the mean structural similarity of Wang, Bovik, Sheikh and Simoncelli, plane by plane. */
    public static double ssim(Volume image, Volume reference, double peak) {
        Similarity similarity = new Similarity(image, reference, Region.whole(image.shape()), peak);
        return similarity.sum / similarity.count;
    }

    public static double decibels(double signal, double error) {
        return error == 0 && signal >= 0 ? Double.POSITIVE_INFINITY : 10 * Math.log10(signal / error);
    }

    static double energy(Volume reference) {
        return reference.sum(value -> Double.isFinite(value) ? value * value : 0);
    }

    public static double squaredError(Volume image, Volume reference) {
        double distance = image.distance(reference);
        if (Double.isFinite(distance)) {
            return distance * distance;
        }
        return energy(difference(image, reference));
    }

    /** Returns the number of pixels that are finite in both. */
    public static double compared(Volume image, Volume reference) {
        return Double.isFinite(image.distance(reference))
                ? (double) image.size()
                : difference(image, reference).sum(value -> Double.isFinite(value) ? 1 : 0);
    }

    private static Volume difference(Volume image, Volume reference) {
        Volume difference = image.newZero();
        difference.setSum(image, -1, reference);
        return difference;
    }
}
