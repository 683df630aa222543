"""The kept pictures of pages: cutting a box from one, and telling two apart."""

from functools import lru_cache
from io import BytesIO
from pathlib import Path

import numpy as np
from PIL import Image, ImageFilter

from examgen.records.results import Clip
from examgen.scanning.layout import Page

PICTURE_SCALE, INK_SCALE = 6, 4  # pixels a mm
_STRAY = 1.0  # mm² of ink in a row that one scan may have and another of the same sheet not


def clip_jpeg(clip: Clip) -> tuple[bytes, tuple[int, int]]:
    """With its size in pixels."""
    x, y, width, height = (round(length * PICTURE_SCALE) for length in clip.area)
    _page(clip.picture).crop((x, y, x + width, y + height)).save(
        file := BytesIO(), "JPEG", optimize=True
    )
    return file.getvalue(), (width, height)


@lru_cache(maxsize=4)
def _page(picture: Path) -> Image.Image:
    with Image.open(picture) as image:
        return image.copy()


def same_writing(one: Path, other: Path, page: Page) -> bool:
    """Whether two scans of a page are of one sheet, and not of two that were printed alike."""
    inks = []
    for picture in (one, other):
        with Image.open(picture.with_suffix(".png")) as image:
            inks.append(image.convert("L"))
    exact = [np.asarray(ink) > 0 for ink in inks]
    near = [np.asarray(ink.filter(ImageFilter.BoxBlur(2))) > 0 for ink in inks]
    unmatched = ((exact[0] & ~near[1]) | (exact[1] & ~near[0])).sum(axis=1)
    spans = (
        slice(round(r.whole.y * INK_SCALE), round(r.whole.bottom * INK_SCALE)) for r in page.rows
    )
    return all(unmatched[span].sum() <= _STRAY * INK_SCALE**2 for span in spans)
