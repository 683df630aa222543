"""The marked answers that a person should look at."""

from collections.abc import Iterator, Mapping, Sequence

from examgen.records.results import Answer, MarkedPaper, PartId, ReviewItem, ReviewKind

_MOST_QUOTED = 60


def needing_a_person(
    papers: Sequence[MarkedPaper], answers: Mapping[str, Mapping[PartId, Answer]]
) -> Iterator[ReviewItem]:
    for marked in papers:
        student = marked.paper.student.id
        for part in marked.parts:
            place = (part.question, part.key.part)
            answer = answers.get(student, {}).get(place)
            if part.status == "override" or not (answer or part.status == "pending"):
                continue
            answer = answer or Answer("")
            kind: ReviewKind = "pending"
            remedy = "Say what it is in corrections.csv, or give marks in overrides.csv."
            if part.status == "pending" and part.key.kind == "written":
                problem, action = "a written answer is not marked yet.", "Counted as 0"
                remedy = "To set its marks, add a line to overrides.csv."
            elif part.status == "pending":
                problem, action = f"{answer.unconfirmed.rstrip('.')}.", "Counted as 0"
            elif answer.problem:
                kind = "unreadable"
                problem, action = (
                    f"{_quoted(answer)} is unreadable: {answer.problem}",
                    "Counted as 0",
                )
            elif len(answer.readings) > 1:
                kind = "ambiguous"
                problem = f"{_quoted(answer)} is ambiguous: it can be read in two ways."
                value = f"{part.value:g}" if isinstance(part.value, float) else part.value
                action = f"Read as {value} and marked {part.status.replace('_', ' ')}"
            else:
                continue
            yield ReviewItem(
                student,
                answer.file,
                answer.row or None,
                f"Q{part.question}.{part.key.part}: {problem}",
                f"{action}. {remedy}",
                place,
                kind,
                answer.column,
            )


def _quoted(answer: Answer) -> str:
    text = answer.typed.strip()
    return f"'{text}'" if len(text) <= _MOST_QUOTED else f"'{text[:_MOST_QUOTED]}...'"
