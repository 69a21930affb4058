package sfpdeblur.commands.images;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;
import sfpdeblur.chart.Figure;
import sfpdeblur.commands.SfpCommand;
import sfpdeblur.commands.host.Host;
import sfpdeblur.experiments.Findings;
import sfpdeblur.io.csv.TableFiles;
import sfpdeblur.io.files.AtomicFile;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Table;

/** Where findings go: the main table to the host, and all into the output folder, or else the figures into windows. */
@Internal
public final class Exhibit {
    private final SfpCommand command;
    private final @Nullable File folder;
    private final @Nullable File table;
    private final boolean overwrite;
    /** The folders that this run made, the innermost first. */
    private final List<File> made = new ArrayList<>();

    /** Refuses a folder that holds findings already. All the names of one run's findings begin with {@code prefix}. */
    public Exhibit(
            SfpCommand command,
            String prefix,
            @Nullable File folder,
            @Nullable File table,
            boolean overwrite,
            List<Path> inputs) {
        this.command = command;
        this.folder = folder;
        this.table = table;
        this.overwrite = overwrite;
        for (File level = folder; level != null && !level.exists(); level = level.getParentFile()) {
            made.add(level);
        }
        if (folder != null) {
            Outputs.makeFolder(folder.toPath());
            File[] earlier = folder.listFiles((unused, name) -> name.matches("\\Q" + prefix + "\\E(-.*)?\\.(csv|png)"));
            for (int i = 0; earlier != null && i < earlier.length; i++) {
                Outputs.checkSideFile(earlier[i], null, overwrite, inputs);
            }
        }
        Outputs.checkSideFile(table, folder, overwrite, inputs);
    }

    /** Does the work and presents what it finds. If it fails, the folders that were made for it go again. */
    public void present(Supplier<Findings> work) {
        Findings findings;
        try {
            findings = work.get();
        } catch (RuntimeException | Error e) {
            made.forEach(File::delete);
            throw e;
        }
        present(findings);
    }

    private void present(Findings findings) {
        Host host = command.host();
        findings.notes().forEach(host::note);
        boolean main = true;
        for (Map.Entry<String, Table> named : findings.tables().entrySet()) {
            File file = folder == null ? null : new File(folder, named.getKey() + ".csv");
            if (main) {
                command.publish("", named.getValue());
                Outputs.writeTable(named.getValue(), table, overwrite);
            }
            if (file != null && (table == null || !Outputs.canonical(file).equals(Outputs.canonical(table)))) {
                TableFiles.write(named.getValue(), file.toPath(), overwrite);
            }
            main = false;
        }
        for (Figure figure : findings.figures()) {
            if (folder != null) {
                write(figure, new File(folder, figure.name() + ".png").toPath(), overwrite);
            } else {
                host.show(figure);
            }
        }
        if (folder != null) {
            host.note("Wrote the tables and figures into " + folder + ".");
        } else if (!host.hasImages()) {
            host.note("To keep the tables as CSV and the figures as PNG, give --output FOLDER.");
        }
    }

    public static void write(Figure figure, Path file, boolean overwrite) {
        AtomicFile.write(file, overwrite, out -> {
            // ImageIO would otherwise go through a file in the temporary folder.
            try (ImageOutputStream buffer = new MemoryCacheImageOutputStream(out)) {
                ImageIO.write(figure.render(), "png", buffer);
            }
        });
    }
}
