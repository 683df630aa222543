"""The named mistakes of a class, by how many students made them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from examgen.records.results import MarkedPaper


@dataclass
class CommonMistake:
    title: str
    students: set[int] = field(default_factory=set)  # by their places in the class
    questions: dict[int, set[int]] = field(default_factory=lambda: defaultdict(set))


def common_mistakes(papers: Sequence[MarkedPaper]) -> list[CommonMistake]:
    """The commonest first. An answer that several mistakes fit counts for each."""
    found: dict[str, CommonMistake] = {}
    for student, marked in enumerate(papers):
        for part in marked.parts:
            for title in part.mistakes if part.status != "not_counted" else ():
                mistake = found.setdefault(title, CommonMistake(title))
                mistake.students.add(student)
                mistake.questions[part.question].add(student)
    return sorted(found.values(), key=lambda mistake: (-len(mistake.students), mistake.title))
