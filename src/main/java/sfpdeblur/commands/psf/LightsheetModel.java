package sfpdeblur.commands.psf;

import sfpdeblur.optics.Microscope;

/** A light-sheet microscope. */
final class LightsheetModel extends MicroscopeModel {
    LightsheetModel() {
        super("lightsheet", "thickness");
    }

    @Override
    Microscope optics(double na, double wavelength, double immersion, ModelValues values) {
        return Microscope.lightsheet(na, wavelength, immersion, values.number("thickness"));
    }
}
