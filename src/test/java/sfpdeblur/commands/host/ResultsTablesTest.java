package sfpdeblur.commands.host;

import static org.assertj.core.api.Assertions.assertThat;

import ij.measure.ResultsTable;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sfpdeblur.support.Table;

/** Rows joining those that the user has. */
class ResultsTablesTest {
    @Test
    void keepsOldRowsAndInventsNoZero() {
        ResultsTable users = new ResultsTable();
        users.setValue("Area", 0, 5);
        users.setLabel("cell", 0);
        Table ours = new Table();
        ours.add(Map.of("PSNR", 30.5, "Image", "a\tb"));
        ResultsTables.append(ours, users);
        assertThat(users.getColumn("Area")).containsExactly(5, Double.NaN);
        assertThat(users.getColumn("PSNR")).containsExactly(Double.NaN, 30.5);
        assertThat(users.getLabel(0)).isEqualTo("cell");
        assertThat(users.getStringValue("Image", 1)).isEqualTo("a?b");
    }
}
