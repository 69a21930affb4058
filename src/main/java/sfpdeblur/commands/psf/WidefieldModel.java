package sfpdeblur.commands.psf;

import sfpdeblur.optics.Microscope;

/** A widefield fluorescence microscope. */
final class WidefieldModel extends MicroscopeModel {
    WidefieldModel() {
        super("widefield");
    }

    @Override
    Microscope optics(double na, double wavelength, double immersion, ModelValues values) {
        return Microscope.widefield(na, wavelength, immersion);
    }
}
