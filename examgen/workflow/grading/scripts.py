"""Students' marked parts. A question is marked again only if its answers or its rules differ."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from examgen.exam.changes import what_is_marked
from examgen.exam.file import Exam
from examgen.processes.workers import Workers, batches
from examgen.records.record import Paper
from examgen.records.results import Answer, MarkedPart, PartId
from examgen.workflow.grading.marker import AnsweredPaper, Marker
from examgen.workflow.outcome import Progress

BATCH = 50
# These either act after the parts are marked, or show in a question's keys.
_SEEN_OTHERWISE = ("drop", "give_to_all", "due", "late", "tolerance", "marks", "choice")


@dataclass(frozen=True, slots=True)
class Script:
    paper: Paper
    answers: Mapping[PartId, Answer]
    parts: list[MarkedPart]
    changed: set[int]  # the questions whose templates no longer give its keys


def marks_alike(first: Exam, second: Exam) -> bool:
    """Whether the same answers and keys give the same marked parts under both."""
    before, now = what_is_marked(first), what_is_marked(second)
    differ = (name for name in before | now if before.get(name) != now.get(name))
    return all(name.endswith(_SEEN_OTHERWISE) for name in differ)


def mark_scripts(
    marker: Marker,
    given: Sequence[AnsweredPaper],
    earlier: Mapping[str, Script],
    workers: Workers,
    progress: Progress,
    meanwhile: Callable[[], None] | None = None,
) -> dict[str, Script]:
    """By student id."""
    scripts, waiting = {}, []
    for paper, answers in given:
        script = _still_true(earlier.get(paper.student.id), paper, answers)
        scripts[paper.student.id] = script
        done = {part.question for part in script.parts}
        if rest := tuple(variant for variant in paper.variants if variant.number not in done):
            waiting.append((replace(paper, variants=rest), answers))
    advance, groups = progress("Marking", len(waiting)), batches(waiting, BATCH)
    results = workers.map(marker.mark_batch, groups, meanwhile)
    for result, group in zip(results, groups, strict=True):
        for (paper, _), (parts, changed) in zip(group, result, strict=True):
            script = scripts[paper.student.id]
            script.parts.extend(parts)
            script.parts.sort(key=lambda part: part.question)
            script.changed.update(changed)
        advance(len(group))
    return scripts


def _still_true(old: Script | None, paper: Paper, answers: Mapping[PartId, Answer]) -> Script:
    if old is None:
        return Script(paper, answers, [], set())
    if (old.paper, old.answers) == (paper, answers):
        return old
    same = {a.number for a, b in zip(old.paper.variants, paper.variants, strict=True) if a == b}
    same -= {p[0] for p in {*old.answers, *answers} if old.answers.get(p) != answers.get(p)}
    parts = [part for part in old.parts if part.question in same]
    return Script(paper, answers, parts, old.changed & same)
