"""Reading the user's own pictures: PNG, JPEG, or the first page of a PDF."""

from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

from examgen.errors import InputError

if TYPE_CHECKING:
    from PIL.Image import Image

_JPEG_QUALITY = 85


def read_picture(path: Path, pixels: int, name: str = "The picture") -> "Image":
    """On white. A PDF is drawn `pixels` long. `name` opens the message if it cannot be read."""
    from PIL import Image

    try:
        picture = _opened(path.read_bytes(), pixels)
        if picture.mode.startswith("I"):  # sixteen bits of grey
            picture = picture.convert("I").point(lambda level: level * (1 / 256))
        picture = picture.convert("RGBA")
    except (OSError, ValueError, RuntimeError, Image.DecompressionBombError) as error:
        problem = "cannot be read as a picture" if path.exists() else "does not exist"
        raise InputError(f"{name} {path} {problem}. Give a PNG, JPEG or PDF file.") from error
    return Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")


def compressed(picture: "Image", most_bytes: int) -> bytes:
    """A PNG, or a JPEG where that is much smaller, shrunk until it is small enough."""
    from PIL import Image

    while True:
        png, jpeg = BytesIO(), BytesIO()
        few = picture.quantize(128, Image.Quantize.MAXCOVERAGE)
        few.putpalette([255 if level > 248 else level for level in few.getpalette() or ()])
        few.save(png, "PNG")  # its paper stays white
        picture.save(jpeg, "JPEG", quality=_JPEG_QUALITY)
        best = jpeg if 2 * jpeg.tell() < png.tell() else png
        if best.tell() <= most_bytes:
            return best.getvalue()
        size = max(1, round(picture.width * 0.85)), max(1, round(picture.height * 0.85))
        picture = picture.resize(size, Image.Resampling.LANCZOS)


def _opened(content: bytes, pixels: int) -> "Image":
    from PIL import Image, ImageOps

    if not content.startswith(b"%PDF"):
        return ImageOps.exif_transpose(Image.open(BytesIO(content)))
    import pypdfium2

    with pypdfium2.PdfDocument(content) as pdf:
        page = pdf[0]
        picture: Image.Image = page.render(pixels / max(page.get_size())).to_pil()
        return picture.copy()
