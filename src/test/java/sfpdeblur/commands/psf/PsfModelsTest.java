package sfpdeblur.commands.psf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sfpdeblur.commands.PsfCommand;
import sfpdeblur.commands.options.Option;
import sfpdeblur.commands.options.Options;
import sfpdeblur.image.Voxel;
import sfpdeblur.linear.Shape;
import sfpdeblur.support.Monitor;

/** What every registered model must do. */
class PsfModelsTest {
    static List<String> names() {
        return PsfModels.names();
    }

    @ParameterizedTest
    @MethodSource("names")
    void aModelMakesAPsfFromWhatItsDialogSuggests(String name) {
        Options options = new PsfCommand().options();
        PsfModel model = PsfModels.named(name);
        for (String own : model.options()) {
            Option option = options.get(own);
            // The dialog leaves out a field that is blank.
            if (!option.suggestion().isEmpty()) {
                option.set(option.suggestion());
            }
            assertThat(option.serves(List.of(name))).isTrue();
        }
        assertThat(model.recipe(new ModelValues(options, name, 0), Monitor.SILENT)
                        .psfs(new Shape(64, 64, 1), new Voxel(65, 65, 200), Monitor.SILENT))
                .hasSize(1);
    }

    @ParameterizedTest
    @MethodSource("names")
    void helpAndTheManualNameIt(String name) throws IOException {
        assertThat(new PsfCommand().options().get("psf").help()).contains(name);
        assertThat(Path.of("docs/commands.md")).content().contains("`" + name + "`");
    }

    @Test
    void anOptionServesOnlyThePsfsThatReadIt() {
        assertThat(PsfModels.serves("pinhole", List.of("widefield", "psf.tif"))).isFalse();
        assertThat(PsfModels.serves("pinhole", List.of("widefield", " Confocal")))
                .isTrue();
        assertThat(PsfModels.serves("voxel", List.of("psf.tif"))).isTrue();
        assertThat(PsfModels.serves("voxel", List.of("motion"))).isFalse();
        assertThat(PsfModels.serves("noise", List.of("motion"))).isTrue();
        assertThat(new PsfCommand().options().get("pinhole").help()).contains("For a confocal");
    }
}
