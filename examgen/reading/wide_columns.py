"""What a wide table holds besides answers: a platform's own columns, or a row of units."""

import re
from itertools import pairwise

from examgen.reading.headings import label, letters, meaning
from examgen.reading.tables import Table
from examgen.reading.units import is_course_unit

_NUMBERED = re.compile(r"(\D+?) ?(\d+)")
_SCORE = re.compile(r"(?:--|[\d.,]+) / [\d.,]+")
_POINTS = re.compile(r"\d+(?:[.,]\d+)?")
_OUT_OF = re.compile(r"\D+/[\d.,]+")
_WORD_BEFORE = re.compile(r"(?P<word>[^-–—:]+?)(?:\s[-–—]|\s?:)\s(?P<question>.+)", re.DOTALL)
_WORD_AFTER = re.compile(r"(?P<question>.+)\s\[(?P<word>[^\[]+)\]", re.DOTALL)


def question_texts(table: Table) -> dict[int, int]:
    """In Moodle's Responses report, the column that has each response's question, row by row."""
    return {
        n + 1: n
        for n, (first, second) in enumerate(pairwise(table.header))
        if _numbered_alike(first, second) and not label(second) and _holds_questions(table, n)
    }


def platform_columns(table: Table, texts: dict[int, int]) -> set[int]:
    """Scores, feedback, durations and the like, which say nothing of what was answered."""
    found = {*table.columns("marks", "platform", "section", "status"), *table.times()}
    for n, (before, heading) in enumerate(pairwise(table.header), start=1):
        right_answer = n - 1 in texts and _numbered_alike(before, heading) and not meaning(heading)
        canvas_points = _POINTS.fullmatch(heading) and re.match(r"\d+: ", before)
        score = not label(heading) and table.all_filled(n, _SCORE.fullmatch)
        grade = _OUT_OF.fullmatch(heading) and n < min(texts, default=0)
        if right_answer or canvas_points or score or grade:
            found.add(n)
    return (found | {*texts.values()} | _scores_and_feedback(table)) - {*texts}


def row_of_units(table: Table) -> list[str]:
    """The row under the header, if it only gives the columns' units."""
    cells = table.rows[0][1]
    units = [
        text.strip("()[]") for text in cells if text.strip("()[]-") and meaning(text) != "unit"
    ]
    return cells if units and table.rows[1:] and all(map(is_course_unit, units)) else []


def _numbered_alike(first: str, second: str) -> bool:
    """As "Frage 2" and "Antwort 2" are."""
    a, b = _NUMBERED.fullmatch(first), _NUMBERED.fullmatch(second)
    return bool(a and b and a[2] == b[2] and a[1] != b[1])


def _holds_questions(table: Table, column: int) -> bool:
    if (meaning(table.header[column + 1]), bool(label(table.header[column]))) == ("answer", True):
        return True
    labels = (label(cells[column]) for _, cells in table.rows if cells[column][3:])
    return any(found and found.rest for found in labels)


def _scores_and_feedback(table: Table) -> set[int]:
    """A quiz follows a question Q with "Q [Score]" and "Q [Feedback]", or with "Points - Q"."""
    questions = set(map(letters, table.header))
    added: dict[str, list[tuple[int, str]]] = {}
    for n, heading in enumerate(table.header):
        for about in (_WORD_BEFORE.fullmatch(heading), _WORD_AFTER.fullmatch(heading)):
            if about and letters(about["question"]) in questions:
                added.setdefault(letters(about["question"]), []).append((n, about["word"]))
    found = set()
    for columns in added.values():
        kinds = [meaning(word) for _, word in columns]
        scored = kinds[0] == "marks" or table.all_filled(columns[0][0], _SCORE.fullmatch)
        if scored or (len(columns) == 2 and set(kinds) <= {"", "comment"}):
            found |= {n for n, _ in columns[:2]}
        found |= {n for n, word in columns if word.lower() == "feedback"}
    return found
