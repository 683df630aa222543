"""From one picture to the answer pages that it shows, read and kept."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from io import BytesIO
from pathlib import Path

import cv2
import numpy as np
from PIL import Image

from examgen.files.storage import write_file
from examgen.scanning.align import Aligned, align, evenly_lit, find_codes, is_empty
from examgen.scanning.clips import INK_SCALE, PICTURE_SCALE
from examgen.scanning.codes import PageCode
from examgen.scanning.ink import SCALE, Picture
from examgen.scanning.layout import Page
from examgen.scanning.page import read_page
from examgen.scanning.readings import ScannedPage

PageOf = Callable[[PageCode], Page | None]
_SMALLEST = 200  # pixels


def read_picture(image: Image.Image, number: int, page_of: PageOf, home: Path) -> list[ScannedPage]:
    """Nothing comes of an empty page. `home` is the folder for the pictures."""
    cv2.setNumThreads(1)  # the other cores have their own workers
    if min(image.size) < _SMALLEST:
        return [ScannedPage(number, problem="it is too small to be a page")]
    lit = evenly_lit(np.asarray(image))
    try:
        pages = list(_pages(lit, number, page_of, home))
    except (cv2.error, np.linalg.LinAlgError):  # one page must not stop a class
        pages = [ScannedPage(number, problem="it could not be laid flat")]
    if not pages and not is_empty(lit):
        pages = [ScannedPage(number, problem="no code of an exam paper could be read on it")]
    if any(page.problem for page in pages):
        image.thumbnail((1600, 1600))
        write_file(home / (name := f"{number}.jpg"), _file(image, "JPEG"))
        return [replace(page, picture=name) if page.problem else page for page in pages]
    return pages


def _pages(lit: Picture, number: int, page_of: PageOf, home: Path) -> Iterator[ScannedPage]:
    codes = find_codes(lit)
    aligned: dict[PageCode, tuple[Page, Aligned]] = {}
    for code, corners in codes.items():
        if not (page := page_of(code)):
            yield ScannedPage(number, code)
        elif flat := align(lit, page, corners):
            aligned[code] = page, flat
        else:
            yield ScannedPage(number, code, "too much of it is cut off, creased or blurred")
    for index, (code, (page, flat)) in enumerate(aligned.items()):
        # Where one sheet is torn, or lies across another, the boxes may be of either.
        rivals = [c for c in codes if c != code and any(map(flat.covers, codes[c].values()))]
        if rivals:
            yield ScannedPage(number, code, "it shows the code of another page too")
            continue
        read, name = read_page(flat, page), f"{number}-{index}"
        shown = cv2.convertScaleAbs(_resized(flat.picture, PICTURE_SCALE), alpha=255 / 236)
        write_file(home / f"{name}.jpg", _file(Image.fromarray(shown), "JPEG"))
        ink = _resized(read.writing.view(np.uint8) * 255, INK_SCALE) > 100
        write_file(home / f"{name}.png", _file(Image.fromarray(ink), "PNG"))
        yield ScannedPage(number, code, "", read.boxes, f"{name}.jpg", read.loses_pencil)


def _resized(picture: Picture, scale: int) -> Picture:
    return cv2.resize(
        picture, None, fx=scale / SCALE, fy=scale / SCALE, interpolation=cv2.INTER_AREA
    )


def _file(image: Image.Image, kind: str) -> bytes:
    image.save(file := BytesIO(), kind, quality=65)
    return file.getvalue()
