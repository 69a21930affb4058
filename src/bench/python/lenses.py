"""Scalar PSFs of imperfect microscopes, made without the product's code. Lengths are in nm."""
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import signal
from skimage.transform import downscale_local_mean

from blurs import Image, disk, unit

WAVELENGTH = 520
EXCITATION = 488
PUPIL_SAMPLES = 160
SUBPIXELS = 2


@dataclass(frozen=True)
class Lens:
    """An objective and its camera. Zernike's terms are in radians rms; those with a direction are complex."""
    na: float
    immersion: float
    pixel: float
    step: float
    confocal: bool = False
    spherical: float = 0
    coma: complex = 0
    astigmatism: complex = 0
    trefoil: complex = 0
    sample: float | None = None
    depth: float = 0
    upside_down: bool = False

    def options(self) -> list[str]:
        """Returns what a user knows of it."""
        model = f"confocal --pinhole 1 --excitation {EXCITATION}" if self.confocal else "widefield"
        return (f"--psf {model} --na {self.na} --wavelength {WAVELENGTH} --immersion {self.immersion}"
                f" --voxel {self.pixel},{self.pixel},{self.step}").split()

    def psf(self, width: int, depth: int) -> Image:
        """Returns the PSF with its brightest plane in the middle."""
        planes = self._focus() + (np.arange(depth) - depth // 2) * self.step
        light = self._intensity(WAVELENGTH, width, planes)
        if self.confocal:
            pinhole = disk(0.61 * WAVELENGTH / self.na / self.pixel * SUBPIXELS)
            light = self._intensity(EXCITATION, width, planes) * signal.fftconvolve(light, pinhole[None], "same")
        binned = np.maximum(0, downscale_local_mean(light, (1, SUBPIXELS, SUBPIXELS)))
        return unit(binned[::-1] if self.upside_down else binned)

    def _focus(self) -> float:
        planes = np.arange(-0.5 * self.depth - 2000, 0.5 * self.depth + 2000, self.step / 4)
        return planes[self._intensity(WAVELENGTH, 1, planes).sum((1, 2)).argmax()]

    def _intensity(self, wavelength: float, width: int, planes: Image) -> Image:
        across = (np.arange(PUPIL_SAMPLES) + 0.5) * 2 / PUPIL_SAMPLES - 1
        place = across + 1j * across[:, None]
        radius = np.minimum(1, abs(place))
        wave = 2 * np.pi / wavelength
        axial = np.sqrt(self.immersion**2 - (self.na * radius) ** 2)
        # Gibson and Lanni's path difference. Beyond the critical angle it is imaginary, and the light dies away.
        mismatch = np.emath.sqrt((self.sample or self.immersion) ** 2 - (self.na * radius) ** 2) - axial
        phase = self._zernike(place) * WAVELENGTH / wavelength + wave * self.depth * mismatch
        pupil = ((abs(place) <= 1) * np.exp(1j * phase)).astype(np.complex64)
        fine = (np.arange(SUBPIXELS * width) - (SUBPIXELS * width - 1) / 2) * self.pixel / SUBPIXELS
        waves = np.exp(1j * wave * self.na * np.outer(fine, across)).astype(np.complex64)
        defocus = (1j * wave * axial).astype(np.complex64)
        return np.array([abs(waves @ (pupil * np.exp(float(z) * defocus)) @ waves.T) ** 2 for z in planes], float)

    def _zernike(self, place: NDArray[np.complex128]) -> Image:
        square = abs(place) ** 2
        return np.real(self.spherical * 5**0.5 * (6 * square**2 - 6 * square + 1)
                       + np.conj(self.coma) * 8**0.5 * (3 * square - 2) * place
                       + np.conj(self.astigmatism) * 6**0.5 * place**2
                       + np.conj(self.trefoil) * 8**0.5 * place**3)
