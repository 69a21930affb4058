package sfpdeblur.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sfpdeblur.support.Table;

class ClaimsTest {
    private final Table figures = new Table();
    private final Table verdicts = new Table();
    private final Claims claims = new Claims(figures.rows(), verdicts);

    @Test
    void theVerdictFollowsTheFigures() {
        add("A", 10, 60, 10, 30.0);
        add("B", 20, 40, 40, 30.01);
        add("A", 30, 180, 25, 31.0);
        add("B", 40, 200, 80, 29.0);
        claims.lowest("", "Iterations", "A")
                .lowest("", "Iterations", "B")
                .lowest("", "Products", "A", "B")
                .share("", "Iterations", 0.6, "A")
                .sharpest("", "B")
                .counts("", "A")
                .counts("", "B");
        assertThat(column("Reproduces")).containsExactly("yes", "no", "partly", "partly", "no", "yes", "no");
        assertThat(column("This run"))
                .contains(
                        "Iterations over the best rival's: 0.500 to 0.750",
                        "SNR less the best rival's: -2.00 to +0.01 dB");
    }

    @Test
    void aRunThatFailedWinsNothing() {
        add("A", "not reached", 5, "", 0);
        add("B", 20, 40, "", 0);
        add("C", "not reached", 9, "", 0);
        claims.lowest("", "Products", "A", "B")
                .lowest("", "Products", "A", "C")
                .lowest("", "Products", "B")
                .counts("");
        assertThat(column("Reproduces")).containsExactly("no", "no", "yes", "not tested");
    }

    private void add(String method, Object iterations, int products, Object published, double snr) {
        figures.add(Map.of(
                "In the paper",
                method,
                "Iterations",
                iterations,
                "Products",
                products,
                "Published",
                published,
                "SNR",
                snr));
    }

    private List<Object> column(String name) {
        return verdicts.rows().stream().map(row -> row.get(name)).toList();
    }
}
