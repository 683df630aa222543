"""The tables that are written for marks to be typed into. One that was typed into stays."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cache
from itertools import count
from pathlib import Path

from examgen.adjusting.overrides import Overrides
from examgen.authoring.instance import Verbal
from examgen.authoring.question import Written
from examgen.files.spreadsheet import csv_bytes
from examgen.quantities.notation import plain
from examgen.records.record import Paper, Variant
from examgen.records.results import ReviewItem
from examgen.reporting.students import key_text
from examgen.variants.plan import ExamSetup
from examgen.workflow.edits import edited
from examgen.workflow.folder import Folder
from examgen.workflow.grading.kept import read_kept


def typed_into(folder: Folder) -> list[Path]:
    """Also one that gave marks before, and has been cleared back to what we wrote."""
    blanks = [*_series(folder.overrides_blank), *_series(folder.marks_blank)]
    used = {*edited(folder, blanks), *_gave_marks(folder)}
    return [blank for blank in blanks if blank in used and blank.is_file()]


def placed(folder: Folder, blank: Path, content: bytes) -> dict[Path, bytes]:
    """Under its own name, or beside those that were typed into as name-2.csv and so on."""
    # A fresh one in place of one that gave marks would seem to clear them.
    taken = {*edited(folder, _series(blank)), *_gave_marks(folder)}
    names = (blank.with_stem(f"{blank.stem}-{n}") if n > 1 else blank for n in count(1))
    return {next(name for name in names if name not in taken): content}


def scheme_of(setup: ExamSetup, variant: Variant) -> list[tuple[Decimal, str]]:
    """A written question's points, scaled to its marks as in the solution."""
    instance = setup.as_issued(variant)
    items = instance.theory.items if isinstance(instance, Verbal) else ()
    points = [point for item in items if isinstance(item, Written) for point in item.scheme]
    whole = sum(marks for marks, _ in points)
    return [(marks * variant.marks / whole, reason) for marks, reason in points]


def overrides_blank(review: Sequence[ReviewItem]) -> bytes:
    places = dict.fromkeys((item.student_id, *item.part) for item in review if item.part)
    return csv_bytes(Overrides.columns, [(*place, None, None) for place in places])


def marks_blank(setup: ExamSetup, papers: Sequence[Paper]) -> bytes:
    @cache
    def written_scheme(variant: Variant) -> str:
        return "; ".join(f"{reason} [{plain(m, 3)}]" for m, reason in scheme_of(setup, variant))

    def cells(paper: Paper) -> Iterator[object]:
        yield from (paper.student.id, paper.student.name, paper.code)
        for variant in paper.variants:
            if variant.keys[0].kind == "written":
                scheme = written_scheme(variant)
            else:
                scheme = "; ".join(
                    f"{key.part} = {key_text(key)} {key.unit}".strip() + f" [{plain(key.marks)}]"
                    for key in variant.keys
                )
            yield from (None, variant.marks, scheme if paper.code else None, None)

    numbers = range(1, len(setup.exam.questions) + 1)
    headings = [f"Q{n}{what}" for n in numbers for what in ("", " max", " scheme", " comment")]
    return csv_bytes(["student_id", "name", "paper", *headings], [list(cells(p)) for p in papers])


def _gave_marks(folder: Folder) -> list[Path]:
    kept = read_kept(folder)
    return [folder.root / name for name, marks in kept.hand_marks.items() if marks] if kept else []


def _series(blank: Path) -> list[Path]:
    return [blank, *sorted(blank.parent.glob(f"{blank.stem}-[0-9]*.csv"))]
