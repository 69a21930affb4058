package sfpdeblur.io.csv;

import java.nio.file.Path;
import sfpdeblur.linear.Matrix;
import sfpdeblur.linear.Vector;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/**
 * A matrix and its measurements, read together. For columns with no names pandas writes the header 0, 1, 2, …, and for
 * a vector 0. Those could be data, and each file's length tells about the other's.
 */
@Internal
public final class LinearSystem {
    public final Matrix a;
    public final Vector y;

    private LinearSystem(Matrix a, Vector y) {
        this.a = a;
        this.y = y;
    }

    /** Reads both, and notes what was left out of each. */
    public static LinearSystem read(Path matrix, Path measurements, Monitor monitor) {
        NumberGrid grid = new NumberGrid(matrix, NumberText.read(matrix), false);
        String text = NumberText.read(measurements);
        if (grid.mayStartWithHeader()) {
            settleHeader(grid, NumberFile.vectorGrid(measurements, text, grid.height()), monitor);
        }
        Matrix a = Matrix.of(grid.values());
        grid.report(monitor);
        return new LinearSystem(a, NumberFile.readVector(measurements, text, a.rowCount(), monitor));
    }

    private static void settleHeader(NumberGrid a, NumberGrid y, Monitor monitor) {
        boolean sameLength = y.count() == a.height();
        boolean both = sameLength && y.mayStartWithHeader() && a.startsFromZero();
        if (y.count() == a.height() - 1 || (both && a.isSurelyHeader())) {
            a.dropHeader();
        } else if (both) {
            monitor.warn(a.where(0) + ": this row and the first measurement, 0, were read as data. If they are"
                    + " headers, as pandas writes them, save both files with header=False.");
        } else if (sameLength) {
            a.refuseNumberedHeader();
        }
    }
}
