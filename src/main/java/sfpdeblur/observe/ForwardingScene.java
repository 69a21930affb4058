package sfpdeblur.observe;

import org.jspecify.annotations.Nullable;
import sfpdeblur.blur.Psf;
import sfpdeblur.blur.PsfSeries;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** Passes every call on, so that a subclass can change one. */
@Internal
public class ForwardingScene implements Scene {
    private final Scene scene;

    public ForwardingScene(Scene scene) {
        this.scene = scene;
    }

    @Override
    public Shape shape() {
        return scene.shape();
    }

    @Override
    public int channels() {
        return scene.channels();
    }

    @Override
    public int views() {
        return scene.views();
    }

    @Override
    public Psf psf(int channel, int view, Region place) {
        return scene.psf(channel, view, place);
    }

    @Override
    public @Nullable PsfSeries byDepth(int channel, int view) {
        return scene.byDepth(channel, view);
    }

    @Override
    public double saturation(int channel, int view) {
        return scene.saturation(channel, view);
    }

    @Override
    public Volume read(int channel, int view, Region region) {
        return scene.read(channel, view, region);
    }
}
