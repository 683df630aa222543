"""An author's own picture, with givens placed on it as labels."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from hashlib import sha256
from itertools import combinations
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

    @property
    def _centres(self) -> list[complex]:
        width, height = self._backdrop.width, self._backdrop.height
        return [complex(own.x * width, (100 - own.y) * height) / 100 for own in self.table.labels]

    def doubts(self, givens: Sequence[GivenValue]) -> Iterator[str]:
        labels, keys = self.table.labels, (self.place.file, "image", "labels")
        shares = [share for label in labels for share in (label.x, label.y)]
        if all(0 <= share <= 1 for share in shares) and any(share % 1 for share in shares):
            yield (
                f"{Place(*keys)}: every label is in the top left corner. Give x and y in percent: "
                "50 for the middle, and not 0.5."
            )
            return
        sizes = [measure(label_tex(worded(label.text, givens)[0])) for label in labels]
        centres = self._centres
        for (m, a), (n, b) in combinations(enumerate(sizes), 2):
            apart = 2 * (centres[m] - centres[n])
            heights = a.height + a.depth + b.height + b.depth
            if abs(apart.real) < a.width + b.width and abs(apart.imag) < heights:
                yield (
                    f"{Place(*keys, n)}: it overlaps label {m + 1}. Move one of them, or give the "
                    "picture a larger width."
                )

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
        details = [description] * bool(description) + [f"A label reads {text}." for text in texts]
        figure = Figure(_labelled(backdrop, self._centres, texts), _plain(description), details)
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
