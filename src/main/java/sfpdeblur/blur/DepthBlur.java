package sfpdeblur.blur;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.IntUnaryOperator;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.fft.Fourier;
import sfpdeblur.fft.Spectrum;
import sfpdeblur.linear.Parallel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Vector;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/**
 * The blur A = Σ HₖWₖ of a {@link PsfSeries}: Wₖ weights each plane of the scene, and Hₖ convolves with a component. So
 * each point is spread by the PSF of its own plane. A product with K components takes K + 1 transforms.
 */
@Internal
public final class DepthBlur implements ForwardModel {
    private static final int SAMPLED_PLANES = 24;

    private final Fourier fourier;
    private final Shape domain;
    private final Region frame;
    private final Spectrum[] transfers;

    /** By plane of the domain and component. */
    private final double[][] weights;

    private final DoubleSupplier bound;
    private double norm = Double.NaN;
    private final Volume work;
    private final Spectrum sum;

    /** Takes which plane of the series each plane of the domain is. The domain lies in the grid's first corner. */
    private DepthBlur(
            PsfSeries psfs, Fourier fourier, Shape domain, Region frame, IntUnaryOperator plane, DoubleSupplier bound) {
        this.fourier = fourier;
        this.domain = domain;
        this.frame = frame;
        this.bound = bound;
        work = new Volume(fourier.shape());
        sum = fourier.newSpectrum();
        transfers = new Spectrum[psfs.components()];
        Arrays.setAll(transfers, k -> fourier.transfer(psfs.component(k), work));
        weights = new double[domain.depth][];
        Arrays.setAll(weights, z -> psfs.weights(plane.applyAsInt(z)));
    }

    /** Returns the blur that a camera sees, on the domain of {@link Convolution#open}. */
    public static DepthBlur open(PsfSeries psfs, Shape extent, Shape frame, FftEngine engine) {
        Shape domain = Convolution.openDomain(extent, frame);
        Region inner = Region.at(axis -> (extent.length(axis) - 1) / 2, frame);
        Fourier fourier = new Fourier(engine.fastShape(domain), engine);
        return new DepthBlur(psfs, fourier, domain, inner, z -> z - inner.z, () -> psfs.norm(-inner.z, domain.depth));
    }

    /**
     * Returns the blur on a grid that wraps, as {@link CircularBlur} does. Of the planes beyond those that were
     * observed, half follow the last and half precede the first.
     */
    public static DepthBlur circular(PsfSeries psfs, Fourier fourier, int observedPlanes) {
        Shape grid = fourier.shape();
        int before = (grid.depth - observedPlanes) / 2;
        IntUnaryOperator plane = z -> z < grid.depth - before ? z : z - grid.depth;
        // A plane gets light from each lap of the PSF around the grid.
        double laps = Math.ceil((grid.depth + psfs.mean().shape().depth - 1.0) / grid.depth);
        return new DepthBlur(
                psfs, fourier, grid, Region.whole(grid), plane, () -> Math.sqrt(laps) * psfs.norm(-before, grid.depth));
    }

    /** Returns how many volumes of its grid a blur holds. */
    public static int volumes(PsfSeries psfs) {
        return psfs.components() + 2;
    }

    @Override
    public Shape domain() {
        return domain;
    }

    @Override
    public Region frame() {
        return frame;
    }

    @Override
    public void apply(Vector x, Vector result) {
        fourier.inverse(spectrum((Volume) x), work);
        ((Volume) result).copy(work, frame, 0, 0, 0);
    }

    @Override
    public void applyAdjoint(Vector y, Vector result) {
        work.fill(0);
        work.copy((Volume) y, Region.whole(frame.shape), frame.x, frame.y, frame.z);
        fourier.forward(work, sum);
        result.fill(0);
        addAdjoint(sum, (Volume) result);
    }

    /** Returns an upper bound, which is close for an open blur. */
    @Override
    public double norm() {
        if (Double.isNaN(norm)) {
            norm = bound.getAsDouble();
        }
        return norm;
    }

