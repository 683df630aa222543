"""An exam in a temporary folder, driven through the command line."""

import csv
import shutil
from pathlib import Path

import pypdfium2
from typer.testing import CliRunner

from examgen.cli import app

ROOT = Path(__file__).parent.parent
_GENERATED = {}

# The heated bar of the course examples: u2 = 0.22030493, sigma1 = 12.706726, sigma2 = -240.46996.
FIXED_THERMAL = """
[[question]]
template = "thermal"
givens = { E1 = 70, E2 = 200, alpha1 = 23e-6, alpha2 = 11.7e-6, A1 = 900, A2 = 1200, \
L1 = 200, L2 = 300, P2 = 300, dT = 40 }
"""


def run(*arguments, status=0):
    result = CliRunner().invoke(app, [str(a) for a in arguments], catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


def rows(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def pdf_text(path):
    pages = pypdfium2.PdfDocument(Path(path).read_bytes())
    return " ".join(" ".join(page.get_textpage().get_text_range() for page in pages).split())


def questions(*templates):
    return "".join(f'[[question]]\ntemplate = "{name}"\n' for name in templates)


class Sitting:
    def __init__(self, folder, body, head='title = "Test"\nseed = "s"\n'):
        self.folder = folder
        self.exam = folder / "exam.toml"
        self.out = folder / "out"
        self.head = head
        self.write(body)

    @classmethod
    def generated(cls, folder, body, who):
        """Drawn once, and copied for each test that asks for the same."""
        if (key := (body, str(who))) not in _GENERATED:
            _GENERATED[key] = cls(folder.with_name(f"{folder.name}-generated"), body)
            _GENERATED[key].generate(who)
        shutil.copytree(_GENERATED[key].folder, folder, dirs_exist_ok=True)
        return cls(folder, body)

    def write(self, body):
        self.folder.mkdir(exist_ok=True)
        self.exam.write_text(self.head + body, encoding="utf-8")

    def edit(self, old, new):
        text = self.exam.read_text(encoding="utf-8")
        assert old in text
        self.exam.write_text(text.replace(old, new), encoding="utf-8")

    def generate(self, who=1, *flags, pdf=False, status=0):
        """`who` is a count, or the lines of a roster."""
        source = ["--count", who]
        if not isinstance(who, int):
            roster = self.folder / "roster.csv"
            roster.write_text("\n".join(["student_id,name", *who]), encoding="utf-8")
            source = ["--roster", roster]
        flags = ["--jobs", 1, *flags, *([] if pdf else ["--no-pdf"])]
        return run("generate", self.exam, *source, "--out", self.out, *flags, status=status)

    def table(self, name):
        return rows(self.out / name)

    def keys(self, student="S001"):
        return {
            f"Q{row['question']}.{row['part']}": row["value"]
            for row in self.table("private/key.csv")
            if row["student_id"] == student
        }

    def grade(self, answers, *flags, pdf=False, status=0):
        """`answers` maps students to their answers by label."""
        file = self.folder / "answers.csv"
        with file.open("w", encoding="utf-8", newline="") as text:
            writer = csv.writer(text)
            writer.writerow(["student_id", "question", "part", "answer"])
            for student, own in answers.items():
                writer.writerows([student, *k[1:].split("."), typed] for k, typed in own.items())
        flags = ["--jobs", 1, *flags, *([] if pdf else ["--no-pdf"])]
        return run("grade", self.out, file, *flags, status=status)

    def parts(self, student="S001"):
        return {
            f"Q{row['question']}.{row['part']}": row
            for row in self.table("results/parts.csv")
            if row["student_id"] == student
        }

    def statuses(self, answers, *flags):
        """Of one student's answered parts."""
        self.grade({"S001": answers}, *flags)
        return {label: row["status"] for label, row in self.parts().items() if label in answers}

    def marks(self, student="S001"):
        return next(row for row in self.table("results/marks.csv") if row["student_id"] == student)

    def override(self, *lines):
        text = "\n".join(["student_id,question,part,marks,comment", *lines])
        (self.out / "overrides.csv").write_text(text, encoding="utf-8")
