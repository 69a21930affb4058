package sfpdeblur.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;

class ChartTest {
    private static final int FIRST_CURVE = 0x0072B2;

    @Test
    void ticksAreRoundAndCoverTheValues() {
        assertThat(new Axis(DoubleStream.of(0.12, 0.31), false, 4, true).ticks())
                .extracting(tick -> tick.label)
                .containsExactly("0.1", "0.15", "0.2", "0.25", "0.3", "0.35");
        assertThat(new Axis(DoubleStream.of(0, 2e-3, 5, Double.NaN), true, 8, true).ticks())
                .extracting(tick -> tick.label)
                .containsExactly("1e-3", "1e-2", "1e-1", "1e0", "1e1");
    }

    @Test
    void aRisingCurveRunsFromLowerLeftToUpperRight() {
        BufferedImage image =
                new Plot("p", "Rise", "x", "y").line("a", new double[] {0, 10}).render();
        assertThat(count(image, FIRST_CURVE, 100, 300, 250, 150)).isPositive();
        assertThat(count(image, FIRST_CURVE, 600, 40, 250, 150)).isPositive();
        assertThat(count(image, FIRST_CURVE, 100, 40, 250, 150)).isZero();
    }

    @Test
    void awkwardValuesStillGiveAPlot() {
        double[][] awkward = {
            {},
            {3},
            {0, 0},
            {Double.NaN, Double.POSITIVE_INFINITY},
            {-1e299, 1e299},
            {1e-320, 2e-320},
            {1e20, 1e20 + 2e4}
        };
        for (double[] values : awkward) {
            Plot plot = new Plot("p", "", "", "").line("a", values).stems("b", values);
            assertThat(count(plot.render(), FIRST_CURVE, 0, 0, 900, 520)).isPositive();
            assertThat(count(plot.logarithmic().render(), FIRST_CURVE, 0, 0, 900, 520))
                    .isPositive();
        }
    }

    @Test
    void aMontageShowsTheMiddleSliceInOneRange() {
        Volume stack = Volumes.of(new Shape(50, 20, 3), (x, y, z) -> 1000 + 200 * z);
        Montage montage = new Montage("m", "Title", 1000, 2000);
        montage.add("grey", stack);
        montage.add("magenta", stack, stack.newZero());
        BufferedImage image = montage.render();
        assertThat(count(image, 0x333333, 0, 56, image.getWidth(), 80)).isEqualTo(200 * 80);
        assertThat(count(image, 0x330033, 0, 56, image.getWidth(), 80)).isEqualTo(200 * 80);
    }

    @Test
    void lettersHaveTheOutlinesThatJavaReadsFromTheFont() throws Exception {
        Font font;
        try (InputStream in = Lettering.class.getResourceAsStream(Lettering.FONT)) {
            font = Font.createFont(Font.TRUETYPE_FONT, in).deriveFont(2048f);
        } catch (IOException | LinkageError | InternalError noFonts) {
            throw new TestAbortedException("Java reads no font on this machine.", noFonts);
        }
        for (char letter :
                "Hamburgefonstiv 0123456789%(),.:;=+-\u2212\u00d7\u00b5\u00e9\u00c5\u03bb\u0416".toCharArray()) {
            GlyphVector expected = font.createGlyphVector(new FontRenderContext(null, true, true), new char[] {letter});
            Lettering ours = new Lettering(String.valueOf(letter), 2048);
            assertThat(ours.width).isCloseTo(expected.getGlyphMetrics(0).getAdvance(), within(1.0));
            Path2D theirs = new Path2D.Double(expected.getOutline());
            int differing = 0;
            for (int i = 0; i < 2500; i++) {
                double x = 0.3 + 37 * (i % 50);
                double y = 500.3 - 49 * Math.floorDiv(i, 50);
                differing += ours.outline.contains(x, y) == theirs.contains(x, y) ? 0 : 1;
            }
            assertThat(differing).as("%s", letter).isLessThan(8);
        }
    }

    @Test
    void aParagraphIsBrokenToFitItsSheet() {
        for (String text : new String[] {"many words ".repeat(40), "x".repeat(400), "\u7d30\u80de".repeat(90)}) {
            Sheet sheet = new Sheet("s", "");
            sheet.paragraph(text, Color.BLACK);
            BufferedImage image = sheet.render();
            assertThat(image.getHeight()).isGreaterThan(60);
            assertThat(count(image, 0xFFFFFF, image.getWidth() - 10, 0, 10, image.getHeight()))
                    .isEqualTo(10L * image.getHeight());
        }
    }

    private static long count(BufferedImage image, int rgb, int x, int y, int width, int height) {
        return Arrays.stream(image.getRGB(x, y, width, height, null, 0, width))
                .filter(pixel -> (pixel & 0xFFFFFF) == rgb)
                .count();
    }
}
