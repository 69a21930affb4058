package sfpdeblur.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.GraphicsEnvironment;
import sfpdeblur.chart.Figure;
import sfpdeblur.chart.Plot;
import sfpdeblur.commands.host.Host;
import sfpdeblur.commands.host.ResultsTables;
import sfpdeblur.support.Table;

/** ImageJ as a host: its progress bar, its Log, its Results table, and Esc. */
final class ImageJHost implements Host {
    private static final int STEPS = 1000;

    private final String title;

    ImageJHost(String title) {
        this.title = title;
    }

    @Override
    public void status(String work) {
        IJ.showStatus(title + ": " + work + " (Esc cancels)");
    }

    @Override
    public void progress(double fraction) {
        // In batch mode the bar ignores a fraction, but not a count.
        IJ.showProgress((int) (STEPS * fraction), STEPS + 1);
    }

    @Override
    public void note(String message) {
        IJ.log(title + ": " + message);
    }

    @Override
    public void warn(String message) {
        note("warning: " + message);
    }

    @Override
    public void error(String message) {
        note("error: " + message);
    }

    @Override
    public boolean isCancelled() {
        return IJ.escapePressed();
    }

    @Override
    public void show(ImagePlus image) {
        image.setTitle(WindowManager.makeUniqueName(image.getTitle()));
        image.show();
    }

    /** The main table, which has no title, joins the system's: a headless macro can read no other. */
    @Override
    public void show(String name, Table table) {
        ResultsTable target = name.isEmpty() ? Analyzer.getResultsTable() : new ResultsTable();
        boolean wasEmpty = target.size() == 0;
        ResultsTables.append(table, target);
        if (wasEmpty) {
            target.showRowNumbers(false);
        }
        target.show(name.isEmpty() ? "Results" : name);
    }

    @Override
    public void show(Figure figure) {
        // Figures share titles with each other and with the input, so a window also bears its figure's file name.
        String name = figure.name() + " (" + figure.title() + ")";
        if (figure instanceof Plot && !GraphicsEnvironment.isHeadless()) {
            Plots.of(WindowManager.makeUniqueName(name), (Plot) figure).show();
        } else {
            show(new ImagePlus(name, figure.render()));
        }
    }
}
