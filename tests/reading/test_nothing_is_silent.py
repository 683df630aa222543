"""When an answer is moved, relabelled or given a neighbour, its marks stay or review names it."""

import csv
import io
import random
from decimal import Decimal

import pytest

from examgen.marking.question import Policy, mark_question
from examgen.reading.files import HandedIn
from examgen.reading.submissions import read_submissions
from examgen.records.record import Key, Student
from examgen.records.results import MarkedPaper
from examgen.reporting.review import needing_a_person
from tests.reading.invented import HEADER, paper, workbook

TRIALS = 200
# The part, its letter, key and unit, and another unit with the key in that.
PARTS = [
    (1, "k1", "a", "400000", "N/mm", "kN/mm", "400"),
    (1, "u2", "b", "0.25", "mm", "m", "0.00025"),
    (1, "u3", "c", "0.85", "mm", "cm", "0.085"),
    (2, "sigma1", "a", "125", "MPa", "GPa", "0.125"),
    (2, "R1", "b", "-100", "kN", "N", "-100000"),
]
QUESTIONS = [
    tuple(
        Key(
            name, "number", float(key), unit, abs(float(key)) / 100, Decimal(1), f"The {name} asked"
        )
        for n, name, _, key, unit, *_ in PARTS
        if n == number
    )
    for number in (1, 2)
]
CLASS = [
    paper(Student(f"100{n}", name, f"s{n}@uni.example"), f"K{n}Q-X4M", QUESTIONS)
    for n, name in enumerate(["Ada Brook", "Ben Cole"])
]
LABELS = [
    *("Q{n}.{name}", "{n}({letter})", "{n}{letter}", "{name}", "Question {n} {letter})"),
    *(
        "{name} (Q{n})",
        "The {name} asked",
        "Part {letter}",
        "Q{n}",
        "{n}.2",
        "Q{n}.x9",
        "Q7.{name}",
    ),
    *("", "Answer", "Antwort 9", "Something else", "comment", "{n}(ii)", "{name}'", "Unit"),
]
HEADINGS = ["", "", "Unit", "my unit", "Einheit", "extra", "comment", "working", "final answer"]


def long(students, header=HEADER):
    rows = [list(header)]
    for of in students:
        for n, name, _, key, unit, *_ in PARTS:
            cells = [of.student.id, of.code, str(n), name, f"The {name} asked", key, unit]
            rows.append([cells[HEADER.index(heading)] for heading in header])
    return rows


def wide(header, cells, heads, fills):
    """`heads` and `fills` give the columns of one part."""
    rows = [[*header, *(h for i, p in enumerate(PARTS) for h in heads(i + 1, f"Q{p[0]}.{p[1]}"))]]
    for n, of in enumerate(CLASS, start=1):
        own = [text.format(n=n, s=of.student) for text in cells]
        rows.append([*own, *(c for p in PARTS for c in fills(f"Q{p[0]}.{p[1]}", p[3]))])
    return rows


WHEN = "2026-03-04 10:00:00"
LAYOUTS = {
    "our sheet": lambda: long(CLASS[:1]),
    "joined sheets": lambda: long(CLASS),
    "bare": lambda: long(CLASS, ["student_id", "question", "part", "answer"]),
    "wide": lambda: wide(["student_id"], ["{s.id}"], lambda _, q: [q], lambda _, a: [a]),
    "google": lambda: wide(
        ["Timestamp", "Username", "Total score"],
        [WHEN, "{s.email}", "0.00 / 5"],
        lambda _, q: [q, f"{q} [Score]", f"{q} [Feedback]"],
        lambda _, a: [a, "-- / 1", ""],
    ),
    "microsoft": lambda: wide(
        ["ID", "Start time", "Completion time", "Email", "Name"],
        ["{n}", WHEN, WHEN, "{s.email}", "{s.name}"],
        lambda _, q: [q, f"Points - {q}", f"Feedback - {q}"],
        lambda _, a: [a, "0", ""],
    ),
    "moodle": lambda: wide(
        ["Email address", "Status", "Started", "Completed", "Grade/5.00"],
        ["{s.email}", "Finished", WHEN, WHEN, "0.00"],
        lambda n, _: [f"Question {n}", f"Response {n}"],
        lambda q, a: [f"{q} Find it.", a],
    ),
    "canvas": lambda: wide(
        ["name", "id", "sis_id", "submitted"],
        ["{s.name}", "73{n}", "{s.id}", WHEN],
        lambda n, q: [f"8810{n}: {q}", "1.0"],
        lambda _, a: [a, "0.0"],
    ),
}


