package sfpdeblur.support;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Named numbers and text that pass, bit for bit, through one line: to a run that resumes, or to another process. */
@Internal
public final class Entries {
    private final Map<String, byte[]> values = new LinkedHashMap<>();

    public static Entries parse(String line) {
        Entries entries = new Entries();
        for (String entry : line.split(" ", -1)) {
            int colon = entry.indexOf(':');
            try {
                entries.values.put(
                        entry.substring(0, colon), Base64.getDecoder().decode(entry.substring(colon + 1)));
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                throw damaged();
            }
        }
        return entries;
    }

    public void put(String key, double... numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Double.BYTES);
        bytes.asDoubleBuffer().put(numbers);
        values.put(key, bytes.array());
    }

    public void putFloats(String key, float[] numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Float.BYTES);
        bytes.asFloatBuffer().put(numbers);
        values.put(key, bytes.array());
    }

    public void put(String key, String text) {
        values.put(key, text.getBytes(StandardCharsets.UTF_8));
    }

    public boolean has(String key) {
        return values.containsKey(key);
    }

    public double[] numbers(String key) {
        double[] numbers = new double[bytes(key).length / Double.BYTES];
        ByteBuffer.wrap(bytes(key)).asDoubleBuffer().get(numbers);
        return numbers;
    }

    public float[] floats(String key) {
        float[] numbers = new float[bytes(key).length / Float.BYTES];
        ByteBuffer.wrap(bytes(key)).asFloatBuffer().get(numbers);
        return numbers;
    }

    public double number(String key) {
        return numbers(key)[0];
    }

    public String text(String key) {
        return new String(bytes(key), StandardCharsets.UTF_8);
    }

    private byte[] bytes(String key) {
        byte[] bytes = values.get(key);
        if (bytes == null) {
            throw damaged();
        }
        return bytes;
    }

    private static BadInputException damaged() {
        return new BadInputException("The record of the unfinished run is damaged: start again with overwrite.");
    }

    public String toLine() {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + ":" + Base64.getEncoder().encodeToString(entry.getValue()))
                .collect(Collectors.joining(" "));
    }
}
