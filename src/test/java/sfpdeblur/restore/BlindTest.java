package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import sfpdeblur.blur.Psf;
import sfpdeblur.estimate.BlindSource;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.restore.Shots.Result;

/** Photographs that are restored without being told their blur. */
class BlindTest {
    /** Returns overlapping discs of many sizes and greys, which have a photograph's edges and spectrum. */
    private static Volume leaves(int width, int height) {
        Random random = new Random(2);
        Volume scene = new Volume(new Shape(width, height, 1));
        for (int i = 0; i < width * height / 25; i++) {
            double radius = 2.5 / Math.sqrt(0.004 + random.nextDouble());
            Region centre = new Region(random.nextInt(width), random.nextInt(height), 0, new Shape(1, 1, 1));
            float grey = 30 + 190 * random.nextFloat();
            Region box = centre.grown(axis -> (int) radius + 1, scene.shape());
            for (int y = box.y; y < box.end(1); y++) {
                for (int x = box.x; x < box.end(0); x++) {
                    double cover = Math.max(0, Math.min(1, radius + 0.5 - Math.hypot(x - centre.x, y - centre.y)));
                    scene.row(y)[x] += (float) (cover * (grey - scene.row(y)[x]));
                }
            }
        }
        return scene;
    }

    private static Result blind(Volume blurred) {
        Job job = Job.from(List.of(Shots.floats(blurred)), List.of(List.of(new BlindSource(31))));
        return Shots.restore(job, Settings.defaults());
    }

    private static double found(Psf psf, String word) {
        Result result = blind(Shots.shoot(leaves(170, 170), psf, 1, 1).blurred());
        String note = result.messages().stream()
                .filter(message -> message.contains(word + "="))
                .findFirst()
                .orElseThrow();
        return Double.parseDouble(note.replaceAll(".*" + word + "=([\\d.]*\\d).*", "$1"));
    }

    @Test
    void namesAModelWithItsNumbers() {
        assertThat(found(Psf.motion(13, 115), "length")).isCloseTo(13, within(0.6));
        assertThat(found(Psf.motion(13, 115), "angle")).isCloseTo(115, within(2.0));
        assertThat(found(Psf.disk(4.3), "radius")).isCloseTo(4.3, within(0.15));
        assertThat(found(Psf.gaussian(2), "sigma")).isCloseTo(2, within(0.3));
    }

    @Test
    void findsStraightMotionInLinesOfEvenStrokes() {
        Random random = new Random(3);
        boolean[] inked = new boolean[200 * 200];
        for (int i = 0; i < inked.length; i++) {
            inked[i] = random.nextInt(5) < 3;
        }
        Volume page = Volumes.of(new Shape(200, 200, 1), (x, y, z) -> {
            boolean stem = x % 5 < 2 && inked[y / 20 * 200 + x / 5];
            boolean bar = y % 20 % 5 == 0 && inked[(100 + y / 5) * 200 + x / 7];
            return y % 20 < 11 && (stem || bar) ? 30 : 225;
        });
        assertThat(blind(Shots.shoot(page, Psf.motion(13, 70), 2, 1).blurred()).messages())
                .anyMatch(message -> message.matches(".*motion length=1[23]\\S* angle=(69|70).*"));
    }

    @Test
    void undoesACurvedShake() {
        // A parabola, placed so that its centroid is the origin.
        Psf shake = Psf.of(Volumes.of(
                new Shape(17, 17, 1),
                (x, y, z) -> Math.abs(x - 8) > 6 ? 0 : Math.max(0, 1 - Math.abs(y - 6 - Math.pow(x - 8, 2) / 7))));
        Shots.Shot shot = Shots.shoot(leaves(190, 190), shake, 1, 1);
        double error = blind(shot.blurred()).pixels().distance(shot.sharp());
        assertThat(20 * Math.log10(shot.blurred().distance(shot.sharp()) / error))
                .isGreaterThan(6);
    }

    @Test
    void leavesASharpPhotographAlone() {
        Volume face = Shots.face();
        Result result = blind(face);
        assertThat(result.messages()).anyMatch(message -> message.contains("no blur"));
        assertThat(result.pixels().distance(face)).isLessThan(0.2 * Math.sqrt((double) face.size()));
    }

    @Test
    void saysThatATinyImageShowsNoBlur() {
        assertThat(blind(leaves(20, 20)).messages()).anyMatch(message -> message.contains("too small"));
    }

    @Test
    void warnsWhereTheBlurDiffersAcrossThePhotograph() {
        Volume scene = leaves(400, 160);
        Volume both = new Volume(new Shape(2 * 388, 148, 1));
        for (int half = 0; half < 2; half++) {
            Volume part =
                    Shots.shoot(scene, Psf.motion(11, 45 + 90 * half), 1, half).blurred();
            both.copy(part, new Region(0, 0, 0, new Shape(388, 148, 1)), 388 * half, 0, 0);
        }
        assertThat(blind(both).messages())
                .anyMatch(message -> message.contains("differs") || message.contains("unsure"));
    }
}
