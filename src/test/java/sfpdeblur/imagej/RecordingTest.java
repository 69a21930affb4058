package sfpdeblur.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.macro.Interpreter;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import sfpdeblur.commands.options.MacroText;

/** Titles stay text on their way through the recorder and ImageJ's own interpreter. */
class RecordingTest {
    @Property(seed = "1", tries = 300)
    void anyTitleComesBack(
            @ForAll
                    @StringLength(min = 1, max = 8)
                    @Chars({'1', ' ', '[', ']', '\'', '"', '\\', '&', '=', ';', '\n', 'µ', 'λ'})
                    String title) {
        String literal = Recording.literal(title, true, false);
        assertThat(literal).matches("[ -~]+");
        String recorded = literal.contains(" ") ? "[" + literal + "]" : literal;
        String options = new Interpreter().run("text = \"psf=" + recorded + " fuse\"; return text;", "");
        assertThat(MacroText.parse(options, name -> ""))
                .containsEntry("psf", title)
                .hasSize(2);
    }
}
