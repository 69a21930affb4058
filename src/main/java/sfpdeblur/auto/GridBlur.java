package sfpdeblur.auto;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.CircularBlur;
import sfpdeblur.blur.DepthBlur;
import sfpdeblur.blur.ForwardModel;
import sfpdeblur.blur.MultiView;
import sfpdeblur.blur.PsfSeries;
import sfpdeblur.fft.Fourier;
import sfpdeblur.fft.PowerSpectrum;
import sfpdeblur.linear.Shape;
import sfpdeblur.observe.Scene;

/** Makes the forward model of a channel's views, on a grid that wraps and has the frame in its first corner. */
final class GridBlur {
    private GridBlur() {}

    static ForwardModel of(Fourier fourier, List<PsfSeries> psfs, Shape frame) {
        return change(psfs) ? MultiView.of(byDepth(fourier, psfs, frame)) : circular(fourier, psfs);
    }

    /** Returns the model of a scene's first view. */
    static ForwardModel of(Fourier fourier, Scene view) {
        return of(fourier, Collections.singletonList(view.series(0, 0)), view.shape());
    }

    /** Returns the model with its linear step. It takes the spectrum of the error of each view that has any. */
    static Inversion inversion(Fourier fourier, List<PsfSeries> psfs, Shape frame, @Nullable PowerSpectrum[] excesses) {
        return change(psfs)
                ? new DepthInversion(fourier, byDepth(fourier, psfs, frame), excesses)
                : new FourierInversion(circular(fourier, psfs), excesses);
    }

    /** Returns how many more volumes of the grid a channel takes because its PSFs change with depth. */
    static int moreVolumes(List<PsfSeries> psfs) {
        // A view has a multiplier and a bound, and its first transfer function is counted already.
        return change(psfs)
                ? 2
                        + psfs.stream()
                                .mapToInt(view -> DepthBlur.volumes(view) + 1)
                                .sum()
                : 0;
    }

    private static boolean change(List<PsfSeries> psfs) {
        return psfs.stream().anyMatch(PsfSeries::changes);
    }

    private static CircularBlur circular(Fourier fourier, List<PsfSeries> psfs) {
        return new CircularBlur(fourier, psfs.stream().map(PsfSeries::mean).collect(Collectors.toList()));
    }

    private static List<DepthBlur> byDepth(Fourier fourier, List<PsfSeries> psfs, Shape frame) {
        return psfs.stream()
                .map(view -> DepthBlur.circular(view, fourier, frame.depth))
                .collect(Collectors.toList());
    }
}
