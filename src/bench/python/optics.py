"""Prints what refining a microscope's PSF earns: optics.py LAUNCHER DECONWOLF FOLDER [CASE...].

With a folder alone, it writes the cases there.
"""
import shutil
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import tifffile
from numpy.typing import NDArray
from scipy import fft, ndimage, special
from skimage.registration import phase_cross_correlation

import cases
import peers
import scenes
from blurs import Image
from lenses import Lens

FRAME = 80
OFFSET, READ_NOISE = 100, 1.5
# A shifted result is mirrored this far beyond its faces.
MARGIN = 8

AIR = Lens(0.75, 1, 150, 600)
WATER = Lens(1.2, 1.33, 95, 260)
OIL = Lens(1.4, 1.515, 80, 200)
CONFOCAL = Lens(1.4, 1.515, 55, 150, confocal=True)
CELL = "nuclei+filaments+vesicles"


@dataclass
class Setup:
    name: str
    lens: Lens
    photons: int
    contents: str = CELL
    planes: int = 30
    # The true PSF's width and depth. The usual ones are larger than the stack.
    reach: tuple[int, int] = (111, 59)
    # Whether the specimen goes on above and below the stack.
    thick: bool = False


SETUPS = [
    Setup("oil-exact", OIL, 1000),
    Setup("air-exact-dim", AIR, 100, "membranes+vesicles"),
    Setup("oil-spherical", replace(OIL, spherical=0.6), 1000, "membranes+vesicles", reach=(55, 31)),
    Setup("water-spherical-dim", replace(WATER, spherical=-0.5), 100),
    Setup("air-spherical", replace(AIR, spherical=-0.7), 3000, "filaments+vesicles"),
    Setup("oil-watery", replace(OIL, sample=1.38, depth=8000), 1000),
    Setup("oil-watery-inverted", replace(OIL, sample=1.35, depth=5000, upside_down=True), 300, "nuclei+vesicles"),
    Setup("water-cleared", replace(WATER, sample=1.45, depth=12000), 500, "membranes+filaments", thick=True),
    Setup("air-mounted", replace(AIR, sample=1.47, depth=40000, upside_down=True), 500, reach=(55, 31)),
    Setup("water-coma", replace(WATER, spherical=0.3, coma=0.35 - 0.25j, astigmatism=0.3j, trefoil=0.1), 3000),
    Setup("confocal-exact", CONFOCAL, 100, reach=(41, 31)),
    Setup("confocal-watery", replace(CONFOCAL, sample=1.36, depth=10000), 300, reach=(41, 41)),
    Setup("confocal-coma", replace(CONFOCAL, spherical=-0.5, coma=0.3j), 1000, "membranes+vesicles", reach=(41, 41)),
    Setup("oil-thin", replace(OIL, spherical=0.4), 500, planes=6, thick=True),
    Setup("water-featureless", replace(WATER, spherical=0.4), 500, ""),
]


