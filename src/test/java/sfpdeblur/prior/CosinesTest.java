package sfpdeblur.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CosinesTest {
    /** Column i holds a unit sample at i, so the transform lays out its own matrix. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 8})
    void theStagesMakeTheOrthonormalCosineTransformAndItsInverse(int size) {
        float[][] rows = new float[size][size];
        for (int i = 0; i < size; i++) {
            rows[i][i] = 1;
        }
        Cosines.forward(rows, 0, 1, size, size);
        for (int k = 0; k < size; k++) {
            for (int i = 0; i < size; i++) {
                double cosine =
                        Math.sqrt((k == 0 ? 1.0 : 2.0) / size) * Math.cos(Math.PI * (2 * i + 1) * k / (2 * size));
                assertThat((double) rows[Cosines.place(size, k)][i]).isCloseTo(cosine, within(1e-6));
            }
        }
        Cosines.inverse(rows, 0, 1, size, size);
        for (int k = 0; k < size; k++) {
            for (int i = 0; i < size; i++) {
                assertThat(rows[k][i]).isCloseTo(k == i ? 1 : 0, within(1e-6f));
            }
        }
    }
}
