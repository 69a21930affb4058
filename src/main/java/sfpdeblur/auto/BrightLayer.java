package sfpdeblur.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import sfpdeblur.blur.ForwardModel;
import sfpdeblur.blur.Psf;
import sfpdeblur.blur.PsfSeries;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.fft.Fourier;
import sfpdeblur.image.Morphology;
import sfpdeblur.linear.Grid;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Rows;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.BrightObjects;
import sfpdeblur.observe.BurntRims;
import sfpdeblur.observe.Observation;
import sfpdeblur.observe.TopHat;
import sfpdeblur.support.Monitor;

/**
 * The light of a channel's {@link BrightObjects}: a layer b of few pixels. It is found by {@link FlooredLucy}, in a
 * window around each cell of the frame that holds any. The faint layer is then observed as y − Ab, and is trusted less
 * wherever Ab is bright, since neither b nor the PSF is exact. Levels count from the offset.
 */
final class BrightLayer {
    private static final int LEAST_CELL = 96;
    private static final int STEPS = 80;
    private static final int REFITS = 3;

    /** A level that is small beside the objects, as a share of their height. */
    private static final double LEAST = 0.02;

    /** A burnt object is bright only if it is found to be this many times the camera's range. */
    private static final double BEYOND_RANGE = 1.5;

    private final List<Observation> views;
    private final List<PsfSeries> series;
    private final List<Psf> psfs;
    private final Shape frame;
    private final Shape extent;
    private final double height;

    /** The level from which the layer takes a pixel of the scene. */
    private final double gate;

    /** The same, where the observation is saturated. */
    private final double burntGate;

    /** Runs of pixels along x, and where each starts. They may lie in the margin. */
    private final List<float[]> runs = new ArrayList<>();

    private final List<int[]> starts = new ArrayList<>();

    /** Takes how far above its floor an object counts as bright, which is infinite if none does. */
    BrightLayer(List<Observation> views, List<PsfSeries> series, double height, Monitor monitor) {
        this.views = views;
        this.series = series;
        psfs = series.stream().map(PsfSeries::mean).collect(Collectors.toList());
        this.height = height;
        frame = views.get(0).shape();
        extent = Shape.of(axis ->
                psfs.stream().mapToInt(psf -> psf.shape().length(axis)).max().orElse(1));
        float saturation = views.get(0).saturation();
        // Restoring a stack brightens all of it, by gathering the haze.
        gate = (extent.depth > 1 ? 3 : 1) * height;
        burntGate = Float.isFinite(saturation) ? Math.max(gate, BEYOND_RANGE * saturation) : gate;
        Grid cells = new Grid(Region.whole(frame), Shape.of(axis -> Math.max(LEAST_CELL, 4 * extent.length(axis))));
        for (int i = 0; Double.isFinite(height) && i < cells.size(); i++) {
            add(cells.cell(i), monitor);
        }
    }

    boolean isEmpty() {
        return runs.isEmpty();
    }

    double brightest() {
        double most = 0;
        for (float[] run : runs) {
            for (float value : run) {
                most = Math.max(most, value);
            }
        }
        return most;
    }

    /** Returns how far around a region the pixels lie that decide its layer. */
    static int margin(Psf psf, int axis) {
        return Math.max(psf.shape().length(axis) / 2, axis < 2 ? 2 * TopHat.reach(psf, axis) : 0);
    }

    private void add(Region cell, Monitor monitor) {
        Region window = cell.grown(axis -> margin(psfs.get(0), axis), frame);
        List<Observation> seen = new ArrayList<>();
        List<Volume> floors = new ArrayList<>();
        Volume marks = new Volume(window.shape);
        boolean seeded = false;
        for (int v = 0; v < views.size(); v++) {
            seen.add(views.get(v).crop(window));
            TopHat hat = new TopHat(seen.get(v).pixels(), psfs.get(v));
            floors.add(hat.floor);
            seeded |= mark(hat, seen.get(v), psfs.get(v), marks);
        }
        Morphology.dilate(marks, spread(0), spread(1));
        if (!seeded || marks.crop(cell.within(window)).norm() == 0) {
            return;
        }
        Fourier fourier = new Fourier(Auto.grid(window.shape, extent, FftEngine.FAST), FftEngine.FAST);
        List<PsfSeries> here = series.stream().map(view -> view.from(window.z)).collect(Collectors.toList());
        FlooredLucy lucy = new FlooredLucy(
                GridBlur.of(fourier, here, window.shape), seen, floors, LEAST * height, 3 * LEAST * height);
        for (int n = 1; n <= STEPS; n++) {
            monitor.checkCancelled();
            lucy.advance(n);
        }
        keep(lucy.current(), marks, cell, window);
    }

    private int spread(int axis) {
        return (int) Math.ceil(psfs.get(0).coreWidth(axis)) + 1;
    }

