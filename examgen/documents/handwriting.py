"""A student's own handwriting in their feedback, beside what was read."""

from examgen.documents.booklet import Booklet
from examgen.records.results import Clip, MarkedPart
from examgen.tex import hall_macros, macros
from examgen.tex.objects import Macro

_SHRUNK = 0.72
_POINTS = 72 / 25.4  # a mm


def handwriting(booklet: Booklet, clip: Clip, part: MarkedPart) -> Macro:
    """The picture goes into the page's own operators, so that TeX needs no file for it."""
    from examgen.scanning.clips import clip_jpeg  # with numpy, which typed answers do not need

    jpeg, (columns, rows) = clip_jpeg(clip)
    width, height = (length * _SHRUNK for length in clip.area[2:])
    digits = jpeg.hex("\n", 512)
    operators = (
        f"{width * _POINTS:.2f} 0 0 {height * _POINTS:.2f} 0 0 cm "
        f"BI /W {columns} /H {rows} /BPC 8 /CS /G /F [/AHx /DCT] ID {digits}> EI"
    )
    read = part.answer.strip()
    caption = f"{macros.Faint('read as')} {booklet.typed(read[:60])}" if read else ""
    return hall_macros.Handwriting(f"{width:.2f}", f"{height:.2f}", operators, caption)
