package sfpdeblur.commands.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import sfpdeblur.support.BadInputException;

/** The syntax of a macro's options. */
class MacroTextTest {
    @Test
    void readsWhatImageJWrites() {
        assertThat(parse(" PSF=[my [2] psf.tif] fuse  tuning=sigma=0.1,mu=0.2 table='a b' length=&n "))
                .isEqualTo(Map.of(
                        "psf",
                        "my [2] psf.tif",
                        "fuse",
                        "true",
                        "tuning",
                        "sigma=0.1,mu=0.2",
                        "table",
                        "a b",
                        "length",
                        "<n>"));
    }

    @Test
    void findsNoKeyInsideAValue() {
        assertThat(parse("psf=[noise=5 fuse] wavelength=520")).containsOnlyKeys("psf", "wavelength");
    }

    @Test
    void takesALoneBracketInATitle() {
        assertThat(parse("psf=[a]b c] reference=[d[e] fuse"))
                .isEqualTo(Map.of("psf", "a]b c", "reference", "d[e", "fuse", "true"));
    }

    @Test
    void refusesWhatItCannotBeSureOf() {
        assertThatThrownBy(() -> parse("noise=1 noise=2")).hasMessageContaining("twice");
        assertThatThrownBy(() -> parse("psf=[a b")).hasMessageContaining("closing bracket");
        assertThatThrownBy(() -> parse("psf='a b")).hasMessageContaining("closing quote");
    }

    @Property(seed = "1")
    void givesBackEveryValue(
            @ForAll @StringLength(max = 9) @Chars({'a', ' ', '[', ']', '\'', '&', '=', '\n'}) String value) {
        assertThat(parse("psf=" + MacroText.quote(value) + " table=[x y]"))
                .isEqualTo(Map.of("psf", value, "table", "x y"));
    }

    @Property(seed = "2")
    void readsOrRefusesAnything(
            @ForAll @StringLength(max = 12) @Chars({'a', ' ', '[', ']', '\'', '&', '='}) String text) {
        Throwable thrown = catchThrowable(() -> parse(text));
        assertThat(thrown == null || thrown instanceof BadInputException).isTrue();
    }

    private static Map<String, String> parse(String text) {
        return MacroText.parse(text, name -> "<" + name + ">");
    }
}
