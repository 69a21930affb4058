package sfpdeblur.io.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sfpdeblur.linear.DenseVector;
import sfpdeblur.linear.Matrix;
import sfpdeblur.linear.Vector;
import sfpdeblur.support.BadInputException;
import sfpdeblur.support.Monitor;

class NumberFileTest {
    private static final double[][] MATRIX = {{1.5, -2, 0.003}, {4, 5.25, 1234.5}};
    private static final double[] VECTOR = {1.5, -2, 0.003};

    private final List<String> said = new ArrayList<>();
    private final Monitor monitor = new Monitor() {
        @Override
        public void note(String message) {
            said.add(message);
        }

        @Override
        public void warn(String message) {
            said.add(message);
        }
    };

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,-2,0.003\n4,5.25,1234.5\n",
                "1.5,-2,3e-3\r\n4,5.25,1234.5",
                "1.5,-2,.003\r4,5.25,1234.5\r",
                "\ufeff1,5;-2;0,003\n4;5,25;1234,5\n",
                "1,5;-2;3,0E-03\n4;5,25;1.234,5\n",
                "1,5;\u22122;0,003\n4;5,25;1\u202f234,5\n",
                "1.5;-2;0.003\n4;5.25;1'234.5\n",
                "1,5\t-2\t0,003\t\n4\t5,25\t1234,5\t\n",
                "   1.5  -2   0.003\n   4.   5.25 1234.5\n",
                "1,5 -2 0,003\n4 5,25 1234,5\n",
                "1.5, -2,\t0.003\n4, 5.25,\t+1234.5\n",
                "\"1,5\",\"-2\",\"0,003\"\n\"4\",\"5,25\",\"1234,5\"\n",
                "1.5,-2,0.003\n4,5.25,\"1,234.5\"\n",
                "sep=;\n1,5;-2;0,003\n4;5,25;1234,5\n",
                "Run 7; matrix, 2024\n\n,,\na,b,c\n1.5,-2,0.003\n,,\n\n4,5.25,1234.5\n\n",
                "2024 sensing matrix\n1.5,-2,0.003\n4,5.25,1234.5\n",
                "\"two\nlines\",b,c\n1.5,-2,0.003\n4,5.25,1234.5\n",
                "# saved by a script\n1.5 -2 0.003\n4 5.25 1234.5\n# end\n",
                ",0,1,2\n0,1.5,-2,0.003\n1,4,5.25,1234.5\n",
                "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1.5,-2,0.003\n\"2\",4,5.25,1234.5\n",
                "name;a;b;c\nfirst;1,5;-2;0,003\nsecond;4;5,25;1234,5\n",
                "1.5,-2,0.003,ok\n4,5.25,1234.5,\"late, dim\"\n",
                "1.5,-2,0.003,checked,by,a,second,run\n4,5.25,1234.5\n",
                "a,b,c,day\n1.5,-2,0.003,2024-01-31\n4,5.25,1234.5,2024-02-01\n",
                ",0,1,2,label\n0,1.5,-2,0.003,x\n1,4,5.25,1234.5,y\n",
                ",0,1,2\n7,1.5,-2,0.003\n3,4,5.25,1234.5\n",
                "sensor,0,1,2\n0,1.5,-2,0.003\n1,4,5.25,1234.5\n",
                "id,a,b,c\n1,1.5,-2,0.003\n2,4,5.25,1234.5\n",
                "\"V1\" \"V2\" \"V3\"\n1 1.5 -2 0.003\n2 4 5.25 1234.5\n",
                ",1.5,-2,0.003,\n,4,5.25,1234.5,\n"
            })
    void readsAMatrixHoweverItWasSaved(String text) throws IOException {
        assertThat(rowsOf(readMatrix(file(text)))).isDeepEqualTo(MATRIX);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM", "windows-1252"})
    void readsAnyEncoding(String charset) throws IOException {
        byte[] bytes = "Größe µ\r\n1,5\t-2\t0,003\r\n4\t5,25\t1234,5\r\n".getBytes(Charset.forName(charset));
        assertThat(rowsOf(readMatrix(Files.write(folder.resolve("a.txt"), bytes))))
                .isDeepEqualTo(MATRIX);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5\n-2\n0.003\n",
                "1.5,-2,0.003",
                "y\r\n1,5\r\n-2\r\n\r\n0,003\r\n",
                "Messung, Volt\n1,5\n-2\n3,0E-03\n",
                "1,5;-2;0,003\n",
                "1,5;\n-2;\n0,003;\n",
                "\"1,5\"\n-2\n\"0,003\"\n",
                "y,1.5,-2,0.003\n",
                "0\n1.5\n-2\n0.003\n",
                "0,1,2\n1.5,-2,0.003\n",
                "1.5,a\n-2,b\n0.003,c\n",
                "y1,y2,y3\n1.5,-2,0.003\n",
                ",0\n0,1.5\n1,-2\n2,0.003\n"
            })
    void readsAVectorAsARowOrAColumn(String text) throws IOException {
        assertThat(DenseVector.entriesOf(readVector(file(text), 3))).containsExactly(VECTOR);
    }

    @Test
    void theSizeTellsADecimalCommaFromASeparator() throws IOException {
        assertThat(DenseVector.entriesOf(readVector(file("1,5"), 1))).containsExactly(1.5);
        assertThat(DenseVector.entriesOf(readVector(file("1,5"), 2))).containsExactly(1, 5);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of("a,b\n1,2\n\n3\n4,5\n", "line 4: it has 1 value and line 2 has 2"),
                Arguments.of("1,2\n3,4,5\n6,7,8\n", "line 1: it has 2 values"),
                Arguments.of("1,2,3\n4,,6\n", "line 2: an empty cell"),
                Arguments.of(",2.5,3\n4,5,6\n", "line 1: an empty cell"),
                Arguments.of("1.2x,2,3\n4,5,6\n", "line 1: '1.2x'"),
                Arguments.of("1,oops\n4,5\n6,7\n", "line 1: 'oops'"),
                Arguments.of("NaN,NaN\n4,5\n", "line 1: 'NaN'"),
                Arguments.of("1,2\n#DIV/0!,5\n", "line 2: '#DIV/0!'"),
                Arguments.of("1,2\n3,4\nTotal,6\n", "line 3: 'Total'"),
                Arguments.of("1,2,ok\n3,4,ok\n5,6,7\n", "line 3: column 3 has '7' here and words"),
                Arguments.of("1,2,3 V\n3,4,5 V\n", "line 1: '3 V'"),
                Arguments.of("1,2,True\n3,4,False\n", "line 1: 'True'"),
                Arguments.of("1,2\n3,1e999\n", "line 2: a number is too large"),
                Arguments.of("1,5;2\n3;4.5\n", "line 2: '4.5' has another decimal mark"),
                Arguments.of("0,5;2\n3;1.234\n", "line 2: '1.234' may have decimals or thousands"),
                Arguments.of("5;2\n3;1.234\n", "line 2: '1.234' may have decimals or thousands"),
                Arguments.of("1\t2\n3\t1,234\n", "line 2: '1,234' may have decimals or thousands"),
                Arguments.of("1,05,2,5\n3,25,4,5\n", "line 1: '05' looks like the decimals"),
                Arguments.of("1,2\n\"3,4\n", "line 2: a quotation mark"),
                Arguments.of("a,b\n", "holds no numbers"),
                Arguments.of("", "holds no numbers"),
                Arguments.of("PK\u0003\u0004sheet", "Save the sheet as CSV"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void refusesWithTheLine(String text, String message) throws IOException {
        Path file = file(text);
        assertThatThrownBy(() -> readMatrix(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesAVectorOfAnotherShape() throws IOException {
        Path wide = file("1.5,2\n3,4.5\n");
        assertThatThrownBy(() -> readVector(wide, 4)).hasMessageContaining("one row or one column");
        Path indexed = file("1,7\n2,9\n3,4\n4,4\n5,0\n");
        assertThatThrownBy(() -> readVector(indexed, 5)).hasMessageContaining("an index and a value");
        Path brief = file("1\n2\n");
        assertThatThrownBy(() -> readVector(brief, 3)).hasMessageContaining("calls for 3");
        assertThatThrownBy(() -> readVector(folder.resolve("none"), 3)).hasMessageContaining("no such file");
    }

    @Test
    void namesAFirstNumberThatPassedForAHeader() throws IOException {
        Path file = file("(3.9)\n1\n2\n");
        assertThatThrownBy(() -> readVector(file, 3)).hasMessageContaining("line 1: '(3.9)' is not a number");
    }

    @Test
    void writesPlainLinesThatReadBackExactly() throws IOException {
        double[] values = {0, -0.0, Math.PI, -1e-300, 1.234};
        Path file = folder.resolve("x.csv");
        NumberFile.write(file, DenseVector.of(values), false);
        assertThat(Files.readString(file)).isEqualTo("0\n0\n3.141592653589793\n-1.0E-300\n1.234\n");
        assertThat(readVector(file, 5).distance(DenseVector.of(values))).isZero();
        assertThatThrownBy(() -> NumberFile.write(file, DenseVector.of(1), false))
                .hasMessageContaining("exists");
    }

    @Test
    void damagedFilesAreReadOrRefusedInOneLine() throws IOException {
        Random random = new Random(1);
        byte[] alphabet = "0123456789.,;\t\n\r \"'-+eE#|=x\0é".getBytes(UTF_8);
        String[] seeds = {"t\n1.5,-2,3\n4,5,6\n", "1,5;2\r\n3;4,5\r\n", "1,5\n2\n", ",0\n0,1.5\n", "sep=;\n1"};
        int refused = 0;
        int runs = 1500;
        for (int run = 0; run < runs; run++) {
            byte[] bytes = seeds[run % seeds.length].getBytes(UTF_8);
            for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
                bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
            }
            Path file = Files.write(folder.resolve("fuzz"), bytes);
            try {
                long size = run % 2 == 0
                        ? readMatrix(file).rowCount()
                        : readVector(file, 2).size();
                assertThat(size).isPositive();
            } catch (BadInputException e) {
                assertThat(e.getMessage()).contains("fuzz").doesNotContain("\n");
                refused++;
            }
        }
        assertThat(refused).isStrictlyBetween(0, runs);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0\n7.0\n8.0\n", "7\n8\n", "y\n7\n8\n", ",0\n0,7\n1,8\n"})
    void readsWhatPandasWritesAndSaysWhatItLeftOut(String y) throws IOException {
        LinearSystem system = system("0,1,2,label\n1.5,-2.0,0.003,a\n4.0,5.25,1234.5,b\n", y);
        assertThat(rowsOf(system.a)).isDeepEqualTo(MATRIX);
        assertThat(DenseVector.entriesOf(system.y)).containsExactly(7, 8);
        assertThat(said.get(0)).endsWith("read 2 x 3 numbers, and left out line 1 (header), column 4 (text).");
        assertThat(said).hasSize(y.startsWith("7") ? 1 : 2);
    }

    @Test
    void aFirstRowThatCountsUpIsDataWhereTheLengthsSaySo() throws IOException {
        assertThat(system("0,1\n1,0\n", "3\n2\n").a.rowCount()).isEqualTo(2);
        assertThat(said).isEmpty();
        assertThat(system("0,1\n1,0\n", "0\n2\n").a.rowCount()).isEqualTo(2);
        assertThat(said).singleElement().asString().contains("were read as data", "header=False");
        assertThat(system("0,1,2,3,4\n1,0,0,1,1\n", "0\n2\n").a.rowCount()).isEqualTo(1);
        assertThatThrownBy(() -> system("0,1,2,3,4\n0.5,1,2,3,4\n", "3\n2\n"))
                .hasMessageContaining("line 1: it may number the columns");
    }

    @Test
    void warnsOfAnIndexThatHasNoHeader() throws IOException {
        assertThat(system("0,2.5\n1,3.5\n2,1.5\n3,0.5\n4,1.5\n", "1 2 3 4 5").a.columnCount())
                .isEqualTo(2);
        assertThat(said).singleElement().asString().contains("column 1 counts the rows");
    }

    private LinearSystem system(String a, String y) throws IOException {
        return LinearSystem.read(file(a), file(y), monitor);
    }

    private static Matrix readMatrix(Path file) {
        return Matrix.of(new NumberGrid(file, NumberText.read(file), false).values());
    }

    private Vector readVector(Path file, int size) {
        return NumberFile.readVector(file, size, monitor);
    }

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "numbers", ".csv"), text);
    }

    private static double[][] rowsOf(Matrix a) {
        return IntStream.range(0, a.rowCount())
                .mapToObj(i -> IntStream.range(0, a.columnCount())
                        .mapToDouble(j -> a.get(i, j))
                        .toArray())
                .toArray(double[][]::new);
    }
}
