package sfpdeblur.io.metadata;

import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.List;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** Colour tables as ImageJ stores them: 256 reds, then 256 greens, then 256 blues. */
@Internal
public final class Palettes {
    public static final int SIZE = 256;

    private Palettes() {}

    /** Returns the table that rises evenly from black to a colour, given as 0xRRGGBB. */
    public static byte[] ramp(int colour) {
        byte[] table = new byte[3 * SIZE];
        for (int i = 0; i < table.length; i++) {
            table[i] = (byte) ((colour >> (16 - 8 * (i / SIZE)) & 255) * (i % SIZE) / 255);
        }
        return table;
    }

    public static byte[] inverted() {
        byte[] table = new byte[3 * SIZE];
        for (int i = 0; i < table.length; i++) {
            table[i] = (byte) (255 - i % SIZE);
        }
        return table;
    }

    static List<byte[]> redGreenBlue() {
        return Arrays.asList(ramp(0xff0000), ramp(0x00ff00), ramp(0x0000ff));
    }

    public static byte[] of(IndexColorModel model) {
        byte[] table = new byte[3 * SIZE];
        for (int i = 0; i < Math.min(SIZE, model.getMapSize()); i++) {
            table[i] = (byte) model.getRed(i);
            table[SIZE + i] = (byte) model.getGreen(i);
            table[2 * SIZE + i] = (byte) model.getBlue(i);
        }
        return table;
    }

    /** Returns an entry as 0xRRGGBB. */
    public static int colour(byte[] table, int index) {
        return (table[index] & 255) << 16 | (table[SIZE + index] & 255) << 8 | (table[2 * SIZE + index] & 255);
    }

    public static boolean isPlain(byte[] table) {
        return Arrays.equals(table, ramp(0xffffff));
    }

    public static boolean isGrey(byte[] table) {
        for (int i = 0; i < SIZE; i++) {
            if (table[i] != table[SIZE + i] || table[i] != table[2 * SIZE + i]) {
                return false;
            }
        }
        return true;
    }

    /**
     * Tells a look-up table, which only displays the intensities that index it, from the palette of a picture, whose
     * indices mean nothing. A look-up table is a few straight runs of colour; a palette bends at most entries.
     */
    public static boolean isLookUpTable(byte[] table) {
        if (isGrey(table)) {
            return isPlain(table) || Arrays.equals(table, inverted());
        }
        int changes = 0;
        int bends = 0;
        for (int i = 1; i < SIZE - 1; i++) {
            int bend = 0;
            for (int at = i; at < table.length; at += SIZE) {
                bend = Math.max(bend, Math.abs((table[at - 1] & 255) - 2 * (table[at] & 255) + (table[at + 1] & 255)));
            }
            changes += colour(table, i) != colour(table, i - 1) ? 1 : 0;
            bends += bend > 3 ? 1 : 0;
        }
        return changes >= SIZE / 2 && bends < changes / 6;
    }

    /** Replaces each index by its entry's red, green or blue, which are components 0, 1 and 2. */
    public static void expand(Volume indices, byte[] table, int component) {
        indices.map(index -> table[component * SIZE + (int) index] & 255);
    }
}
