"""An author's own picture, with givens placed on it as labels."""

import re
from collections.abc import Sequence
from functools import cached_property
from hashlib import sha256
from pathlib import Path

from examgen.authoring.question_tables import ImageTable
from examgen.authoring.wording import worded
from examgen.errors import InputError
from examgen.figures.drawing import Backdrop, Drawing, Label, Shape
from examgen.figures.metrics import measure
from examgen.figures.tags import RELABEL
from examgen.files.pictures import compressed, read_picture
from examgen.files.validation import Place
from examgen.problems.content import Figure
from examgen.records.record import GivenValue

_POINTS = 72 / 25.4  # in a millimetre
_WIDEST, _TALLEST = 110, 65  # mm, unless it is given a width
_PIXELS = 1800
_PDF_PIXELS = 3500  # most of a page may be blank
_MOST_BYTES = 150_000  # it goes into every student's paper
_MARGIN = 2.0


class Picture:
    def __init__(self, question_file: Path, table: ImageTable) -> None:
        self.table = table
        self.place = Place(question_file, "image", "file")
        # An exam's folder keeps a copy under this name, wherever the original was.
        digest = sha256(f"{question_file.stem}|{table.file}".encode()).hexdigest()[:12]
        self.copy_name = f"_pictures/{digest}{Path(table.file).suffix.lower()}"
        copy = question_file.parent / self.copy_name
        self.path = copy if copy.is_file() else question_file.parent / table.file
        if not self.path.is_file():
            raise InputError(
                f"{self.place}: there is no file {self.path}. Give its path from the question file."
            )

    @cached_property
    def _backdrop(self) -> Backdrop:
        from PIL import Image, ImageOps

        picture = read_picture(self.path, _PDF_PIXELS, f"{self.place}: the file")
        if self.path.suffix.lower() == ".pdf":
            picture = picture.crop(ImageOps.invert(picture).getbbox())
        aspect = picture.width / picture.height
        width = _POINTS * (self.table.width or min(_WIDEST, _TALLEST * aspect))
        picture.thumbnail((_PIXELS, _PIXELS), Image.Resampling.LANCZOS)
        return Backdrop(compressed(picture, _MOST_BYTES), width, width / aspect)

    def figure(self, givens: Sequence[GivenValue]) -> tuple[Figure, list[GivenValue]]:
        """Also returns the givens that no label prints."""
        backdrop, table = self._backdrop, self.table

        def filled(text: str, *keys: str | int) -> tuple[str, list[GivenValue]]:
            try:
                return worded(text, givens)
            except InputError as error:
                raise InputError(f"{Place(self.place.file, 'image', *keys)}: {error}") from None

        labels = [filled(label.text, "labels", n) for n, label in enumerate(table.labels)]
        description, _ = filled(table.description, "description")
        texts = [text for text, _ in labels]
        centres = [
            complex(label.x * backdrop.width, (100 - label.y) * backdrop.height) / 100
            for label in table.labels
        ]
        details = [description] * bool(description) + [f"A label reads {text}." for text in texts]
        figure = Figure(_labelled(backdrop, centres, texts), _plain(description), details)
        return figure, [given for given in givens if all(given in rest for _, rest in labels)]


def label_tex(text: str) -> str:
    return re.sub(r"\$.*?\$|(?<!\\)[&_{}]", lambda m: "\\" * (len(m[0]) == 1) + m[0], text)


def _labelled(backdrop: Backdrop, centres: Sequence[complex], texts: Sequence[str]) -> Drawing:
    """Each label has a white ground, which covers whatever number the picture had there."""
    labels, grounds = [], []
    for centre, text in zip(centres, texts, strict=True):
        size = measure(tex := RELABEL.get()(label_tex(text)))
        labels.append(Label(centre.real, centre.imag - (size.height - size.depth) / 2, tex))
        half = complex(size.width / 2 + _MARGIN, (size.height + size.depth) / 2 + _MARGIN)
        grounds.append(
            tuple(centre + c for c in (half, half.conjugate(), -half, -half.conjugate()))
        )
    corners = [0j, complex(backdrop.width, backdrop.height), *(c for g in grounds for c in g)]
    origin = -complex(min(c.real for c in corners), min(c.imag for c in corners))
    return Drawing(
        max(c.real for c in corners) + origin.real,
        max(c.imag for c in corners) + origin.imag,
        tuple(Shape((ground,), None, fill=1.0) for ground in grounds),
        tuple(Label(x + origin.real, y + origin.imag, tex) for x, y, tex in labels),
        origin,
        backdrop,
    )


def _plain(prose: str) -> str:
    for latex, plain in ((r"{}^{\circ}", "°"), (r"\times", "×"), (r"\cdot", "·"), (r"\,", " ")):
        prose = prose.replace(latex, plain)
    return re.sub(r"\\math\w\w|\*\*|[\\${}]", "", prose)
