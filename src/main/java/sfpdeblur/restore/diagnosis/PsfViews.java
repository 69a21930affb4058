package sfpdeblur.restore.diagnosis;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import sfpdeblur.blur.Psf;
import sfpdeblur.chart.Sheet.Column;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.diagnosis.Projection.Rule;
import sfpdeblur.restore.run.ChannelPsf;

/** A PSF's maximum projections from the top and from the side. */
final class PsfViews {
    private static final int SIDE = 128;
    /** The cone of a widefield PSF is a thousand times as faint as its peak. */
    private static final double POWER = 0.25;
    /** Only the middle of a 3D PSF shows, out to this many pixels across, and as far along z. */
    private static final int CORE = 63;

    private PsfViews() {}

    /** Returns a column for each PSF of some channels, after the nominal one if the image has changed that. */
    static List<Column> columns(Job job, int first, int channels) {
        boolean alike = IntStream.range(first, first + channels)
                .allMatch(c -> job.psf(c, 0).equals(job.psf(first, 0)));
        List<Column> columns = new ArrayList<>();
        for (int c = first; c < first + (alike ? 1 : channels); c++) {
            ChannelPsf psf = job.channelPsf(c, 0);
            Psf used = psf.at(job.region);
            Psf nominal = psf.nominal();
            String name = alike ? "PSF" : "PSF " + (c + 1);
            boolean changed = psf.source().estimates()
                    && !psf.source().isBlind()
                    && !used.trimmed().equals(nominal);
            Shape both = Shape.of(axis -> Math.max(
                    used.shape().length(axis), changed ? nominal.shape().length(axis) : 1));
            if (changed) {
                columns.add(column(job, name + " as given", nominal, both));
            }
            columns.add(column(
                    job,
                    changed ? name + " as fitted" : name + (psf.source().isBlind() ? " as found" : ""),
                    used,
                    both));
        }
        return columns;
    }

    private static Column column(Job job, String caption, Psf psf, Shape extent) {
        int widest = Math.max(extent.width, extent.height) | 1;
        int across = extent.depth > 1 ? Math.min(CORE, widest) : widest;
        int deep = Math.min(extent.depth, (int) (1.5 * CORE / Gallery.aspect(job, 2))) | 1;
        Region shown = Region.whole(new Shape(across, across, deep));
        Projection[] views = {new Projection(shown, 1, Rule.GREATEST), new Projection(shown, 2, Rule.GREATEST)};
        Volume weights = psf.weights();
        Shape size = weights.shape();
        Region place = Region.at(axis -> shown.shape.length(axis) / 2 - size.length(axis) / 2, size);
        Region inside = place.grown(axis -> 0, shown.shape);
        float peak = Float.MIN_NORMAL;
        for (int z = inside.z; z < inside.end(2); z++) {
            for (int y = inside.y; y < inside.end(1); y++) {
                for (int x = inside.x; x < inside.end(0); x++) {
                    float weight = weights.row(y - place.y, z - place.z)[x - place.x];
                    views[0].add(x, y, weight);
                    views[1].add(x, z, weight);
                    peak = Math.max(peak, weight);
                }
            }
        }
        double top = peak;
        double power = extent.depth > 1 ? POWER : 1;
        double zoom = SIDE / Math.max(across, deep * Gallery.aspect(job, 2) * (deep > 1 ? 0.5 : 0));
        Column column = new Column().text(caption, Color.BLACK);
        for (int down = 1; down <= (deep > 1 ? 2 : 1); down++) {
            Projection view = views[down - 1];
            column.image(
                    Shades.image(
                            across,
                            view.height,
                            i -> view.values[i] > 0 ? Shades.grey(view.values[i] / top, power) : 0),
                    (int) Math.ceil(zoom * across),
                    (int) Math.ceil(zoom * view.height * Gallery.aspect(job, down)));
        }
        return column.key(share -> Shades.grey(share, power), "0", "peak").text(across + " pixels across", Color.GRAY);
    }
}
