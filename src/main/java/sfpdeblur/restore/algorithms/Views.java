package sfpdeblur.restore.algorithms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sfpdeblur.blur.ForwardModel;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Vector;
import sfpdeblur.linear.Volume;
import sfpdeblur.methods.Stop;
import sfpdeblur.observe.Gaps;
import sfpdeblur.observe.Scene;
import sfpdeblur.restore.Settings;

/** The views of one channel in memory, on one domain. */
final class Views {
    final Problem problem;
    final List<View> views = new ArrayList<>();
    /** Each view's share of the precision of all. */
    final double[] weights;

    private final ForwardModel first;

    /** Reads the problem's scene, or a crop of it, which then has an open boundary. */
    Views(Problem problem, Scene part, Settings settings, Blurs blurs) {
        this.problem = problem;
        for (ForwardModel blur : blurs.of(part, problem.periodic && part.shape().equals(problem.scene.shape()))) {
            int v = views.size();
            views.add(new View(blur, part.read(0, v, Region.whole(part.shape())), problem.survey(v), settings.noise()));
        }
        first = views.get(0).blur;
        boolean noisy = views.stream().allMatch(view -> view.noise > 0);
        double[] precisions = views.stream()
                .mapToDouble(view -> noisy ? Math.pow(view.noise, -2) : 1)
                .toArray();
        double total = Arrays.stream(precisions).sum();
        weights = Arrays.stream(precisions).map(precision -> precision / total).toArray();
    }

    /** Returns the weighted mean of a number for each view. */
    double weighted(double[] values) {
        double sum = 0;
        for (int v = 0; v < values.length; v++) {
            sum += weights[v] * values[v];
        }
        return sum;
    }

    /** Returns a new zero vector of the domain. */
    Volume zero() {
        return first.newInput();
    }

    /** Returns the weighted mean of the views, continued over the margin. */
    Volume blurred() {
        Volume mean = extended(views.get(0));
        for (int v = 1; v < views.size(); v++) {
            mean.setSum(v == 1 ? weights[0] : 1, mean, weights[v], extended(views.get(v)));
        }
        return mean;
    }

    private Volume extended(View view) {
        return first.extend(Gaps.filled(view.pixels, view.survey.mean));
    }

    /** Copies out the frame of an iterate, with a level added, and moves it into C. */
    Volume frameOf(Vector x, double level) {
        Volume frame = ((Volume) x).crop(first.frame());
        if (level != 0) {
            frame.map(value -> value + level);
        }
        frame.clamp(problem.low, problem.high);
        return frame;
    }

    /** Returns the outcome whose image is x plus a level. */
    Outcome outcome(Vector x, double level, int iterations, Stop stop) {
        Volume again = first.newOutput();
        Volume residuals = null;
        double squares = 0;
        double variance = 0;
        for (View view : views) {
            view.blur.apply(x, again);
            if (level != 0) {
                again.map(value -> value + level);
            }
            if (problem.keepsResiduals && residuals == null) {
                residuals = view.seen.residuals(again, 0);
            }
            squares += view.meanSquaredResidual(again) / views.size();
            variance += view.noise * view.noise / views.size();
        }
        return new Outcome(frameOf(x, level), iterations, stop, Math.sqrt(variance), Math.sqrt(squares), residuals);
    }
}