def paint(setup: Setup, shape: tuple[int, ...], random: np.random.Generator) -> Image:
    """Paints a specimen that reaches a little beyond the frame's sides."""
    painted = (setup.planes + (24 if setup.thick else 4), FRAME + 32, FRAME + 32)
    if setup.contents:
        scene = scenes.Cells(painted, setup.lens.step / setup.lens.pixel, random).paint(setup.contents)
    else:
        clouds = ndimage.gaussian_filter(random.normal(size=painted), (8, 20, 20))
        scene = np.exp(0.3 * clouds / clouds.std())
    if not setup.thick:
        height = abs(np.arange(len(scene)) - (len(scene) - 1) / 2)
        scene *= special.expit(0.33 * setup.planes - height)[:, None, None]
    return np.pad(scene, [((n - m) // 2,) * 2 for n, m in zip(shape, painted)])


def every(names: list[str]) -> Iterator[tuple[Setup, cases.Case]]:
    for seed, setup in enumerate(SETUPS):
        if names and setup.name not in names:
            continue
        random = np.random.default_rng(seed)
        psf = setup.lens.psf(*setup.reach)
        shape = tuple(np.add((setup.planes, FRAME, FRAME), psf.shape) - 1)
        blurred, truth = cases.shoot(paint(setup, shape, random), psf)
        scale = setup.photons / np.percentile(blurred, 99.9)
        counts = random.normal(random.poisson(np.maximum(0, scale * blurred)) + OFFSET, READ_NOISE)
        sharp = (scale * truth + OFFSET).astype(np.float32)
        yield setup, cases.Case("optics", setup.name, np.rint(counts).astype(np.uint16), psf, sharp, OFFSET)


def save(setup: Setup, case: cases.Case, parent: Path) -> Path:
    folder = parent / case.name
    folder.mkdir(parents=True, exist_ok=True)
    for name, image in ("blurred", case.blurred), ("truth", case.truth), ("true-psf", case.psf):
        peers.write(folder / f"{name}.tif", image)
    (folder / "options.txt").write_text(" ".join(setup.lens.options()) + "\n")
    return folder


def psnr(image: NDArray[Any], case: cases.Case) -> float:
    """Returns the PSNR after the best shift, since no image tells where its PSF's origin is."""
    padded, truth = (np.pad(each.astype(float), MARGIN, "symmetric") for each in (image, case.truth))
    shift = phase_cross_correlation(truth, padded, upsample_factor=20, normalization=None)[0]
    moved = fft.ifftn(ndimage.fourier_shift(fft.fftn(padded), shift)).real
    return max(peers.psnr(image, case), peers.psnr(moved[(slice(MARGIN, -MARGIN),) * 3], case))


def run(folder: Path, *command: str) -> NDArray[Any]:
    subprocess.run(command, cwd=folder, capture_output=True, check=True)
    return tifffile.imread(folder / "result.tif")


def scores(setup: Setup, case: cases.Case, launcher: str, deconwolf: str, folder: Path) -> dict[str, float]:
    deblur = launcher, "deblur", "blurred.tif", "--output", "result.tif", "--overwrite"
    nominal = setup.lens.options()
    found = {
        "input": psnr(case.blurred, case),
        "unrefined": psnr(run(folder, *deblur, *nominal, "--refine", "none"), case),
        "default": psnr(run(folder, *deblur, *nominal), case),
        "true PSF": psnr(run(folder, *deblur, "--psf", "true-psf.tif", "--prepare", "none"), case),
    }
    if shutil.which(deconwolf):
        lens = setup.lens
        perfect = Lens(lens.na, lens.immersion, lens.pixel, lens.step, lens.confocal)
        peers.write(folder / "dw-psf.tif", perfect.psf(*setup.reach))
        peers.write(folder / "dw-in.tif", np.maximum(1e-3, case.blurred.astype(float) - OFFSET))
        options = "--noplan --float --overwrite --out result.tif dw-in.tif dw-psf.tif".split()
        found["deconwolf"] = psnr(run(folder, deconwolf, *options) + OFFSET, case)
    return found


def main(launcher: str, deconwolf: str, parent: Path, names: list[str]) -> None:
    if not shutil.which(deconwolf):
        print("deconwolf is left out: it was not found.")
    rows = []
    for setup, case in every(names):
        rows.append(scores(setup, case, launcher, deconwolf, save(setup, case, parent / "optics")))
        print(f"optics {case.name}, dB:", ", ".join(f"{name} {score:.2f}" for name, score in rows[-1].items()),
              flush=True)
    for other in [name for name in rows[0] if name != "default"]:
        margins = np.array([row["default"] - row[other] for row in rows])
        print(f"optics, {len(rows)} cases: default over {other} {margins.mean():+.2f} dB, least {margins.min():+.2f}")


if __name__ == "__main__":
    if len(sys.argv) == 2:
        for pair in every([]):
            save(*pair, Path(sys.argv[1]))
    else:
        main(sys.argv[1], sys.argv[2], Path(sys.argv[3]), sys.argv[4:])
