package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static sfpdeblur.restore.Shots.method;
import static sfpdeblur.restore.Shots.restore;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Volume;
import sfpdeblur.restore.Shots.Shot;

class RepairOptionTest {
    @ParameterizedTest
    @CsvSource({"auto, AUTO, true", "auto, NONE, false", "richardson-lucy, AUTO, false", "richardson-lucy, ALWAYS, true"
    })
    void aHotPixelIsGoneOnlyWhenTheOptionSaysSo(String name, Repair repair, boolean gone) {
        Shot shot = Shots.shoot(Shots.face(), Psf.gaussian(1.5), 1, 1);
        shot.blurred().row(50)[60] = 20000;
        Volume result =
                restore(shot.job(), method(name).repair(repair).iterations(3)).pixels();
        assertThat(result.row(50)[60] < 255).isEqualTo(gone);
    }
}
