"""Figures as LaTeX, and figures and pages as pictures."""

from collections.abc import Sequence
from io import BytesIO

from examgen.errors import ExamgenError
from examgen.figures.drawing import Drawing
from examgen.figures.pdf import pdf_operators
from examgen.tex import macros
from examgen.tex.batch import typeset
from examgen.tex.characters import Setter
from examgen.tex.engine import Engine
from examgen.tex.objects import Macro, joined
from examgen.tex.source import Document, Style


def drawing_tex(drawing: Drawing, setter: Setter) -> Macro:
    labels = joined(*(macros.At(f"{x:.2f}", f"{y:.2f}", tex) for x, y, tex in drawing.labels))
    size = f"{drawing.width:.2f}", f"{drawing.height:.2f}"
    # The labels start a line, which TeX's message quotes if one is at fault.
    return macros.Picture(*size, pdf_operators(drawing), f"%\n{setter.latex(labels)}")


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
    documents = [
        Document(f"figure {number}", "", macros.Cropped(drawing_tex(drawing, Setter())).dumps())
        for number, drawing in enumerate(drawings, start=1)
    ]
    batch = typeset(engine, Style(), documents)
    if batch.failures:
        raise ExamgenError(batch.failures[0])
    return [image for pdf in batch.pdfs if pdf for image in page_images(pdf, dpi)]
