package sfpdeblur.io.csv;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import sfpdeblur.io.files.FileFailures;

/** The text of a file of numbers, whatever its encoding, with each line ended by a line feed. */
final class NumberText {
    /** The text, its cells and its numbers are in memory at once. */
    private static final int BYTES_PER_BYTE = 12;

    private static final long LARGEST = 1L << 30;
    private static final Pattern LINE_END = Pattern.compile("\r\n?|[\u0085\u2028\u2029]");
    /** Byte-order marks, zero-width spaces, marks of direction, and the end-of-file mark of DOS. */
    private static final Pattern INVISIBLE = Pattern.compile("[\ufeff\u200b\u200e\u200f\u001a]");

    private NumberText() {}

    static String read(Path file) {
        if (Files.isDirectory(file)) {
            throw FileFailures.refusal("Cannot read " + file + ": it is a folder. Give a CSV file.");
        }
        byte[] bytes;
        try {
            long most = Math.min(LARGEST, Runtime.getRuntime().maxMemory() / BYTES_PER_BYTE);
            if (Files.size(file) > most) {
                throw FileFailures.refusal("Cannot read " + file + ": it is over " + (most >> 20) + " MB. "
                        + (most < LARGEST ? "Give Java more memory." : "Save it with fewer digits."));
            }
            bytes = Files.readAllBytes(file);
        } catch (IOException e) {
            throw FileFailures.reading(file, e);
        }
        String text = decode(bytes);
        if (text.indexOf(0) >= 0 || text.startsWith("PK\u0003\u0004")) {
            throw FileFailures.refusal("Cannot read " + file + ": it is not text. Save the sheet as CSV.");
        }
        return LINE_END.matcher(INVISIBLE.matcher(text).replaceAll("")).replaceAll("\n");
    }

    /** Digits are ASCII in every code page, so a wrong guess among those can garble only a header. */
    private static String decode(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return new String(bytes, Charset.forName("UTF-32"));
        }
        if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        int[] zeros = new int[2];
        for (int i = 0; i < bytes.length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > bytes.length / 4) {
            return new String(bytes, zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || (bytes[i] & 255) != mark[i]) {
                return false;
            }
        }
        return true;
    }
}
