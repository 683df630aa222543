"""What a run that kept no copies was given, as far as its results show it."""

from collections.abc import Sequence
from math import isclose

from examgen.files.spreadsheet import csv_bytes
from examgen.reading.answers import read_answer
from examgen.reading.files import HandedIn
from examgen.records.record import Key, Paper
from examgen.reporting.history import Row, Run

NAME = "answers of the last run.csv"


def earlier_answers(run: Run, papers: Sequence[Paper]) -> HandedIn:
    keys = {
        (paper.student.id, str(variant.number), key.part): key
        for paper in papers
        for variant in paper.variants
        for key in variant.keys
    }
    rows = [
        (*place, _answer(row, keys[place])) for place, row in run.parts.items() if place in keys
    ]
    return HandedIn(NAME, csv_bytes(("student_id", "question", "part", "answer"), rows))


def _answer(row: Row, key: Key) -> str:
    """The results hold an answer as typed, but not the unit that stood in the cell beside it."""
    typed, readings = row["answer"], read_answer(row["answer"], key).readings
    if not row["value"]:
        return f"{typed} (was not readable)" if readings or _hidden(row, key) else typed
    if key.kind != "number":
        return typed
    value = float(row["value"])
    if len(readings) == 1 and isclose(float(str(readings[0])), value, rel_tol=1e-10):
        return typed
    # With one digit before the point and not three after it, no reader can take it two ways.
    digits, power = f"{value:.11e}".split("e")
    digits = digits.rstrip("0").ljust(len(digits) - 9, "0")
    return f"{digits}{'0' * (len(digits.partition('.')[2]) == 3)}e{power}"


def _hidden(row: Row, key: Key) -> bool:
    return row["status"] == "unreadable" and not read_answer(row["answer"], key).problem
