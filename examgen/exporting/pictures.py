"""Figures as small pictures for a web page."""

from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import sha256
from io import BytesIO

from examgen.figures.drawing import Drawing
from examgen.tex import Engine, figure_images

_DPI = 240  # two dots to a CSS pixel, as phones and many laptops have
_SHOWN_DPI = 120  # makes a figure's 9 pt labels as large as a page's text
_COLOURS = 32  # a quarter of the bytes, and a line drawing needs no more


@dataclass(frozen=True, slots=True)
class Picture:
    png: bytes
    width: int  # to show it at, in CSS pixels

    @property
    def name(self) -> str:
        """From its content, so that two exams in one course never overwrite each other's."""
        return f"{sha256(self.png).hexdigest()[:16]}.png"


def pictures_of(engine: Engine, drawings: Sequence[Drawing]) -> list[Picture]:
    return [_compact(png) for png in figure_images(engine, drawings, _DPI)]


def _compact(png: bytes) -> Picture:
    from PIL import Image

    image = Image.open(BytesIO(png)).convert("RGB").quantize(_COLOURS, Image.Quantize.FASTOCTREE)
    # The palette averages the paper with the faintest ink, which would show as a grey box.
    image.putpalette([255 if level > 248 else level for level in image.getpalette() or ()])
    compact = BytesIO()
    image.save(compact, "PNG")
    return Picture(compact.getvalue(), round(image.width * _SHOWN_DPI / _DPI))
