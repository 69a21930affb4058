package sfpdeblur.io.tags;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import java.io.EOFException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sfpdeblur.io.files.FormatException;
import sfpdeblur.support.Internal;

/** The tags of one TIFF page, in plain types. */
@Internal
public final class TiffTags {
    private final Directory directory;

    public TiffTags(Directory directory) {
        this.directory = directory;
    }

    public boolean has(int tag) {
        return directory.getEntryById(tag) != null;
    }

    public int valueCount(int tag) {
        Entry entry = directory.getEntryById(tag);
        return entry == null ? 0 : entry.valueCount();
    }

    /** Returns the values of a tag, or none if it is absent. */
    public long[] numbers(int tag) throws FormatException {
        Object value = value(tag);
        if (value == null || value instanceof long[]) {
            return value == null ? new long[0] : (long[]) value;
        }
        if (value instanceof Number) {
            return new long[] {((Number) value).longValue()};
        }
        if (!(value instanceof int[] || value instanceof short[] || value instanceof byte[])) {
            throw FormatException.damaged("tag " + tag + " does not hold whole numbers");
        }
        long[] numbers = new long[Array.getLength(value)];
        Arrays.setAll(numbers, i -> Array.getLong(value, i));
        return numbers;
    }

    public long number(int tag, long otherwise) throws FormatException {
        long[] numbers = numbers(tag);
        return numbers.length == 0 ? otherwise : numbers[0];
    }

    /** Returns NaN for a tag that is absent. */
    public double fraction(int tag) throws FormatException {
        Object value = value(tag);
        return value instanceof Number ? ((Number) value).doubleValue() : Double.NaN;
    }

    public byte[] bytes(int tag) throws FormatException {
        Object value = value(tag);
        return value instanceof byte[] ? (byte[]) value : new byte[0];
    }

    /** Returns every text under a tag. Some programs write ImageDescription twice. */
    public List<String> texts(int tag) throws FormatException {
        List<String> texts = new ArrayList<>();
        for (Entry entry : directory) {
            if (entry.getIdentifier().equals(tag)) {
                Object value = whole(entry);
                if (value instanceof String[]) {
                    Collections.addAll(texts, (String[]) value);
                } else if (value instanceof String) {
                    texts.add((String) value);
                }
            }
        }
        return texts;
    }

    private @Nullable Object value(int tag) throws FormatException {
        Entry entry = directory.getEntryById(tag);
        return entry == null ? null : whole(entry);
    }

    /** The library gives an exception as the value of a tag that lies past the end of the file. */
    private static Object whole(Entry entry) throws FormatException {
        if (entry.getValue() instanceof EOFException) {
            throw FormatException.truncated();
        }
        return entry.getValue();
    }
}
