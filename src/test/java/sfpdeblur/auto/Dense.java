package sfpdeblur.auto;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import sfpdeblur.blur.ForwardModel;
import sfpdeblur.linear.Volume;

/** Linear algebra with whole matrices, for tests to compare with. */
final class Dense {
    private Dense() {}

    /** Returns the x that minimises ‖Ax − t‖² + weight × ‖x − s‖². It never asks for the model's adjoint. */
    static Volume tikhonov(ForwardModel model, Volume t, double weight, Volume s) {
        int n = (int) s.size();
        RealMatrix a = MatrixUtils.createRealMatrix((int) t.size(), n);
        for (int j = 0; j < n; j++) {
            Volume unit = model.newInput();
            Volume column = model.newOutput();
            unit.set(j, 1);
            model.apply(unit, column);
            a.setColumnVector(j, vector(column));
        }
        RealMatrix normal = a.transpose()
                .multiply(a)
                .add(MatrixUtils.createRealIdentityMatrix(n).scalarMultiply(weight));
        RealVector x = new LUDecomposition(normal)
                .getSolver()
                .solve(a.preMultiply(vector(t)).add(vector(s).mapMultiply(weight)));
        Volume result = model.newInput();
        IntStream.range(0, n).forEach(j -> result.set(j, x.getEntry(j)));
        return result;
    }

    private static RealVector vector(Volume volume) {
        return new ArrayRealVector(
                IntStream.range(0, (int) volume.size()).mapToDouble(volume::get).toArray());
    }
}
