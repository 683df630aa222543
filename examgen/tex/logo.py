"""An institution's logo, made small enough to go into every paper."""

from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

from examgen.errors import InputError

if TYPE_CHECKING:
    from PIL.Image import Image

_PIXELS = (536, 252)  # 34 mm by 16 mm at 400 dpi
_MOST_BYTES = 20_000


def logo_png(path: Path) -> bytes:
    from PIL import Image

    try:
        picture = _opened(path).convert("RGBA")
    except (OSError, ValueError, RuntimeError, Image.DecompressionBombError) as error:
        problem = "cannot be read as a picture" if path.exists() else "does not exist"
        raise InputError(f"The logo {path} {problem}. Give a PNG, JPEG or PDF file.") from error
    picture = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture)
    picture.thumbnail(_PIXELS, Image.Resampling.LANCZOS)
    while True:
        png = BytesIO()
        picture.convert("RGB").quantize(128, Image.Quantize.MAXCOVERAGE).save(png, "PNG")
        if png.tell() <= _MOST_BYTES:
            return png.getvalue()
        picture.thumbnail((picture.width * 0.85, picture.height * 0.85), Image.Resampling.LANCZOS)


def _opened(path: Path) -> "Image":
    from PIL import Image, ImageOps

    content = path.read_bytes()
    if not content.startswith(b"%PDF"):
        return ImageOps.exif_transpose(Image.open(BytesIO(content)))
    import pypdfium2

    with pypdfium2.PdfDocument(content) as pdf:
        page = pdf[0]
        picture: Image.Image = page.render(2 * _PIXELS[0] / max(page.get_size())).to_pil()
        return picture.copy()
