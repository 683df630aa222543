"""The pages of a PDF or TIFF file, or a photograph, as pictures in greys."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pypdfium2
from PIL import Image

_PAGE, _PHOTOGRAPH = 2400, 3300  # pixels along the longer side. A photograph shows the desk too.
_STARTS = (b"%PDF", b"\xff\xd8\xff", b"\x89PNG", b"II*\0", b"MM\0*", b"II+\0")
_APPLE = (b"ftypheic", b"ftypheix", b"ftypmif1")
File: TypeAlias = pypdfium2.PdfDocument | Image.Image


class UnopenedError(ValueError):
    """The message says why a file or a page cannot be opened."""


def is_scan(start: bytes) -> bool:
    """By a file's first 12 bytes."""
    return start.startswith(_STARTS) or start[4:12] in _APPLE or start[8:12] == b"WEBP"


@contextmanager
def opened(path: Path) -> Iterator[File]:
    with _explained():
        with path.open("rb") as stream:
            start = stream.read(12)
        if start[4:] in _APPLE:
            raise UnopenedError("it is a HEIC picture, which must be saved as JPEG first")
        file = pypdfium2.PdfDocument(path) if start[:4] == b"%PDF" else Image.open(path)
    with closing(file):
        yield file


def count_pages(file: File) -> int:
    if isinstance(file, pypdfium2.PdfDocument):
        return len(file)
    # The further frames of a phone's JPEG are previews and depth maps.
    with _explained():
        return int(getattr(file, "n_frames", 1)) if file.format == "TIFF" else 1


def page_picture(file: File, number: int) -> Image.Image:
    """`number` counts from 1."""
    with _explained():
        if isinstance(file, pypdfium2.PdfDocument):
            with closing(file[number - 1]) as page:
                bitmap = page.render(scale=_PAGE / max(page.get_size()), grayscale=True)
                return _in_greys(bitmap.to_pil())
        file.seek(number - 1)
        file.draft("L", _least(file.size))
        image = _in_greys(file)
        if max(image.size) > 1.25 * _PHOTOGRAPH:
            image = image.resize(_least(image.size), Image.Resampling.BILINEAR)
        return image


def _least(size: tuple[int, int]) -> tuple[int, int]:
    scale = min(1, _PHOTOGRAPH / max(size))
    return max(1, round(size[0] * scale)), max(1, round(size[1] * scale))


def _in_greys(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):
        return Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
    if image.mode in ("RGBA", "LA", "P"):
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return image.convert("L")


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except UnopenedError:
        raise
    except Image.DecompressionBombError as error:
        raise UnopenedError("it has too many pixels; scan at 200 or 300 dpi") from error
    except Exception as error:  # the decoders have no common error
        raise UnopenedError("it is damaged or has a password") from error
