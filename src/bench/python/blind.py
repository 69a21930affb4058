"""Prints what psf=auto loses against the true PSF on simulated photographs: blind.py LAUNCHER [WORD].

With WORD, only the cases whose names hold it are run. Scores drop a border and take the best sub-pixel shift, since no
photograph tells where its kernel's origin lies.
"""
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from matplotlib import font_manager
from numpy.random import Generator
from PIL import Image as Pillow
from PIL import ImageDraw, ImageFont

import blurs
import quality
import scenes
import shake
from blurs import Image
from cases import Case, shoot, to_bytes

SIDE = 480


def page(random: Generator) -> Image:
    """Returns lines of random words, dark on light."""
    paper, height = Pillow.new("L", (SIDE, SIDE), 225), 22
    font = ImageFont.truetype(font_manager.findfont("DejaVu Serif"), height)
    for top in range(0, SIDE, height * 4 // 3):
        words = ("".join(random.choice(list("abcdeefghiklmnooprsttuvwy"), random.integers(2, 9))) for _ in range(14))
        ImageDraw.Draw(paper).text((2, top), " ".join(words), 30, font)
    return np.asarray(paper, float)


def kernels(random: Generator) -> dict[str, Image]:
    return {
        "motion": blurs.motion(random.uniform(7, 35), random.uniform(0, 180)),
        "defocus": blurs.disk(random.uniform(2.5, 9)),
        "softness": blurs.gaussian(random.uniform(1.2, 3)),
        "shake": blurs.shake(random.uniform(11, 27), random),
        "long shake": blurs.shake(random.uniform(35, 49), random),
        "sharp": np.ones((1, 1)),
    }


def every() -> Iterator[Case]:
    random = np.random.default_rng(13)
    photographs = scenes.photographs()
    chosen = {name: photographs[name] for name in ("gravel", "ihc", "rocket", "raccoon", "portrait")}
    for name, scene in (chosen | {"text": page(random)}).items():
        for kind, psf in kernels(random).items():
            noise = random.choice([1, 2, 3])
            blurred, truth = shoot(scenes.crop(scene, SIDE, random), psf)
            group = "text" if name == "text" and kind != "sharp" else kind
            yield Case(group, f"{name}-{kind}-{noise}", to_bytes(random.normal(blurred, noise)), psf, truth)


def main(launcher: str, word: str = "") -> None:
    groups = defaultdict(list)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for case in (case for case in every() if word in case.name):
            image, said = shake.restore_blind(case, launcher, folder)
            known = quality.restore(case, launcher, folder, "--prepare", "none")
            before, true, found = (shake.aligned_psnr(each, case) for each in (case.blurred, known, image))
            groups[case.group].append((true - found, found - before))
            print(f"blind {case.name}: input {before:.2f} dB, true PSF {true:.2f}, found {found:.2f}. {said}", flush=True)
    for group, rows in groups.items():
        losses, gains = np.transpose(rows)
        print(f"blind {group}, {len(rows)} cases: loss against the true PSF {losses.mean():.2f} dB, most {losses.max():.2f};"
              f" over the input {gains.mean():+.2f}, least {gains.min():+.2f}")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
