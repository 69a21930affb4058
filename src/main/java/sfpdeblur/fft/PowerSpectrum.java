package sfpdeblur.fft;

import java.util.Arrays;
import sfpdeblur.linear.Shape;
import sfpdeblur.support.Internal;

/** A power spectrum in the order of the pixels: entry x + width · (y + height · z) has x, y and z cycles across. */
@Internal
public final class PowerSpectrum {
    public final Shape shape;
    public final double[] values;

    public PowerSpectrum(Shape shape) {
        this.shape = shape;
        values = new double[Math.toIntExact(shape.size())];
    }

    /** Returns (2 sin(ω/2))², the symbol of a squared difference, at each frequency of an axis. */
    public static double[] roughness(int length) {
        double[] squares = new double[length];
        Arrays.setAll(squares, f -> 2 - 2 * Math.cos(2 * Math.PI * f / length));
        return squares;
    }

    /** Returns the symbol of the squared gradient, at a frequency in cycles a pixel. */
    public static double roughness(double fx, double fy, double fz) {
        return 6 - 2 * (Math.cos(2 * Math.PI * fx) + Math.cos(2 * Math.PI * fy) + Math.cos(2 * Math.PI * fz));
    }

    /** Returns the product of two spectra. */
    public PowerSpectrum times(PowerSpectrum other) {
        PowerSpectrum product = new PowerSpectrum(shape);
        Arrays.setAll(product.values, i -> values[i] * other.values[i]);
        return product;
    }

    public PowerSpectrum times(double factor) {
        PowerSpectrum product = new PowerSpectrum(shape);
        Arrays.setAll(product.values, i -> values[i] * factor);
        return product;
    }

    /** Interpolates linearly at a frequency in cycles a pixel. */
    public double at(double fx, double fy, double fz) {
        double position = (fz + 1) * shape.depth;
        int z = (int) position;
        double below = inPlane(fx, fy, z % shape.depth);
        return position == z ? below : below + (position - z) * (inPlane(fx, fy, (z + 1) % shape.depth) - below);
    }

    private double inPlane(double fx, double fy, int z) {
        double position = (fy + 1) * shape.height;
        int y = (int) position;
        double above = inRow(fx, z * shape.height + y % shape.height);
        return above + (position - y) * (inRow(fx, z * shape.height + (y + 1) % shape.height) - above);
    }

    private double inRow(double fx, int row) {
        double position = (fx + 1) * shape.width;
        int x = (int) position;
        double left = values[row * shape.width + x % shape.width];
        return left + (position - x) * (values[row * shape.width + (x + 1) % shape.width] - left);
    }

    /** Returns what a periodogram shows of this spectrum through Hann's window, which leaks ⅙ to either side. */
    public PowerSpectrum leaked() {
        PowerSpectrum from = this;
        int stride = 1;
        for (int axis = 0; axis < 3; axis++) {
            int length = shape.length(axis);
            if (length > 1) {
                PowerSpectrum to = new PowerSpectrum(shape);
                for (int start = 0; start < values.length; start += stride * length) {
                    leak(from.values, to.values, start, stride, stride * length);
                }
                from = to;
            }
            stride *= length;
        }
        return from;
    }

    private static void leak(double[] from, double[] to, int start, int stride, int period) {
        for (int i = 0; i < period; i++) {
            int before = i < stride ? i - stride + period : i - stride;
            int after = i + stride < period ? i + stride : i + stride - period;
            to[start + i] = (from[start + before] + 4 * from[start + i] + from[start + after]) / 6;
        }
    }
}
