package sfpdeblur.io.csv;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import sfpdeblur.io.files.AtomicFile;
import sfpdeblur.linear.DenseVector;
import sfpdeblur.linear.Vector;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Monitor;

/**
 * Vectors in text files, as spreadsheets and scripts save them; {@link LinearSystem} reads a matrix likewise. Encoding,
 * separator and decimal mark are found from the file. Titles, headers and labels are left out with a note. What could be
 * read in two ways is refused with its line.
 */
@Internal
public final class NumberFile {
    private NumberFile() {}

    /**
     * Reads one row or one column of {@code size} numbers. The size tells {@code 1,5} as one number from two, and the
     * header {@code 0} from a value.
     */
    public static Vector readVector(Path file, int size, Monitor monitor) {
        return readVector(file, NumberText.read(file), size, monitor);
    }

    static NumberGrid vectorGrid(Path file, String text, int size) {
        NumberGrid grid = new NumberGrid(file, text, true);
        if (grid.height() == 1 && size == 2) {
            grid = new NumberGrid(file, text, false);
        }
        if (grid.height() == 2 && grid.count() > 2 && grid.mayStartWithHeader() && grid.startsFromZero()) {
            grid.dropHeader();
        }
        return grid;
    }

    static Vector readVector(Path file, String text, int size, Monitor monitor) {
        NumberGrid grid = vectorGrid(file, text, size);
        if (grid.count() == size + 1L && grid.count() == grid.height() && grid.mayStartWithHeader()) {
            grid.dropHeader();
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
                            + ". Check that the files belong together, and that no header is a number but 0.");
        }
        grid.report(monitor);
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
