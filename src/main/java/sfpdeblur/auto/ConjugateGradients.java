package sfpdeblur.auto;

import sfpdeblur.blur.ForwardModel;
import sfpdeblur.linear.Volume;

/** Solves (γ/β + AᵀA)d = Aᵀ(t − As) for x = s + d by conjugate gradients, which need only A and its adjoint. */
final class ConjugateGradients implements Inversion {
    private static final int MOST_STEPS = 30;
    private static final double TOLERANCE = 1e-3;

    private final ForwardModel model;
    private final Volume residual;
    private final Volume direction;
    private final Volume product;
    private final Volume blurred;

    ConjugateGradients(ForwardModel model) {
        this.model = model;
        residual = model.newInput();
        direction = model.newInput();
        product = model.newInput();
        blurred = model.newOutput();
    }

    @Override
    public ForwardModel model() {
        return model;
    }

    @Override
    public void solve(Volume image, Volume views, double dataPenalty, double imagePenalty) {
        model.apply(image, blurred);
        views.add(-1, blurred);
        model.applyAdjoint(views, residual);
        views.set(blurred);
        direction.set(residual);
        double squares = residual.dot(residual);
        double enough = TOLERANCE * TOLERANCE * squares;
        for (int step = 0; step < MOST_STEPS && squares > enough; step++) {
            model.apply(direction, blurred);
            model.applyAdjoint(blurred, product);
            product.add(imagePenalty / dataPenalty, direction);
            double length = squares / direction.dot(product);
            image.add(length, direction);
            views.add(length, blurred);
            residual.add(-length, product);
            double before = squares;
            squares = residual.dot(residual);
            direction.setSum(residual, squares / before, direction);
        }
    }
}