    /** Returns the spectrum of Ax over the whole grid. It is valid until the next product. */
    public Spectrum spectrum(Volume x) {
        for (int k = 0; k < transfers.length; k++) {
            if (!domain.equals(work.shape())) {
                work.fill(0);
            }
            forRows(k, (y, z, weight) -> setScaled(work.row(y, z), weight, x.row(y, z)));
            Spectrum transfer = transfers[k];
            boolean first = k == 0;
            fourier.filter(new Volume[] {work}, 1, 0, (row, re, im) -> {
                transfer.multiply(row, false, re[0], im[0]);
                gather(sum.re.row(row), re[0], first);
                gather(sum.im.row(row), im[0], first);
            });
        }
        return sum;
    }

    /** Adds Aᵀy to a volume, from the spectrum of y over the whole grid. */
    public void addAdjoint(Spectrum spectrum, Volume result) {
        for (int k = 0; k < transfers.length; k++) {
            Spectrum transfer = transfers[k];
            fourier.filter(new Volume[] {work}, 0, 1, (row, re, im) -> {
                gather(re[0], spectrum.re.row(row), true);
                gather(im[0], spectrum.im.row(row), true);
                transfer.multiply(row, true, re[0], im[0]);
            });
            forRows(k, (y, z, weight) -> addScaled(result.row(y, z), weight, work.row(y, z)));
        }
    }

    /**
     * Returns (|H| + max |δH|)² at each frequency, where H is the transfer function of the mean PSF, and δH how far that
     * of a plane departs from it. No plane's PSF passes more power, and the excess is small where they all agree.
     */
    public Volume mostPower() {
        Volume most = sum.re.newZero();
        most.forRows((from, to) -> {
            float[] re = new float[most.shape().width];
            float[] im = new float[re.length];
            for (int r = from; r < to; r++) {
                for (int i = 0; i < SAMPLED_PLANES; i++) {
                    double[] shares = weights[i * (weights.length - 1) / (SAMPLED_PLANES - 1)];
                    Arrays.fill(re, 0);
                    Arrays.fill(im, 0);
                    for (int k = 1; k < shares.length; k++) {
                        addScaled(re, (float) shares[k], transfers[k].re.row(r));
                        addScaled(im, (float) shares[k], transfers[k].im.row(r));
                    }
                    raise(most.row(r), re, im);
                }
                addAmplitude(most.row(r), transfers[0].re.row(r), transfers[0].im.row(r));
            }
        });
        return most;
    }

    /** Work on a row of the domain, with a component's weight in its plane. */
    private interface Weighted {
        void at(int y, int z, float weight);
    }

    private void forRows(int component, Weighted task) {
        Parallel.forRanges(domain.height * domain.depth, domain.width, (from, to) -> {
            for (int r = from; r < to; r++) {
                task.at(r % domain.height, r / domain.height, (float) weights[r / domain.height][component]);
            }
        });
    }

    private static void gather(float[] total, float[] term, boolean first) {
        if (first) {
            System.arraycopy(term, 0, total, 0, term.length);
        } else {
            Rows.add(total, term);
        }
    }

    private static void setScaled(float[] longer, float weight, float[] row) {
        for (int i = 0; i < row.length; i++) {
            longer[i] = weight * row[i];
        }
    }

    private static void addScaled(float[] row, float weight, float[] longer) {
        for (int i = 0; i < row.length; i++) {
            row[i] += weight * longer[i];
        }
    }

    private static void raise(float[] most, float[] re, float[] im) {
        for (int i = 0; i < most.length; i++) {
            most[i] = Math.max(most[i], re[i] * re[i] + im[i] * im[i]);
        }
    }

    private static void addAmplitude(float[] power, float[] re, float[] im) {
        for (int i = 0; i < power.length; i++) {
            double amplitude = Math.sqrt(power[i]) + Math.sqrt(re[i] * re[i] + im[i] * im[i]);
            power[i] = (float) (amplitude * amplitude);
        }
    }
}
