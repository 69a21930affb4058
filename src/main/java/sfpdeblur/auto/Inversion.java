package sfpdeblur.auto;

import sfpdeblur.blur.ForwardModel;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** The linear step of {@link Admm}: the x that minimises ½β‖Ax − t‖² + ½γ‖x − s‖², for the targets t and s. */
@Internal
public interface Inversion {
    /** Returns the step for any model. One that knows its model's structure, as {@link FourierInversion}, is faster. */
    static Inversion of(ForwardModel model) {
        return new ConjugateGradients(model);
    }

    ForwardModel model();

    /** Turns {@code image} from s into x, and {@code views} from t into Ax. */
    void solve(Volume image, Volume views, double dataPenalty, double imagePenalty);
}
