package sfpdeblur.optics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.Pair;
import sfpdeblur.image.Voxel;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.optics.Aberrations.Term;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/**
 * The aberrations that best explain an average of beads, by Levenberg and Marquardt's least squares over Zernike's
 * terms and the bead's centre. The scale and a level are solved for at each trial.
 */
@Internal
public final class BeadFit {
    private static final Term[] TERMS = {
        Term.SPHERICAL, Term.COMA_X, Term.COMA_Y, Term.ASTIGMATISM, Term.OBLIQUE_ASTIGMATISM
    };

    /** The part that is fitted reaches at most this many FWHM, and this many voxels, from the peak. */
    private static final double[] WIDTHS = {5, 5, 4};

    private static final int REACH = 24;

    /** The step of the differences that stand for derivatives, in radians or voxels. */
    private static final double STEP = 0.02;

    private static final int MOST_STEPS = 25;

    /** A larger residual than this is more than noise and the scalar model usually leave. */
    private static final double POOR = 0.25;

    private final Microscope nominal;
    private final BeadImage image;
    private final Monitor monitor;
    private final double[] measured;

    /** The aberrations in the order of {@link #TERMS}, and then the centre. */
    private final double[] best;

    private final double residual;
    private final double nominalResidual;

    /**
     * Fits a stack, and notes what it finds.
     *
     * @param average the beads' average, with its peak at its origin
     * @param diameter the beads', in nm
     */
    public BeadFit(Volume average, Microscope nominal, Voxel voxel, double diameter, Monitor monitor) {
        this.nominal = nominal;
        this.monitor = monitor;
        int[] origin = Voxels.origin(average.shape());
        Shape size = Shape.of(axis -> 1
                + 2
                        * Math.min(Math.min(REACH, (average.shape().length(axis) - 1) / 2), (int)
                                Math.ceil(WIDTHS[axis] * Bead.width(average, origin, axis))));
        measured = values(average.crop(Voxels.around(origin, axis -> size.length(axis) / 2, average.shape())));
        // This refuses voxels that cannot belong to the optics.
        nominal.psfOfSize(voxel, size, monitor);
        image = new BeadImage(voxel, size, diameter);
        double[] start = new double[TERMS.length + 3];
        nominalResidual = share(descend(start, TERMS.length));
        best = descend(withBestSpherical(start), 0);
        residual = share(best);
        monitor.note(String.format(
                Locale.ROOT,
                "The beads show %s. The model misses them by %.1f%%, and by %.1f%% without that.",
                aberrations(),
                100 * residual,
                100 * nominalResidual));
        if (residual > POOR) {
            monitor.warn("The model fits the beads poorly: check na, wavelength, sample, diameter and the voxel's size,"
                    + " or leave model out to get their average.");
        }
    }

    public Aberrations aberrations() {
        return aberrations(best);
    }

    /** Returns the microscope with what was found. */
    public Microscope microscope() {
        return nominal.aberrated(aberrations());
    }

    /** Returns the norm of what the fit leaves, as a share of the norm of the average. */
    public double residual() {
        return residual;
    }

    /** Returns the terms in radians rms, and the residuals, as part of a row of a table. */
    public Map<String, Object> row() {
        Map<String, Object> row = new LinkedHashMap<>();
        String[] names = {"Spherical", "Coma x", "Coma y", "Astigmatism", "Oblique astigmatism"};
        for (int i = 0; i < TERMS.length; i++) {
            row.put(names[i], best[i]);
        }
        row.put("Residual", residual);
        row.put("Nominal residual", nominalResidual);
        return row;
    }

    /** Strong spherical aberration has minima of its own, so the descent starts from the best of a scan. */
    private double[] withBestSpherical(double[] point) {
        double[] chosen = point;
        double least = Double.POSITIVE_INFINITY;
        for (int step = -4; step <= 4; step++) {
            double[] trial = point.clone();
            trial[0] = 0.25 * step;
            double share = share(trial);
            if (share < least) {
                least = share;
                chosen = trial;
            }
        }
        return chosen;
    }

    /** Returns the nearest minimum over the numbers from index {@code first} on. */
    private double[] descend(double[] start, int first) {
        RealVector found = new LevenbergMarquardtOptimizer()
                .withInitialStepBoundFactor(1)
                .withCostRelativeTolerance(1e-4)
                .withParameterRelativeTolerance(1e-3)
                .optimize(new LeastSquaresBuilder()
                        .start(start)
                        .target(new double[measured.length])
                        .model(point -> linearised(point.toArray(), first))
                        .parameterValidator(point -> point.map(value -> Math.max(-3, Math.min(3, value))))
                        .checker((step, before, now) -> step >= MOST_STEPS)
                        .maxIterations(Integer.MAX_VALUE)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .build())
                .getPoint();
        return found.toArray();
    }

    private Pair<RealVector, RealMatrix> linearised(double[] point, int first) {
        Volume bead = bead(point);
        double[] here = misfit(bead, point);
        RealMatrix slopes = new Array2DRowRealMatrix(here.length, point.length);
        for (int i = first; i < point.length; i++) {
            double[] moved = point.clone();
            moved[i] += STEP;
            double[] there = misfit(i < TERMS.length ? bead(moved) : bead, moved);
            slopes.setColumn(i, MathArrays.scale(1 / STEP, MathArrays.ebeSubtract(there, here)));
        }
        return new Pair<>(new ArrayRealVector(here, false), slopes);
    }

    private Volume bead(double[] point) {
        monitor.checkCancelled();
        return image.of(nominal.aberrated(aberrations(point)));
    }

    /** Returns the model less the measurement, at the best scale and level. */
    private double[] misfit(Volume bead, double[] point) {
        double[] model = values(image.centred(bead, Arrays.copyOfRange(point, TERMS.length, point.length)));
        SimpleRegression line = new SimpleRegression();
        for (int i = 0; i < model.length; i++) {
            line.addData(model[i], measured[i]);
        }
        Arrays.setAll(model, i -> line.predict(model[i]) - measured[i]);
        return model;
    }

    private double share(double[] point) {
        return MathArrays.safeNorm(misfit(bead(point), point)) / MathArrays.safeNorm(measured);
    }

    private static Aberrations aberrations(double[] point) {
        Aberrations all = Aberrations.NONE;
        for (int i = 0; i < TERMS.length; i++) {
            all = all.with(TERMS[i], point[i]);
        }
        return all;
    }

    private static double[] values(Volume volume) {
        double[] values = new double[(int) volume.size()];
        Arrays.setAll(values, volume::get);
        return values;
    }
}
