package sfpdeblur.chart;

import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A line of text as a shape to fill, from the origin along the baseline. It is set in Roboto, which the jar holds, so a
 * chart is the same on every machine. The font is read when the first text is set.
 */
final class Lettering {
    static final String FONT = "/com/formdev/flatlaf/fonts/roboto/Roboto-Regular.ttf";

    private static final TrueType ROBOTO = new TrueType(read());

    final Path2D outline = new Path2D.Double();
    final double width;

    /** Takes the size of an em in pixels. */
    Lettering(String text, double size) {
        double x = 0;
        for (int code : text.codePoints().toArray()) {
            int glyph = ROBOTO.glyph(code);
            GlyphVector other = glyph == 0 ? ofSystem(code) : null;
            Shape shape = other == null ? ROBOTO.outline(glyph) : other.getOutline();
            double scale = other == null ? size : size / other.getFont().getSize();
            outline.append(shape.getPathIterator(new AffineTransform(scale, 0, 0, scale, x, 0)), false);
            x += scale
                    * (other == null
                            ? ROBOTO.advance(glyph)
                            : other.getGlyphMetrics(0).getAdvance());
        }
        width = x;
    }

    /** Borrows a character that Roboto lacks. On a machine with no fonts, each JDK fails at that in its own way. */
    private static @Nullable GlyphVector ofSystem(int code) {
        try {
            Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 100);
            return font.canDisplay(code)
                    ? font.createGlyphVector(new FontRenderContext(null, true, true), Character.toChars(code))
                    : null;
        } catch (RuntimeException | LinkageError | InternalError noFont) {
            return null;
        }
    }

    private static byte[] read() {
        try (InputStream in = Objects.requireNonNull(Lettering.class.getResourceAsStream(FONT), FONT)) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            byte[] block = new byte[1 << 16];
            for (int count = in.read(block); count >= 0; count = in.read(block)) {
                bytes.write(block, 0, count);
            }
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
