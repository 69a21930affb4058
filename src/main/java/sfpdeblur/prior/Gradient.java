package sfpdeblur.prior;

import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/** The forward differences ∇, which are 0 across the last pixel of an axis, and their adjoint, a row at a time. */
final class Gradient {
    private Gradient() {}

    /** Sets {@code into[axis]} to the differences along each axis in row r. */
    static void ofRow(Volume v, int r, float[][] into) {
        Shape shape = v.shape();
        float[] row = v.row(r);
        System.arraycopy(row, 1, into[0], 0, row.length - 1);
        into[0][row.length - 1] = row[row.length - 1];
        subtract(into[0], row, into[0]);
        subtract((r + 1) % shape.height == 0 ? row : v.row(r + 1), row, into[1]);
        subtract(r + shape.height < v.rowCount() ? v.row(r + shape.height) : row, row, into[2]);
    }

    /**
     * Sets a row of ∇ᵀp.
     *
     * @param here the row of p along each axis
     * @param above p along y in the row before, or zeros
     * @param behind p along z in the plane before, or zeros
     */
    static void adjointOfRow(float[][] here, float[] above, float[] behind, float[] into) {
        System.arraycopy(here[0], 0, into, 1, into.length - 1);
        into[0] = 0;
        float[] x = here[0];
        float[] y = here[1];
        float[] z = here[2];
        for (int i = 0; i < into.length; i++) {
            into[i] += above[i] + behind[i] - x[i] - y[i] - z[i];
        }
    }

    private static void subtract(float[] a, float[] b, float[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = a[i] - b[i];
        }
    }
}
