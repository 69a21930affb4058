package sfpdeblur.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;

/** A white image to draw on, with text that needs none of the system's fonts. */
final class Canvas implements AutoCloseable {
    static final double LEFT = 0;
    static final double CENTRE = 0.5;
    static final double RIGHT = 1;

    /** At this size Roboto's capitals are ten pixels high, so that they are sharp without hinting. */
    private static final double TYPE_SIZE = 14;

    final BufferedImage image;
    final Graphics2D graphics;

    Canvas(int width, int height) {
        image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        graphics = image.createGraphics();
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    }

    static int widthOf(String text) {
        return (int) Math.ceil(new Lettering(text, TYPE_SIZE).width);
    }

    static double advanceOf(char letter) {
        return new Lettering(String.valueOf(letter), TYPE_SIZE).width;
    }

    /** Writes black text with its middle at height y. {@code align} is the share of it that lies left of x. */
    void text(String text, double x, double y, double align) {
        text(text, x, y, align, Color.BLACK);
    }

    void text(String text, double x, double y, double align, Color colour) {
        Lettering line = new Lettering(text, TYPE_SIZE);
        line.outline.transform(AffineTransform.getTranslateInstance(Math.rint(x - align * line.width), (int) y + 5));
        graphics.setColor(colour);
        graphics.fill(line.outline);
    }

    /** Writes text that runs upwards, centred on a point. */
    void upwardText(String text, int x, int y) {
        graphics.rotate(-Math.PI / 2, x, y);
        text(text, x, y, CENTRE);
        graphics.rotate(Math.PI / 2, x, y);
    }

    @Override
    public void close() {
        graphics.dispose();
    }
}
