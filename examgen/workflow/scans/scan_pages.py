"""Whose each scanned page is, and which are missing, repeated, foreign or unreadable."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from examgen.records.record import Paper
from examgen.records.results import ReviewItem, ReviewKind
from examgen.scanning.clips import same_writing
from examgen.scanning.codes import Printed
from examgen.scanning.layout import Page
from examgen.workflow.scans.scan_files import Scan

Owners = Mapping[tuple[str, int | None], str]
_COMPARED = 4  # more scans that differ are of a paper that a whole room shared
_ASIDE = "To set a page aside, give it to nobody in owners.csv."


@dataclass(frozen=True, slots=True)
class Sheet:
    """A scan that is known to be this page of this paper."""

    scan: Scan
    paper: Paper  # as issued
    page: Page
    count: int  # of the paper's answer pages


@dataclass(frozen=True, slots=True)
class Unsettled:
    """A page that waits for a person."""

    kind: Literal["id", "repeat", "unread"]
    scan: Scan
    why: str
    student_id: str = ""
    sheet: Sheet | None = None


@dataclass
class SortedPages:
    # By student and answer page. Where a page has several, they differ and a person must choose.
    sheets: dict[str, dict[int, list[Sheet]]] = field(default_factory=dict)
    unsettled: list[Unsettled] = field(default_factory=list)
    review: list[ReviewItem] = field(default_factory=list)

    def note(self, student: str, scan: Scan, problem: str, action: str, kind: ReviewKind) -> None:
        row = scan.page.number or None
        self.review.append(ReviewItem(student, scan.file, row, problem, action, kind=kind))


def sort_pages(
    scans: Sequence[Scan], printed: Printed, owners: Owners, shared: bool
) -> SortedPages:
    """With `shared`, a roster's students sat papers without names, and wrote their ids."""
    pages = SortedPages()
    found: dict[str, dict[int, list[Sheet]]] = defaultdict(lambda: defaultdict(list))
    for scan in scans:
        owner = _owner(scan, owners)
        if owner == "" or not (sheet := _identified(scan, printed, shared, pages)):
            continue
        student, number = sheet.paper.student.id, sheet.page.number
        if shared and owner is None:
            written = f"reads as '{text}'" if (text := scan.page.boxes[0].text) else "is not clear"
            why = f"The id on answer page {number} of paper {student} {written}."
            action = "Not marked yet. Confirm it with `examgen app`, or in owners.csv."
            pages.note("", scan, why, action, "unmatched")
            pages.unsettled.append(Unsettled("id", scan, why, "", sheet))
        elif not shared and owner not in (None, student):
            problem = f"owners.csv gives this page to {owner}, but it is of {student}'s paper."
            action = "It was not marked, as their numbers differ. Give marks in overrides.csv."
            pages.note(owner or "", scan, problem, action, "author")
        else:
            found[owner or student][number].append(sheet)
    for student, own in found.items():
        _one_paper(student, own, pages)
        pages.sheets[student] = {
            number: _distinct(student, sheets, pages) for number, sheets in own.items() if sheets
        }
    return pages


def _owner(scan: Scan, owners: Owners) -> str | None:
    return owners.get((scan.file, scan.page.number), owners.get((scan.file, None)))


def _identified(scan: Scan, printed: Printed, shared: bool, pages: SortedPages) -> Sheet | None:
    code = scan.page.code
    paper = printed.paper(code) if code else None
    if code and not paper:
        problem = f"This page is from another exam, or from papers since replaced: {code.paper}."
        pages.note("", scan, problem, f"It was not marked. {_ASIDE}", "unmatched")
    elif scan.page.problem:
        student = paper.student.id if paper and not shared else ""
        what = (
            f"Answer page {code.page}" if code else "This page" if scan.page.number else "The file"
        )
        why = f"{what} was not read: {scan.page.problem}."
        pages.note(
            student, scan, why, f"Scan it again, and give it with --add. {_ASIDE}", "unread_file"
        )
        pages.unsettled.append(Unsettled("unread", scan, why, student))
    elif code and paper and (page := printed.page(code)):
        return Sheet(scan, paper, page, len(printed.pages(code)))
    return None


def _one_paper(student: str, own: dict[int, list[Sheet]], pages: SortedPages) -> None:
    """An id that was given to pages of two papers is wrong on one of them."""
    sheets = [sheet for each in own.values() for sheet in each]
    if len(papers := sorted({sheet.paper.student.id for sheet in sheets})) > 1:
        for sheet in sheets:
            why = f"{student} has been given pages of the papers {' and '.join(papers)}."
            pages.note(student, sheet.scan, why, "None was marked. Check the ids.", "author")
            pages.unsettled.append(Unsettled("id", sheet.scan, why, student, sheet))
        own.clear()


def _distinct(student: str, sheets: Sequence[Sheet], pages: SortedPages) -> list[Sheet]:
    """Of scans of one sheet of paper, the clearest."""
    kept: list[Sheet] = []
    for sheet in sorted(sheets, key=lambda s: sum(bool(box.doubt) for box in s.scan.page.boxes)):
        if twin := next((other for other in kept[:_COMPARED] if _same(sheet, other)), None):
            problem = f"Answer page {sheet.page.number} was scanned twice."
            pages.note(student, sheet.scan, problem, f"{_place(twin)} was marked.", "repeat")
        else:
            kept.append(sheet)
    for sheet in kept if len(kept) > 1 else ():
        others = ", ".join(_place(other) for other in kept[:4] if other is not sheet)
        why = f"Answer page {sheet.page.number} has another scan, with other writing: {others}."
        action = f"Its boxes are pending until only one is left. {_ASIDE}"
        action += " If students shared this paper, add --roster." * (
            sheet.page.rows[0].kind == "id"
        )
        pages.note(student, sheet.scan, why, action, "repeat")
        pages.unsettled.append(Unsettled("repeat", sheet.scan, why, student, sheet))
    return kept


def _same(one: Sheet, other: Sheet) -> bool:
    first, second = one.scan.picture, other.scan.picture
    return bool(first and second and same_writing(first, second, one.page))


def _place(sheet: Sheet) -> str:
    return f"{sheet.scan.file}, page {sheet.scan.page.number}"
