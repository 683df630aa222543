"""An invented class and its papers."""

import io
import zipfile
from decimal import Decimal

from examgen.files.spreadsheet import csv_bytes
from examgen.reading.submissions import read_submissions
from examgen.records.record import Key, Paper, Student, Variant

HEADER = ["student_id", "paper", "question", "part", "description", "answer", "unit"]


def key(part, unit="", kind="number", allowed=(), description=""):
    description = description or f"Value of {part}, as asked"
    return Key(part, kind, 0.0, unit, 0.0, Decimal(2), description, allowed=allowed)


QUESTIONS = (
    (key("u2", "mm"), key("sigma1", "MPa"), key("R1", "N")),
    (key("N1"), key("error", "%"), key("K_2_3", "N/mm")),
    (key("u3", kind="formula", allowed=("P", "L", "E", "A")),),
    (key("choice", kind="choice", allowed=("a", "b", "c", "d")),),
    (key("essay", kind="written"),),
)


def paper(student, code, questions=QUESTIONS):
    variants = (Variant(n, "invented", (), keys) for n, keys in enumerate(questions, start=1))
    return Paper(student, code, student.id, tuple(variants))


ILKA = paper(
    Student("00412345", "Varga, Ilka", "ivarga@example.edu", {"canvas_id": "7301"}), "K7Q-X4M"
)
TOMAS = paper(
    Student("ab77", "Tomás Reyes", "treyes@example.edu", {"canvas_id": "7302"}), "P3D-W9H"
)
MEI = paper(Student("202612345678", "Mei Lin", "mlin@example.edu"), "R8T-C2N")
CLASS = [ILKA, TOMAS, MEI]


def sheet(of, student_id=None, code=None, **answers):
    """The sheet that we hand out, filled in."""
    who = [of.student.id if student_id is None else student_id, of.code if code is None else code]
    rows = [
        [*who, variant.number, k.part, k.description, answers.get(k.part, ""), k.unit]
        for variant in of.variants
        for k in variant.keys
    ]
    return csv_bytes(HEADER, rows)


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def workbook(*sheets):
    import openpyxl

    book = openpyxl.Workbook()
    for n, rows in enumerate(sheets):
        page = book.create_sheet() if n else book.active
        for row in rows:
            page.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


def save(folder, content, name="answers.csv"):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def read(folder, *contents, papers=CLASS, **options):
    paths = [save(folder, content, f"file{n}.csv") for n, content in enumerate(contents, start=1)]
    return read_submissions(paths, papers, **options)


def values(submissions):
    """By student and part name: the one reading, all of them, or "unreadable". No blanks."""
    return {
        student_id: {
            part: "unreadable" if a.problem else a.readings[0] if not a.readings[1:] else a.readings
            for (_, part), a in answers.items()
            if a.readings or a.problem
        }
        for student_id, answers in submissions.answers.items()
    }


def said(submissions):
    return "\n".join(f"{item.problem} {item.action}" for item in submissions.review)
