"""Figures as LaTeX, and figures and pages as pictures."""

from collections.abc import Sequence
from functools import lru_cache
from hashlib import sha256
from io import BytesIO

from examgen.errors import ExamgenError
from examgen.figures.drawing import Drawing
from examgen.figures.pdf import pdf_operators
from examgen.tex import macros
from examgen.tex.batch import typeset
from examgen.tex.characters import Setter
from examgen.tex.engine import Engine
from examgen.tex.objects import Latex, joined
from examgen.tex.source import Document, Style


def drawing_tex(drawing: Drawing, setter: Setter) -> Latex:
    strokes, labels = _strokes_and_labels(drawing)
    size = f"{drawing.width:.2f}", f"{drawing.height:.2f}"
    # The labels start a line, which TeX's message quotes if one is at fault.
    tex = joined(strokes, macros.Picture(*size, f"%\n{setter.latex(labels)}"))
    if not (picture := drawing.backdrop):
        return tex
    name = f"examgen-{sha256(picture.content).hexdigest()[:16]}.{picture.format}"
    setter.files[name] = picture.content
    box = drawing.origin.real, drawing.origin.imag, picture.width, picture.height
    return joined(macros.Backdrop(*(f"{length:.2f}" for length in box), name), tex)


@lru_cache(maxsize=64)  # a figure is in the paper and again in the solution
def _strokes_and_labels(drawing: Drawing) -> tuple[str, str]:
    labels = (macros.At(f"{x:.2f}", f"{y:.2f}", tex) for x, y, tex in drawing.labels)
    return macros.Strokes(pdf_operators(drawing)).dumps(), joined(*labels)


def page_images(pdf: bytes, dpi: int) -> list[bytes]:
    """A PNG of each page."""
    import pypdfium2

    images = []
    with pypdfium2.PdfDocument(pdf) as document:
        for page in document:
            png = BytesIO()
            page.render(scale=dpi / 72).to_pil().save(png, "PNG", dpi=(dpi, dpi))
            images.append(png.getvalue())
    return images


def figure_images(engine: Engine, drawings: Sequence[Drawing], dpi: int) -> list[bytes]:
    """A PNG of each drawing, with a border of two points."""
    setter = Setter()
    bodies = [macros.Cropped(drawing_tex(drawing, setter)).dumps() for drawing in drawings]
    documents = [
        Document(f"figure {n}", "", body, files=setter.files) for n, body in enumerate(bodies, 1)
    ]
    batch = typeset(engine, Style(), documents)
    if batch.failures:
        raise ExamgenError(batch.failures[0])
    return [image for pdf in batch.pdfs if pdf for image in page_images(pdf, dpi)]
