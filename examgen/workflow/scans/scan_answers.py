"""The answers on scanned pages, joined to those that were typed."""

from collections.abc import Container, Iterator, Mapping
from dataclasses import replace

from examgen.reading.answers import read_answer
from examgen.reading.submissions import Submissions
from examgen.records.record import Key, Paper
from examgen.records.results import Answer, Clip, PartId, ReviewItem
from examgen.scanning.layout import answer_pages
from examgen.scanning.readings import Box
from examgen.workflow.outcome import counted, listed
from examgen.workflow.scans.scan_pages import Sheet, SortedPages

_AGAIN = "Scan it and give it with --add, or key its answers in."


def add_scanned(read: Submissions, pages: SortedPages, expected: Container[str]) -> None:
    """Every machine reading is unconfirmed: it counts if it is right, and else waits."""
    read.review.extend(pages.review)
    sorted_all = pages.sheets and all(each.kind != "id" for each in pages.unsettled)
    for place, seat in enumerate(read.papers):
        student = seat.student.id
        if not (own := pages.sheets.get(student)):
            if sorted_all and student in expected and student not in read.answers:
                problem = "None of this student's answer pages was found."
                action = "Left without a total. If they signed in, look for their pages."
                read.review.append(ReviewItem(student, "", None, problem, action))
            continue
        first = next(iter(own.values()))[0]
        if student in read.answers and seat.code not in ("", first.paper.code):
            problem = (
                f"The typed answers are to paper {seat.code}, and these to {first.paper.code}."
            )
            action = "Only the typed ones were marked. Check the id."
            read.review.append(_item(student, first, problem, action))
            del pages.sheets[student]
            continue
        read.papers[place] = paper = replace(first.paper, student=seat.student, stem=seat.stem)
        typed = read.answers.get(student, {})
        scanned = dict(_answers(paper, own, first, read.review))
        read.answers[student] = {part: _joined(typed.get(part), a) for part, a in scanned.items()}
        box = first.scan.page.boxes[0]
        if student == first.paper.student.id and box.part not in scanned and not box.is_blank:
            problem = f"The id written on this paper reads as '{box.text}'."
            action = f"Marked as {student}. To confirm ids and use them, add --roster."
            read.review.append(_item(student, first, problem, action))
    for each in pages.unsettled:
        if each.student_id and each.student_id not in read.answers:
            read.unread.setdefault(each.student_id, []).append(each.scan.file)


def _item(student: str, sheet: Sheet, problem: str, action: str) -> ReviewItem:
    scan = sheet.scan
    return ReviewItem(student, scan.file, scan.page.number, problem, action, kind="author")


def _answers(
    paper: Paper, own: Mapping[int, list[Sheet]], first: Sheet, review: list[ReviewItem]
) -> Iterator[tuple[PartId, Answer]]:
    keys = {(v.number, key.part): key for v in paper.variants for key in v.keys}
    for page in answer_pages(first.paper, first.page.size):
        sheets, why = own.get(page.number, []), f"Answer page {page.number} "
        if len(sheets) == 1:
            scan = sheets[0].scan
            for box in scan.page.boxes:
                if box.part in keys:
                    yield box.part, _answer(box, keys[box.part], scan.file, scan.page.number)
            continue
        why += "has scans that differ." if sheets else f"of {first.count} is missing."
        if not sheets:
            action = f"Its boxes are pending. {_AGAIN}"
            review.append(ReviewItem(paper.student.id, "", None, why, action, kind="other"))
        yield from ((row.part, Answer("", unconfirmed=why)) for row in page.answers)


def _answer(box: Box, key: Key, file: str, page: int) -> Answer:
    if box.is_blank:
        return Answer("", file=file, row=page)
    read = f"It reads as '{box.text}'. " if box.text else ""
    if box.doubt:  # with no readings, it cannot be taken for right
        return Answer(box.text, file=file, row=page, unconfirmed=read + box.doubt)
    answer = read_answer(box.text, key, "point", file, page)
    return replace(answer, unconfirmed=read + "No person has confirmed that.")


def _joined(typed: Answer | None, scanned: Answer) -> Answer:
    if not typed or not typed.typed.strip():
        return scanned
    is_written = scanned.file and (scanned.typed or scanned.unconfirmed)
    if not is_written or (typed.readings and typed.readings == scanned.readings):
        return typed
    why = f"It was also typed, as '{typed.typed[:60]}' in {typed.file}."
    return replace(scanned, readings=(), unconfirmed=f"{scanned.unconfirmed} {why}")


def handwriting(own: Mapping[int, list[Sheet]]) -> dict[PartId, Clip]:
    """A picture of each of one student's boxes that is not empty."""
    clips = {}
    for sheet, *others in own.values():
        for row, box in zip(sheet.page.rows, sheet.scan.page.boxes, strict=True):
            if sheet.scan.picture and not others and not box.is_blank:
                main = row.box().grown(1, 1.4)
                width = row.boxes[-1].right + 1 - main.x if box.spare else main.width
                clips[box.part] = Clip(sheet.scan.picture, main._replace(width=width))
    return clips


def about_scans(pages: SortedPages) -> Iterator[tuple[str, str]]:
    """Problems and actions for the run as a whole."""
    sheets = [each for own in pages.sheets.values() for some in own.values() for each in some]
    if pale := sum(sheet.scan.page.loses_pencil for sheet in sheets):
        yield (
            f"{counted(pale, 'page')} had no pale greys, as in a black and white scan, which "
            "loses faint pencil.",
            "Their empty boxes are pending. Scan in greys to avoid that.",
        )
    if ids := sum(each.kind == "id" for each in pages.unsettled):
        yield (
            f"The handwritten id is not yet confirmed on {counted(ids, 'page')}.",
            "They are marked once you confirm it, with `examgen app` or in owners.csv.",
        )
    short = [
        s for s, own in pages.sheets.items() if own and len(own) < next(iter(own.values()))[0].count
    ]
    if short and not ids:
        yield (
            f"Answer pages are missing for {listed(short)}.",
            "Scan them, and give them with --add. Each page has its own row in review.csv.",
        )
