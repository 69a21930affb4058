package sfpdeblur.io.csv;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import sfpdeblur.io.files.AtomicFile;
import sfpdeblur.linear.DenseVector;
import sfpdeblur.linear.Matrix;
import sfpdeblur.linear.Vector;
import sfpdeblur.support.Internal;

/**
 * Matrices and vectors in text files, as spreadsheets and scripts save them. Encoding, separator and decimal mark are
 * found from the file. Titles, headers, row names and blank rows are skipped. What could be read in two ways is refused
 * with its line.
 */
@Internal
public final class NumberFile {
    private NumberFile() {}

    public static Matrix readMatrix(Path file) {
        NumberGrid grid = new NumberGrid(file, NumberText.read(file), false);
        grid.refuseNumberedHeader();
        return Matrix.of(grid.values());
    }

    /** Reads one row or one column of {@code size} numbers. The size tells {@code 1,5} as one number from two. */
    public static Vector readVector(Path file, int size) {
        String text = NumberText.read(file);
        NumberGrid grid = new NumberGrid(file, text, true);
        if (grid.height() == 1 && size == 2) {
            grid = new NumberGrid(file, text, false);
        }
        double[][] rows = grid.values();
        if (rows.length > 1 && rows[0].length > 1) {
            throw grid.refusal(
                    0, "it has " + rows[0].length + " numbers and more rows follow. Give one row or one column.");
        }
        double[] values = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
        if (values.length == size - 1 && rows[0].length == 1) {
            grid.refuseHeaderAsNumber();
        }
        if (values.length != size) {
            throw grid.refusal(
                    0,
                    values.length + " numbers begin here, where the matrix calls for " + size
                            + ". Check that the two files belong together, and that no header is a number.");
        }
        return DenseVector.of(values);
    }

    /** Writes one number a line, with a decimal point, no header, and every digit that it takes to read it back. */
    public static void write(Path file, Vector values, boolean overwrite) {
        AtomicFile.write(file, overwrite, out -> {
            for (long i = 0; i < values.size(); i++) {
                double value = values.get(i);
                out.write(((value == 0 ? "0" : Double.toString(value)) + "\n").getBytes(StandardCharsets.US_ASCII));
            }
        });
    }
}