def insert_column(rows, at, heading):
    for n, row in enumerate(rows):
        row.insert(at, "" if n else heading)
    return at


def disturb(rows, part, chance):
    """Change the first student's answer to one part, in a way that keeps what they meant."""
    n, name, letter, key, _, other_unit, converted = part
    row = next(r for r in rows if key in r)
    column, header = row.index(key), rows[0]
    how = chance.choice(["move", "relabel", "neighbour"])
    if how == "move":
        row[column] = ""
        where = chance.choice(["cell", "new column", "new row", "above"])
        spare = [c for c, h in enumerate(header) if h in ("description", "unit")]
        if where == "cell" and spare:
            at = chance.choice(spare)
            row[at] = chance.choice([key, f"{row[at]} {key}", f"{name} = {key}"])
        elif where in ("cell", "new column"):
            at = chance.choice([column, column + 1, len(header)])
            row[insert_column(rows, at, chance.choice(HEADINGS))] = key
        else:
            stray = [""] * len(header)
            stray[chance.randrange(len(header))] = key
            rows.insert(0 if where == "above" else rows.index(row) + 1, stray)
    elif how == "relabel":
        text = chance.choice(LABELS).format(n=n, name=name, letter=letter)
        if "part" in header:
            at = header.index("question")
            row[at : at + 2] = chance.choice([[text, ""], ["", text], [str(n), text]])
        elif header[column].startswith("Response"):
            row[column - 1] = text
        else:
            header[column] = text
    else:
        changes = [
            (converted, other_unit),
            (converted, f"in {other_unit}"),
            (str(Decimal(key) / 1000), "x10^3"),
            (key, chance.choice(["F/k", "17", "see my working", key])),
        ]
        changes += [(key[1:], "negative"), (key[1:], "(-ve)")] * key.startswith("-")
        row[column], text = chance.choice(changes)
        at = chance.choice([column, column + 1, column + 1, len(header)])
        row[insert_column(rows, at, chance.choice(HEADINGS))] = text
    return how


def saved(rows, chance):
    kind = chance.choice(",,,;;\t" + "xh")
    if kind == "x":
        return workbook([[text or None for text in row] for row in rows])
    if kind == "h":
        return ("<table>" + "".join("<tr><td>" + "<td>".join(row) for row in rows)).encode()
    csv.writer(text := io.StringIO(), delimiter=kind).writerows(rows)
    return text.getvalue().encode()


def graded(data):
    """The first student's parts that earn their marks, and the review list."""
    found = read_submissions([HandedIn("answers.csv", data)], CLASS)
    answers = found.answers.get("1000", {})
    parts = [
        part
        for variant in CLASS[0].variants
        for part in mark_question(
            variant,
            {name: answer for (n, name), answer in answers.items() if n == variant.number},
            Policy(False, {}),
            lambda: None,
        )
    ]
    marked = MarkedPaper(CLASS[0], True, tuple(parts), Decimal(5))
    review = [*found.review, *needing_a_person([marked], found.answers)]
    return {part.key.part for part in parts if part.marks == 1}, review


@pytest.mark.parametrize("layout", LAYOUTS)
def test_marks_stay_or_the_review_list_names_the_answer(layout):
    everything = {part[1] for part in PARTS}
    assert graded(saved(LAYOUTS[layout](), random.Random(0))) == (everything, [])
    kept = 0
    for seed in range(TRIALS):
        chance = random.Random(f"{layout} {seed}")
        rows, part = LAYOUTS[layout](), chance.choice(PARTS)
        before = {text for row in rows for text in row}
        disturb(rows, part, chance)
        earned, review = graded(saved(rows, chance))
        # An entry names an answer by its part, or by quoting a cell that the change put there.
        new = ({text for row in rows for text in row} - before | {part[3], part[4]}) - {""}
        quoted = any(f"'{text}'" in item.problem for item in review for text in new)
        for lost in everything - earned:
            named = any(f".{lost}" in item.problem for item in review)
            assert named or (lost == part[1] and quoted), (seed, lost, rows, review)
        assert all(item.file and item.row and item.kind != "other" for item in review), review
        kept += earned == everything
    assert kept > TRIALS / 20  # listing everything would pass too
