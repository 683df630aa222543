"""When a file gets another owner, reading again only the files of the students it concerns."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeVar

from examgen.reading.files import HandedIn, Source, handed_in
from examgen.reading.submissions import Submissions
from examgen.reading.uploads import may_be_receipt
from examgen.records.results import ReviewItem

OwnerIds = Mapping[tuple[str, int | None], str]
T = TypeVar("T")


def lies_in(name: str, file: str) -> bool:
    """Whether `name` is the file, or something in that zip or workbook."""
    return f"{name}/".startswith((f"{file}/", f"{file} ["))


def reread(
    read: Callable[[Sequence[Source]], Submissions],
    sources: Sequence[Source],
    before: Submissions,
    owners: tuple[OwnerIds, OwnerIds],
) -> Submissions:
    """What `read(sources)` would give. `owners` are those of `before`, and those of `read`."""
    changed = set(owners[0].items()) ^ set(owners[1].items())
    files = list(handed_in(sources))
    named = {name for (name, _), _ in changed}
    moved = [f for f in files if any(lies_in(n, f.name) or lies_in(f.name, n) for n in named)]

    def in_moved(name: str) -> bool:
        return any(lies_in(name, file.name) for file in moved)

    def with_receipts(names: set[str]) -> list[HandedIn]:
        """No answer comes from a receipt, but an upload's time or author may."""
        return [
            f
            for f in files
            if may_be_receipt(f.name) or in_moved(f.name) or any(lies_in(n, f.name) for n in names)
        ]

    now = read(first := with_receipts(set()))
    mentions = {*_mentions(before), *_mentions(now)}
    students = {student for _, student in changed} | {s for s, name in mentions if in_moved(name)}
    students &= {paper.student.id for paper in before.papers}
    theirs = {name for student, name in mentions if student in students}
    needed = with_receipts(theirs)
    now = read(needed) if len(needed) > len(first) else now

    def is_new(item: ReviewItem) -> bool:
        return item.student_id in students or in_moved(item.file)

    def merged(old: Mapping[str, T], new: Mapping[str, T]) -> dict[str, T]:
        kept = {student: each for student, each in old.items() if student not in students}
        return kept | {student: each for student, each in new.items() if student in students}

    pairs = zip(before.papers, now.papers, strict=True)
    return Submissions(
        merged(before.answers, now.answers),
        [*filter(is_new, now.review), *(item for item in before.review if not is_new(item))],
        [new if new.student.id in students else old for old, new in pairs],
        merged(before.times, now.times),
        merged(before.unread, now.unread),
    )


def _mentions(read: Submissions) -> Iterator[tuple[str, str]]:
    """Each student, with each file that has to do with them."""
    yield from ((s, answer.file) for s, own in read.answers.items() for answer in own.values())
    yield from ((item.student_id, item.file) for item in read.review if item.file)
    yield from ((student, name) for student, names in read.unread.items() for name in names)
