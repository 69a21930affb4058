package sfpdeblur.restore.diagnosis;

import java.awt.image.BufferedImage;
import java.util.function.IntUnaryOperator;

/** The colours of values, as 0xRRGGBB. */
final class Shades {
    /** For a pixel of which nothing is known. No scale holds it. */
    static final int BLANK = 0x8FA68F;

    /** Brewer's scale from blue to red, which the colour-blind can read. Its middle is wide, for the noise. */
    private static final int[] DIVERGING = {
        0x053061, 0x2166AC, 0x67A9CF, 0xD1E5F0, 0xFFFFFF, 0xFDDBC7, 0xEF8A62, 0xB2182B, 0x67001F
    };

    private Shades() {}

    /** Returns the grey of a share from 0 to 1, raised to a power. */
    static int grey(double share, double power) {
        return Double.isNaN(share) ? BLANK : 0x010101 * (int) Math.round(255 * Math.pow(clamp(share), power));
    }

    /** Returns blue for 0, white for a half and red for 1. */
    static int diverging(double share) {
        if (Double.isNaN(share)) {
            return BLANK;
        }
        double place = clamp(share) * (DIVERGING.length - 1);
        int below = Math.min(DIVERGING.length - 2, (int) place);
        return mixed(DIVERGING[below], DIVERGING[below + 1], place - below);
    }

    static int mixed(int from, int to, double share) {
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            rgb |= (int) Math.round((1 - share) * ((from >> shift) & 0xFF) + share * ((to >> shift) & 0xFF)) << shift;
        }
        return rgb;
    }

    /** Returns an image from the colour of each pixel, counted along the rows. */
    static BufferedImage image(int width, int height, IntUnaryOperator colours) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < width * height; i++) {
            image.setRGB(i % width, i / width, colours.applyAsInt(i));
        }
        return image;
    }

    private static double clamp(double share) {
        return Math.max(0, Math.min(1, share));
    }
}
