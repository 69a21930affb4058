package sfpdeblur.chart;

import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/**
 * The outlines in a TrueType file, in ems, with y downwards from the baseline. Java's own reader fails on a machine that
 * has no fontconfig or no installed font, even when it is handed the file. This one reads only what the bundled font
 * uses: a character map of format 4, and parts of a glyph that are moved or scaled.
 */
final class TrueType {
    // The flags of a point. Those for y are twice those for x.
    private static final int ON_CURVE = 1;
    private static final int SHORT_X = 2;
    private static final int REPEATS = 8;
    private static final int SAME_X = 16;
    // The flags of a part.
    private static final int WORDS = 1;
    private static final int ONE_SCALE = 8;
    private static final int MORE = 32;
    private static final int TWO_SCALES = 64;

    private final ByteBuffer file;
    private final Map<String, Integer> tables = new HashMap<>();
    private final Map<Integer, Integer> glyphs = new HashMap<>();
    private final double em;

    TrueType(byte[] bytes) {
        file = ByteBuffer.wrap(bytes);
        for (int i = 0; i < file.getChar(4); i++) {
            tables.put(new String(bytes, 12 + 16 * i, 4, StandardCharsets.US_ASCII), file.getInt(20 + 16 * i));
        }
        em = file.getChar(table("head") + 18);
        for (int i = 0; glyphs.isEmpty() && i < file.getChar(table("cmap") + 2); i++) {
            int map = table("cmap") + file.getInt(table("cmap") + 8 + 8 * i);
            if (file.getChar(map) == 4) {
                readCharacters(map);
            }
        }
    }

    private int table(String tag) {
        return tables.getOrDefault(tag, -1);
    }

    /** Four arrays follow one another: each segment's end, start, delta and offset. */
    private void readCharacters(int map) {
        int length = file.getChar(map + 6);
        for (int end = map + 14; end < map + 14 + length; end += 2) {
            int first = file.getChar(end + 2 + length);
            int delta = file.getChar(end + 2 + 2 * length);
            int offset = end + 2 + 3 * length;
            int jump = file.getChar(offset);
            for (int code = first; code <= file.getChar(end); code++) {
                int listed = jump == 0 ? code : file.getChar(offset + jump + 2 * (code - first));
                glyphs.put(code, listed == 0 ? 0 : (listed + delta) & 0xFFFF);
            }
        }
    }

    /** Returns a character's glyph, or 0, the empty box, if it has none. */
    int glyph(int codePoint) {
        return glyphs.getOrDefault(codePoint, 0);
    }

    double advance(int glyph) {
        return file.getChar(table("hmtx") + 4 * Math.min(glyph, file.getChar(table("hhea") + 34) - 1)) / em;
    }

    Path2D outline(int glyph) {
        if (start(glyph) == start(glyph + 1)) {
            return new Path2D.Double();
        }
        int at = table("glyf") + start(glyph);
        ByteBuffer in = file.duplicate();
        // Java 8 has this method only in the superclass.
        ((Buffer) in).position(at + 10);
        return file.getShort(at) < 0 ? parts(in) : contours(in, file.getShort(at));
    }

    private int start(int glyph) {
        boolean words = file.getShort(table("head") + 50) == 0;
        return words ? 2 * file.getChar(table("loca") + 2 * glyph) : file.getInt(table("loca") + 4 * glyph);
    }

    private Path2D parts(ByteBuffer in) {
        Path2D path = new Path2D.Double();
        int flags;
        do {
            flags = in.getChar();
            Path2D part = outline(in.getChar());
            double x = (flags & WORDS) != 0 ? in.getShort() : in.get();
            double y = (flags & WORDS) != 0 ? in.getShort() : in.get();
            double across = (flags & (ONE_SCALE | TWO_SCALES)) != 0 ? in.getShort() / 16384.0 : 1;
            double up = (flags & TWO_SCALES) != 0 ? in.getShort() / 16384.0 : across;
            path.append(part.getPathIterator(new AffineTransform(across, 0, 0, up, x / em, -y / em)), false);
        } while ((flags & MORE) != 0);
        return path;
    }

    private Path2D contours(ByteBuffer in, int count) {
        int[] ends = new int[count + 1];
        for (int i = 1; i <= count; i++) {
            ends[i] = in.getChar() + 1;
        }
        byte[] hints = new byte[in.getChar()];
        in.get(hints);
        int[] flags = new int[ends[count]];
        for (int i = 0; i < flags.length; ) {
            int flag = in.get();
            for (int more = (flag & REPEATS) != 0 ? in.get() & 0xFF : 0; more >= 0; more--) {
                flags[i++] = flag;
            }
        }
        double[] x = coordinates(in, flags, 1, 1 / em);
        double[] y = coordinates(in, flags, 2, -1 / em);
        Path2D path = new Path2D.Double();
        for (int contour = 0; contour < count; contour++) {
            int first = ends[contour];
            int last = ends[contour + 1] - 1;
            path.moveTo(joint(x, flags, last, first), joint(y, flags, last, first));
            for (int i = first; i <= last; i++) {
                int next = i == last ? first : i + 1;
                path.quadTo(x[i], y[i], joint(x, flags, i, next), joint(y, flags, i, next));
            }
            path.closePath();
        }
        return path;
    }

    /** Returns where the curve passes between two points: at one that lies on it, or else half-way. */
    private static double joint(double[] along, int[] flags, int point, int next) {
        if ((flags[point] & ON_CURVE) != 0) {
            return along[point];
        }
        return (flags[next] & ON_CURVE) != 0 ? along[next] : (along[point] + along[next]) / 2;
    }

    private static double[] coordinates(ByteBuffer in, int[] flags, int bit, double scale) {
        double[] values = new double[flags.length];
        int value = 0;
        for (int i = 0; i < flags.length; i++) {
            boolean same = (flags[i] & (SAME_X * bit)) != 0;
            if ((flags[i] & (SHORT_X * bit)) != 0) {
                value += (same ? 1 : -1) * (in.get() & 0xFF);
            } else if (!same) {
                value += in.getShort();
            }
            values[i] = scale * value;
        }
        return values;
    }
}
