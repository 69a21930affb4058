package sfpdeblur.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import sfpdeblur.fft.Fourier;
import sfpdeblur.fft.Spectrum;
import sfpdeblur.linear.Volume;

/**
 * The transform of a spectrum's logarithm. Straight motion leaves evenly spaced zeros in the spectrum, and so a trough
 * here at the offset from one of its ends to the other (Cannon, 1976). That needs no edges, and so serves text and texture.
 */
final class Cepstrum {
    private static final int TROUGHS = 6;
    private static final double LEAST_LENGTH = 3;

    private final Volume values;

    /** Takes a power spectrum, and a floor that keeps its logarithm finite. */
    Cepstrum(Fourier fourier, Volume power, double floor) {
        Spectrum spectrum = fourier.newSpectrum();
        for (int i = 0; i < power.size(); i++) {
            spectrum.re.set(i, Math.log(power.get(i) + floor));
        }
        values = new Volume(fourier.shape());
        fourier.inverse(spectrum, values);
    }

    /** Returns the length and the angle of the motion that each of the deepest troughs suggests. */
    List<double[]> motions(int longest) {
        Volume near = KernelShapes.around(values, longest, longest);
        List<double[]> troughs = new ArrayList<>();
        for (int y = 0; y <= longest; y++) {
            for (int x = y == 0 ? 0 : -longest; x <= longest; x++) {
                double length = Math.hypot(x, y);
                if (length >= LEAST_LENGTH && length <= longest && isTrough(near, x, y)) {
                    // Rows count downwards, and angles anticlockwise.
                    troughs.add(new double[] {length, -Math.toDegrees(Math.atan2(y, x)), KernelShapes.at(near, x, y)});
                }
            }
        }
        troughs.sort(Comparator.comparingDouble(trough -> trough[2]));
        return troughs.subList(0, Math.min(TROUGHS, troughs.size()));
    }

    private static boolean isTrough(Volume near, int x, int y) {
        for (int i = 0; i < 9; i++) {
            if (KernelShapes.at(near, x + i % 3 - 1, y + i / 3 - 1) < KernelShapes.at(near, x, y)) {
                return false;
            }
        }
        return true;
    }
}
