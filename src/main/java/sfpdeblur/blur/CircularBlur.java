package sfpdeblur.blur;

import java.util.List;
import sfpdeblur.fft.Fourier;
import sfpdeblur.fft.Spectrum;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Vector;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/**
 * Convolutions of one scene that wrap around the edges of a Fourier plan's grid, one for each view. An observation that
 * covers only a corner of the grid leaves the rest as its margin.
 */
@Internal
public final class CircularBlur implements ForwardModel {
    public final Fourier fourier;
    private final Spectrum[] transfers;

    public CircularBlur(Fourier fourier, List<Psf> psfs) {
        this.fourier = fourier;
        Volume work = newInput();
        transfers =
                psfs.stream().map(psf -> fourier.transfer(psf.weights(), work)).toArray(Spectrum[]::new);
    }

    public Spectrum transfer(int view) {
        return transfers[view];
    }

    @Override
    public Shape domain() {
        return fourier.shape();
    }

    @Override
    public Region frame() {
        return Region.whole(domain());
    }

    @Override
    public int views() {
        return transfers.length;
    }

    @Override
    public void apply(Vector x, Vector result) {
        for (int v = 0; v < views(); v++) {
            convolve((Volume) x, transfers[v], false, view(result, v));
        }
    }

    @Override
    public void applyAdjoint(Vector y, Vector result) {
        convolve(view(y, 0), transfers[0], true, (Volume) result);
        for (int v = 1; v < views(); v++) {
            Volume term = newInput();
            convolve(view(y, v), transfers[v], true, term);
            result.add(1, term);
        }
    }

    private void convolve(Volume source, Spectrum transfer, boolean flipped, Volume target) {
        fourier.filter(
                source,
                frame(),
                target,
                (row, re, im) -> transfer.multiply(row, flipped, re[0], im[0]),
                target,
                frame());
    }
}
