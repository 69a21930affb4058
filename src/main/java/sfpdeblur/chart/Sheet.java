package sfpdeblur.chart;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import sfpdeblur.support.Internal;

/** A page that is filled from the top, with paragraphs and with rows of columns. */
@Internal
public final class Sheet implements Figure {
    private static final int MARGIN = 12;
    private static final int LINE = 19;
    private static final int LEAST_WIDTH = 640;
    private static final int KEY = 12;

    private final String name;
    private final String title;
    private final List<Band> bands = new ArrayList<>();
    private int width = LEAST_WIDTH;

    /** Lays itself out, once the width between the margins is known. */
    private interface Band {
        Column within(int width);
    }

    private interface Mark {
        void draw(Canvas canvas, int left, int top);
    }

    public Sheet(String name, String title) {
        this.name = name;
        this.title = title;
    }

    /** Adds text, broken into lines at spaces, or within a word that is wider than the page. */
    public void paragraph(String text, Color colour) {
        bands.add(room -> {
            Column lines = new Column();
            for (int from = 0; from < text.length(); ) {
                int to = from;
                for (double used = 0; to < text.length() && used < room - LINE; to++) {
                    used += Canvas.advanceOf(text.charAt(to));
                }
                int space = text.lastIndexOf(' ', to);
                to = to < text.length() && space > from ? space + 1 : to;
                lines.text(text.substring(from, to), colour);
                from = to;
            }
            return lines;
        });
    }

    /** Adds a thin line across the page. */
    public void rule() {
        bands.add(room -> new Column().add(room, MARGIN, (canvas, left, top) -> {
            canvas.graphics.setColor(Color.LIGHT_GRAY);
            canvas.graphics.fillRect(left, top + MARGIN / 2, room, 1);
        }));
    }

    /** Adds finished columns side by side. */
    public void row(List<Column> columns) {
        Column row = new Column();
        for (Column column : columns) {
            int x = row.width == 0 ? 0 : row.width + MARGIN;
            row.marks.add((canvas, left, top) -> column.draw(canvas, left + x, top));
            row.width = x + column.width;
            row.height = Math.max(row.height, column.height);
        }
        width = Math.max(width, row.width);
        bands.add(room -> row);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public BufferedImage render() {
        Column page = new Column();
        for (Band band : bands) {
            Column part = band.within(width);
            page.add(part.width, part.height, part::draw);
        }
        try (Canvas canvas = new Canvas(width + 2 * MARGIN, page.height + 2 * MARGIN)) {
            page.draw(canvas, MARGIN, MARGIN);
            return canvas.image;
        }
    }

    /** Lines of text, images and keys, one under another. Each method returns the column. */
    public static final class Column {
        private final List<Mark> marks = new ArrayList<>();
        private int width;
        private int height;

        public Column text(String text, Color colour) {
            return add(
                    Canvas.widthOf(text),
                    LINE,
                    (canvas, left, top) -> canvas.text(text, left, top + LINE / 2.0, Canvas.LEFT, colour));
        }

        /** Adds an image, stretched to a size without smoothing, in a frame. */
        public Column image(BufferedImage image, int across, int down) {
            return add(across + 2, down + 5, (canvas, left, top) -> {
                canvas.graphics.setColor(Color.GRAY);
                canvas.graphics.fillRect(left, top, across + 2, down + 2);
                canvas.graphics.drawImage(image, left + 1, top + 1, across, down, null);
            });
        }

        /** Adds a square of a colour, and what it stands for. */
        public Column swatch(int rgb, String meaning) {
            return add(LINE + Canvas.widthOf(meaning), LINE, (canvas, left, top) -> {
                canvas.graphics.setColor(new Color(rgb));
                canvas.graphics.fillRect(left, top + (LINE - KEY) / 2, KEY, KEY);
                canvas.text(meaning, left + LINE, top + LINE / 2.0, Canvas.LEFT);
            });
        }

        /** Adds a bar of the colours for 0 to 1, as wide as the column so far, with labels spread from end to end. */
        public Column key(DoubleToIntFunction colours, String... labels) {
            int across = Math.max(width - 2, Canvas.widthOf(String.join("   ", labels)));
            BufferedImage bar = new BufferedImage(across, 1, BufferedImage.TYPE_INT_RGB);
            for (int x = 0; x < across; x++) {
                bar.setRGB(x, 0, colours.applyAsInt((x + 0.5) / across));
            }
            return image(bar, across, KEY / 2).add(across, LINE - 2, (canvas, left, top) -> {
                for (int i = 0; i < labels.length; i++) {
                    double share = i / (labels.length - 1.0);
                    canvas.text(labels[i], left + 1 + share * across, top + KEY / 2.0, share);
                }
            });
        }

        private Column add(int across, int down, Mark mark) {
            int y = height;
            marks.add((canvas, left, top) -> mark.draw(canvas, left, top + y));
            width = Math.max(width, across);
            height += down;
            return this;
        }

        private void draw(Canvas canvas, int left, int top) {
            marks.forEach(mark -> mark.draw(canvas, left, top));
        }
    }
}
