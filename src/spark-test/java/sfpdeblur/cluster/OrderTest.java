package sfpdeblur.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sfpdeblur.commands.DeblurCommand;
import sfpdeblur.commands.options.Option;
import sfpdeblur.commands.psf.PsfModels;

class OrderTest {
    @Test
    void pathsBecomeAbsoluteAndOtherValuesStay() {
        Order order =
                Order.of("--overwrite", "in.tif", "--output=a=b.zarr", "--psf", "red.tif,disk", "--tuning", "mu=0.1");
        assertThat(order.get("output")).isEqualTo(new File("a=b.zarr").getAbsolutePath());
        assertThat(order.get("psf")).isEqualTo(new File("red.tif").getAbsolutePath() + ",disk");
        assertThat(order.get("tuning")).isEqualTo("mu=0.1");
    }

    @Test
    void everyDeclaredFileBecomesAbsolute() {
        assertThat(new DeblurCommand().options().all())
                .filteredOn(option -> !option.isArgument()
                        && !List.of(Option.Kind.TEXT, Option.Kind.WORDS, Option.Kind.FLAG)
                                .contains(option.kind()))
                .map(Option::name)
                .contains("output", "reference", "table", "psf")
                .allSatisfy(name -> assertThat(Order.of("--" + name, "a.tif").get(name))
                        .isEqualTo(new File("a.tif").getAbsolutePath()));
    }

    @Test
    void noModelIsTakenForAFile() {
        String models = String.join(",", PsfModels.names());
        assertThat(Order.of("--psf", models).get("psf")).isEqualTo(models);
    }

    @Test
    void aCommaInAPsfsNameDoesNotSplitIt(@TempDir Path folder) throws IOException {
        String psf = Files.createFile(folder.resolve("beads, day 2.tif")).toString();
        assertThat(Order.of("--psf", psf + "," + psf).get("psf")).isEqualTo(psf + "," + psf);
    }

    @Test
    void aLimitReplacesAuto() {
        Order order = Order.of("in.tif", "--memory", "auto");
        assertThat(order.leavesOpen("memory")).isTrue();
        assertThat(order.with("memory", "2g").get("memory")).isEqualTo("2g");
    }
}
