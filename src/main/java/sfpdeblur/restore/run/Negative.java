package sfpdeblur.restore.run;

import sfpdeblur.linear.Grid;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Volume;
import sfpdeblur.observe.BrightField;
import sfpdeblur.observe.ForwardingScene;
import sfpdeblur.observe.Scene;
import sfpdeblur.observe.Survey;
import sfpdeblur.restore.Background;
import sfpdeblur.restore.Settings;
import sfpdeblur.support.Monitor;

/**
 * A scene subtracted from a level, so that dark objects on a bright field become light in the dark. A PSF sums to 1, so
 * the negative is blurred as the scene is. It has no saturation: a clipped pixel of the field is taken as it is.
 */
final class Negative extends ForwardingScene {
    /** The level that is subtracted from. */
    final double white;

    Negative(Scene scene, double white) {
        super(scene);
        this.white = white;
    }

    /** Tells whether to solve the negative. A photograph needs none, unless its photons were counted. */
    static boolean isWanted(Scene scene, Survey[][] cameras, Layout layout, Monitor monitor) {
        Background background = layout.settings.background();
        if (background != Background.AUTO) {
            return background == Background.BRIGHT;
        }
        boolean wanted = scene.channels() == 1;
        for (int view = 0; wanted && view < scene.views(); view++) {
            boolean plain = scene.shape().depth == 1
                    && (!layout.curve().isStraight() || (layout.photograph && cameras[0][view].model.gain() == 0));
            wanted = !plain && BrightField.shows(scene.only(0, view), cameras[0][view].saturation, monitor);
        }
        return wanted;
    }

    /** Returns the level that takes the brightest pixel to the offset that was given, or to 0. */
    static double white(Scene scene, Settings settings, Monitor monitor) {
        Grid blocks = Grid.ofBlocks(Region.whole(scene.shape()));
        float brightest = Float.NEGATIVE_INFINITY;
        for (int i = 0; i < scene.channels() * scene.views(); i++) {
            for (int b = 0; b < blocks.size(); b++) {
                monitor.checkCancelled();
                Volume block = scene.read(i / scene.views(), i % scene.views(), blocks.cell(b));
                for (int r = 0; r < block.rowCount(); r++) {
                    for (float value : block.row(r)) {
                        brightest = value > brightest ? value : brightest;
                    }
                }
            }
        }
        return (Float.isFinite(brightest) ? brightest : 0) + (Double.isNaN(settings.offset()) ? 0 : settings.offset());
    }

    @Override
    public double saturation(int channel, int view) {
        return Float.MAX_VALUE;
    }

    @Override
    public Volume read(int channel, int view, Region region) {
        Volume pixels = super.read(channel, view, region);
        invert(pixels);
        return pixels;
    }

    /** Turns the scene into the negative, and the negative into the scene. */
    void invert(Volume pixels) {
        pixels.map(value -> white - value);
    }
}
