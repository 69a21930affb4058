package sfpdeblur.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import sfpdeblur.blur.DirectSum;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Vector;
import sfpdeblur.linear.Volume;
import sfpdeblur.methods.Solution;
import sfpdeblur.methods.Solver;
import sfpdeblur.methods.SplitProblem;
import sfpdeblur.prior.Priors;
import sfpdeblur.restore.Shots.Shot;
import sfpdeblur.sets.Ball;
import sfpdeblur.sets.Box;
import sfpdeblur.sets.ConvexSet;
import sfpdeblur.support.BadInputException;

class BlurOperatorTest {
    private static final Psf MOTION = Psf.motion(15, 30);

    private static Img<FloatType> example(Img<FloatType> blurred) {
        // From the manual
        double noise = 2;
        BlurOperator blur = BlurOperator.of(Psf.motion(15, 30), blurred, Boundary.OPEN);
        Vector y = blur.toOutput(blurred);
        double radius = 0.95 * noise * Math.sqrt((double) y.size());
        ConvexSet c = Priors.of("tv").within(new Box(0, 255), noise);
        SplitProblem problem = new SplitProblem(c, blur, new Ball(y, radius));
        Solver solver = Solver.of("three-step").slack(0.01 * radius).iterations(100);
        Solution solution = solver.solve(problem, blur.toInput(blurred));
        Img<FloatType> restored = blur.toImage(solution.x());
        // From the manual
        return restored;
    }

    private static Img<FloatType> image(Volume plane) {
        float[] pixels = new float[(int) plane.size()];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = (float) plane.get(i);
        }
        return ArrayImgs.floats(pixels, plane.shape().width, plane.shape().height);
    }

    @Test
    void theManualsExampleRestoresAnImage() throws IOException {
        String source = Files.readString(Path.of("src/test/java/sfpdeblur/restore/BlurOperatorTest.java"));
        String lines = source.split("// From the manual\\R", -1)[1].replaceAll("(?m)^ {8}", "");
        assertThat(Files.readString(Path.of("docs/java.md"))).contains(lines.strip());

        Shot shot = Shots.shoot(Shots.face(), MOTION, 2, 1);
        Img<FloatType> restored = example(image(shot.blurred()));
        Vector pixels = BlurOperator.of(MOTION, restored, Boundary.OPEN).toOutput(restored);
        assertThat(pixels.distance(shot.sharp()))
                .isLessThan(0.7 * shot.blurred().distance(shot.sharp()));
    }

    @Test
    void itBlursAsTheDirectSumDoesAndHasItsAdjoint() {
        Volume face = Shots.face();
        Img<FloatType> sharp = image(face);
        for (Boundary boundary : Boundary.values()) {
            BlurOperator blur = BlurOperator.of(MOTION, sharp, boundary);
            Vector x = blur.toInput(sharp);
            assertThat(blur.toOutput(blur.toImage(x)).distance(face)).isZero();
            Vector ax = blur.newOutput();
            Vector back = blur.newInput();
            blur.apply(x, ax);
            blur.applyAdjoint(face, back);
            assertThat(ax.dot(face) / x.dot(back)).isCloseTo(1, within(1e-5));
            if (boundary == Boundary.PERIODIC) {
                assertThat(ax.distance(DirectSum.blur(face, MOTION, Region.whole(face.shape()))))
                        .isLessThan(1e-5 * ax.norm());
            }
        }
    }

    @Test
    void misuseIsRefusedWithItsCure() {
        Img<FloatType> plane = ArrayImgs.floats(20, 20);
        BlurOperator blur = BlurOperator.of(MOTION, plane, Boundary.OPEN);
        assertThatThrownBy(() -> blur.toInput(ArrayImgs.floats(20, 21))).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> blur.apply(blur.newOutput(), blur.newOutput())).hasMessageContaining("toInput");
        assertThatThrownBy(() -> BlurOperator.of(Shots.blob(1, 1), plane, Boundary.OPEN))
                .isInstanceOf(BadInputException.class);
        ConvexSet c = Priors.of("tv").within(new Box(0, 1), 1);
        SplitProblem problem = new SplitProblem(c, blur, new Ball(blur.newOutput(), 1));
        assertThatThrownBy(() -> Solver.of("cq").solve(problem, blur.newInput()))
                .hasMessageContaining("slack");
    }
}
