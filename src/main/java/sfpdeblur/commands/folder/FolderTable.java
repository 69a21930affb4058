package sfpdeblur.commands.folder;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sfpdeblur.commands.images.Outputs;
import sfpdeblur.io.csv.TableFiles;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Table;

/** A folder's one table. It is saved after each image, and a rerun adds to it, so that a killed run loses no row. */
final class FolderTable {
    private static final String IMAGE = "Image";

    private final @Nullable File file;
    private final List<Map<String, Object>> saved = new ArrayList<>();
    private final Table fresh = new Table();

    FolderTable(@Nullable File file, Path output, boolean overwrite, List<Path> inputs) {
        this.file = file;
        if (file == null) {
            return;
        }
        if (Outputs.canonical(output.toFile()).equals(Outputs.canonical(file).getParentFile())) {
            Outputs.makeFolder(output);
        }
        boolean rerun = !overwrite && file.isFile() && Files.isDirectory(output) && adopt(file);
        Outputs.checkSideFile(file, output.toFile(), overwrite || rerun, inputs);
    }

    /** Returns the rows of this run alone. */
    Table fresh() {
        return fresh;
    }

    /** Adds the rows of one image, in place of any that it had. */
    void add(List<Map<String, Object>> rows) {
        rows.forEach(fresh::add);
        if (file == null || rows.isEmpty()) {
            return;
        }
        Object image = rows.get(0).get(IMAGE);
        saved.removeIf(row -> String.valueOf(row.get(IMAGE)).equals(image));
        saved.addAll(rows);
        Table all = new Table();
        saved.forEach(all::add);
        Outputs.writeTable(all, file, true);
    }

    /** Takes over the rows of a table that an earlier run wrote. Any other file is not ours to replace. */
    private boolean adopt(File earlier) {
        try {
            Table table = TableFiles.read(earlier.toPath());
            saved.addAll(table.rows());
            return table.columns().containsAll(Arrays.asList(IMAGE, "Channel", "Frame", "Method", "Stop"));
        } catch (BadInputException notATable) {
            return false;
        }
    }
}
