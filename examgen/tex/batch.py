"""Many documents in one pass of TeX, where one that fails does not cost the others."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from examgen.errors import ExamgenError
from examgen.files.storage import write_file
from examgen.tex.engine import Engine
from examgen.tex.logo import logo_png
from examgen.tex.pdf import split
from examgen.tex.repeats import with_repeats_marked
from examgen.tex.run import Report, run_tex
from examgen.tex.source import LOGO_NAME, Document, Style, whole_file

PATIENCE = 20.0  # seconds for one question, which normally takes a hundredth of one
_MOST_HANGS = 3


@dataclass(slots=True)
class Batch:
    pdfs: list[bytes | None]  # in the documents' order; None for one that failed
    failures: list[str] = field(default_factory=list)
    joined: bytes | None = None  # those that did not fail, each on sheets of its own
    overfull: list[str] = field(default_factory=list)


def typeset(
    engine: Engine,
    style: Style,
    documents: Sequence[Document],
    *,
    joined: int = 0,
    patience: float = PATIENCE,
) -> Batch:
    """The first `joined` documents are also joined for the printer."""
    batch = Batch([None] * len(documents))
    with TemporaryDirectory(prefix="examgen-", ignore_cleanup_errors=True) as scratch:
        if style.logo is not None:
            write_file(Path(scratch) / LOGO_NAME, logo_png(style.logo))
        for name, content in {n: c for own in documents for n, c in own.files.items()}.items():
            write_file(Path(scratch) / name, content)
        report = _Attempts(engine, style, documents, Path(scratch), patience, batch).until_clean()
        if report is None or report.pdf is None:
            return batch
        parts = [(documents[index].title, count) for index, count in report.pages.items()]
        sound = sum(index < joined for index in report.pages)
        pdfs, batch.joined = split(report.pdf, parts, joined=sound)
    for index, pdf in zip(report.pages, pdfs, strict=True):
        batch.pdfs[index] = pdf
    batch.overfull = [
        f"{_where(documents[index], place)}: {message}" for index, place, message in report.overfull
    ]
    return batch


@dataclass(slots=True)
class _Attempts:
    engine: Engine
    style: Style
    documents: Sequence[Document]
    folder: Path
    patience: float
    batch: Batch
    hangs: int = 0

    def until_clean(self) -> Report | None:
        """TeX halts at a fault. What lies after it is tried next, and all that is sound last."""
        sound: list[int] = []
        untried = list(range(len(self.documents)))
        while untried or sound:
            if not untried:
                untried, sound = sound, []
            report, failed = self._run(untried)
            if failed is None and not sound:
                return report
            stop = len(untried) if failed is None else untried.index(failed)
            sound, untried = sound + untried[:stop], untried[stop + 1 :]
            if report.hung and self.hangs >= _MOST_HANGS:
                self.batch.failures += [
                    f"Did not try {self.documents[index].name}: TeX hung on {self.hangs} others."
                    for index in untried
                ]
                untried = []
        return None

    def _run(self, indices: list[int]) -> tuple[Report, int | None]:
        bodies = [f"\\progress{{document {i}}}\n{self.documents[i].body}" for i in indices]
        source = whole_file(self.style, "\n".join([*bodies, r"\progress{end}"]))
        report = run_tex(self.engine, with_repeats_marked(source), self.folder, self.patience)
        if report.pdf is not None and list(report.pages) == indices:
            return report, None
        if report.document is None:
            raise ExamgenError(
                f"{self.engine.path} cannot typeset examgen's documents. {report.fault(source)} "
                + self.engine.why_it_fails()
            )
        self.hangs += report.hung
        where = _where(self.documents[report.document], report.place)
        self.batch.failures.append(f"Could not typeset {where}: {report.fault(source)}")
        return report, report.document


def _where(document: Document, place: str) -> str:
    return f"{document.name}, {place}" if place else document.name