    /** Marks a bright pixel with 1, or with 2 if it is saturated. Tells whether any of them calls for a fit. */
    private boolean mark(TopHat hat, Observation seen, Psf psf, Volume marks) {
        BurntRims rims = new BurntRims(psf, seen.saturation());
        boolean seeded = false;
        for (int r = 0; r < marks.rowCount(); r++) {
            float[] y = seen.pixels().row(r);
            for (int x = 0; x < y.length; x++) {
                boolean saturated = y[x] >= seen.saturation();
                if (hat.at(x, r) > (saturated ? height / 3 : height)) {
                    marks.row(r)[x] = Math.max(marks.row(r)[x], saturated ? 2 : 1);
                    seeded |= !saturated || rims.at(seen.pixels(), x, r, height / 6);
                }
            }
        }
        return seeded;
    }

    /** Keeps, of the cell and of the margin that it borders, the light that is near a mark and bright itself. */
    private void keep(Volume light, Volume marks, Region cell, Region window) {
        Shape grid = light.shape();
        Volume peaks = light.copy();
        Morphology.dilate(peaks, 1, 1);
        Region part = cell.within(window);
        IntUnaryOperator spare = axis -> (grid.length(axis) - window.shape.length(axis)) / 2;
        Region kept = Region.between(
                axis -> part.start(axis) - (cell.start(axis) == 0 ? spare.applyAsInt(axis) : 0),
                axis -> part.end(axis) + (cell.end(axis) == frame.length(axis) ? spare.applyAsInt(axis) : 0));
        for (int z = kept.z; z < kept.end(2); z++) {
            for (int y = kept.y; y < kept.end(1); y++) {
                int row = Math.floorMod(z, grid.depth) * grid.height + Math.floorMod(y, grid.height);
                float[] marked = marks.row(clamp(y, window.shape.height), clamp(z, window.shape.depth));
                float[] run = new float[kept.shape.width];
                for (int i = 0; i < run.length; i++) {
                    int x = Math.floorMod(kept.x + i, grid.width);
                    float mark = marked[clamp(kept.x + i, marked.length)];
                    double ratio = peaks.row(row)[x] / (mark > 1 ? burntGate : gate);
                    run[i] = mark > 0 && ratio > 0.5 ? (float) (light.row(row)[x] / (1 + Math.pow(ratio, -8))) : 0;
                }
                if (Rows.dot(run, run) > 0) {
                    runs.add(run);
                    starts.add(new int[] {window.x + kept.x, window.y + y, window.z + z});
                }
            }
        }
    }

    private static int clamp(int index, int length) {
        return Math.max(0, Math.min(length - 1, index));
    }

    /** Adds the layer to a grid that wraps, and whose first corner is the frame. */
    private void addTo(Volume grid) {
        visit(grid, (run, i, row, x) -> row[x] += run[i]);
    }

    /** Work on one pixel of the layer, and on the same pixel of a grid. */
    private interface Visit {
        void at(float[] run, int i, float[] row, int x);
    }

    private void visit(Volume grid, Visit visit) {
        Shape size = grid.shape();
        for (int r = 0; r < runs.size(); r++) {
            int[] start = starts.get(r);
            float[] row = grid.row(Math.floorMod(start[1], size.height), Math.floorMod(start[2], size.depth));
            for (int i = 0; i < runs.get(r).length; i++) {
                visit.at(runs.get(r), i, row, Math.floorMod(start[0] + i, size.width));
            }
        }
    }

    /** Takes some more steps on top of the faint layer, which is a better floor, and adds the layer to its result. */
    void join(Channel faint) {
        Volume scene = faint.split.target;
        for (int n = 0; n < REFITS && !isEmpty(); n++) {
            scene.set(faint.split.image);
            addTo(scene);
            Volume change = faint.relativeGradient(scene, views, (float) (LEAST * height));
            visit(change, (run, i, row, x) -> run[i] *= Math.max(0, 1 + row[x] / views.size()));
        }
        addTo(faint.split.image);
    }

    /** Returns the views of the faint layer, under a model whose grid wraps. */
    List<Observation> faint(ForwardModel model) {
        if (isEmpty()) {
            return views;
        }
        Volume scene = model.newInput();
        addTo(scene);
        Volume blurred = model.newOutput();
        model.apply(scene, blurred);
        List<Observation> faint = new ArrayList<>();
        // A stack's haze is smooth and well predicted. In a plane, all that matters of Ab is its steep skirt.
        boolean deep = extent.depth > 1;
        for (int v = 0; v < views.size(); v++) {
            Volume light = model.view(blurred, v).crop(Region.whole(frame));
            faint.add(views.get(v).less(light, deep ? 0.05 : 0.2, (deep ? 0.3 : 0.1) * height));
        }
        return faint;
    }
}
