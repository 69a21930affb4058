package sfpdeblur.io.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sfpdeblur.support.Table;

/** CSV as a spreadsheet and a script will read it. */
class TableFilesTest {
    @TempDir
    Path folder;

    @Test
    void namesStayTextAndNumbersStayNumbersInAnyLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            TableFiles.write(
                    table("=1+1", "+a", "-b", "@c", "\t=d", "e,\"f\"", "\u7d30"), folder.resolve("t.csv"), false);
            assertThat(TableFiles.format(table("a\nb")).lines())
                    .containsExactly("Image  Frame     SNR", "a b     1000  -1.235");
        } finally {
            Locale.setDefault(before);
        }
        assertThat(folder.resolve("t.csv")).content(StandardCharsets.UTF_8).isEqualTo("""
                Image,Frame,SNR
                '=1+1,1000,-1.23456789
                '+a,1000,-1.23456789
                '-b,1000,-1.23456789
                '@c,1000,-1.23456789
                '\t=d,1000,-1.23456789
                "e,""f""\",1000,-1.23456789
                \u7d30,1000,-1.23456789
                """);
    }

    @Test
    void readsBackWhatItWrote() {
        String[] names = {"=a", "'=a", "'b", "007", "1e3", "-5", "two\nlines", " c "};
        TableFiles.write(table(names), folder.resolve("t.csv"), false);
        Table read = TableFiles.read(folder.resolve("t.csv"));
        assertThat(read.rows().stream().map(row -> row.get("Image"))).containsExactly((Object[]) names);
        assertThat(read.rows().get(0)).containsEntry("Frame", 1000.0).containsEntry("SNR", -1.23456789);
    }

    private static Table table(String... names) {
        Table table = new Table();
        for (String name : names) {
            Map<String, Object> row = new LinkedHashMap<>();
            row.put("Image", name);
            row.put("Frame", 1000);
            row.put("SNR", -1.23456789);
            table.add(row);
        }
        return table;
    }
}
