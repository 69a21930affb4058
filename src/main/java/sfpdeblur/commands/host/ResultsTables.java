package sfpdeblur.commands.host;

import ij.measure.ResultsTable;
import java.util.Map;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Table;

/** Copies tables into ImageJ's. */
@Internal
public final class ResultsTables {
    private ResultsTables() {}

    /** Adds rows below those that are there. A cell that a row lacks is NaN: ImageJ's own 0 would pass for a value. */
    public static void append(Table table, ResultsTable target) {
        int before = target.size();
        for (String column : table.columns()) {
            if (!target.columnExists(column)) {
                for (int row = 0; row < before; row++) {
                    target.setValue(column, row, Double.NaN);
                }
            }
        }
        for (Map<String, Object> row : table.rows()) {
            target.incrementCounter();
            for (String column : target.getHeadings()) {
                if (!column.equals("Label") && !row.containsKey(column)) {
                    target.addValue(column, Double.NaN);
                }
            }
            for (String column : table.columns()) {
                Object cell = row.getOrDefault(column, Double.NaN);
                if (cell instanceof Number) {
                    target.addValue(column, ((Number) cell).doubleValue());
                } else {
                    // Tabs and line ends would split the cell in the table's window.
                    target.addValue(column, Failures.oneLine(cell.toString()));
                }
            }
        }
    }
}
