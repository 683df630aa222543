"""An institution's logo, made small enough to go into every paper."""

from io import BytesIO
from pathlib import Path

from examgen.files.pictures import read_picture

_PIXELS = (536, 252)  # 34 mm by 16 mm at 400 dpi
_MOST_BYTES = 20_000


def logo_png(path: Path) -> bytes:
    from PIL import Image

    picture = read_picture(path, 2 * _PIXELS[0], "The logo")
    picture.thumbnail(_PIXELS, Image.Resampling.LANCZOS)
    while True:
        png = BytesIO()
        picture.quantize(128, Image.Quantize.MAXCOVERAGE).save(png, "PNG")
        if png.tell() <= _MOST_BYTES:
            return png.getvalue()
        picture.thumbnail((picture.width * 0.85, picture.height * 0.85), Image.Resampling.LANCZOS)
