"""A small exam for a hall, printed once, and pages of it to write on."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from examgen.scanning.handwriting import Hand, blank_pages, drawn
from examgen.scanning.layout import SIZES
from examgen.workflow.folder import Folder
from tests.sitting import FIXED_THERMAL, Sitting, questions, run

HEAD = 'title = "Final"\nseed = "s"\nsitting = "hall"\n'
# By hand, for the heated bar of the course examples.
RIGHT = {"u2": "0.2203", "sigma1": "12.71", "sigma2": "-240.5", "R1": "-11.44", "R3": "-288.6"}
ROSTER = "student_id,name,Room,Seat\n1,Ada Invented,B,2\n2,Ben Invented,A,10\n3,Cy Invented,A,9\n"


def tidy(sign, _):
    return drawn(sign, np.random.default_rng(11))


class Hall(Sitting):
    def paper(self, student):
        return next(p for p in Folder(self.out).load()[0].papers if p.student.id == student)

    def page(self, student, answers=None, number=1, seed=0):
        """The layout and picture of an answer page, with answers by part name."""
        file = self.out / f"handout/papers/{student}.pdf"
        page, picture = blank_pages(file, self.paper(student), SIZES["a4"])[number - 1]
        hand = Hand(np.random.default_rng(seed), tidy)
        for row in (row for row in page.rows if row.kind != "formula"):
            hand.write(picture, row, (answers or {}).get(row.part[1] or "id", ""))
        return page, picture

    def scan(self, name, *pictures):
        first, *others = (Image.fromarray(picture) for picture in pictures)
        more = {"save_all": True, "append_images": others} if others else {}
        first.save(path := self.folder / name, **more)
        return path

    def mark(self, *arguments, status=0):
        return run("grade", self.out, *arguments, "--jobs", 1, "--no-pdf", status=status)

    def results(self, student):
        return {row["part"]: row["status"] for row in self.parts(student).values()}

    def review(self):
        return self.table("results/review.csv")


@pytest.fixture(scope="session")
def named(tmp_path_factory):
    """Numbers and a choice on the first answer page, and formulas and words after them."""
    body = '[hall]\norder = ["Room", "Seat"]\n' + FIXED_THERMAL
    hall = Hall(
        tmp_path_factory.mktemp("named"),
        body + questions("concepts", "symbolic_bar", "written"),
        HEAD,
    )
    (roster := hall.folder / "roster.csv").write_text(ROSTER)
    run("generate", hall.exam, "--roster", roster, "--out", hall.out, "--jobs", 1)
    return hall


@pytest.fixture(scope="session")
def unnamed(tmp_path_factory):
    body = '[hall]\nworking = "booklet"\n' + FIXED_THERMAL
    hall = Hall(tmp_path_factory.mktemp("unnamed"), body, HEAD)
    hall.generate(2, pdf=True)
    return hall


def copied(hall, folder: Path):
    shutil.copytree(hall.folder, folder, dirs_exist_ok=True)
    return Hall(folder, hall.exam.read_text(), "")


@pytest.fixture
def hall(named, tmp_path):
    return copied(named, tmp_path)


@pytest.fixture
def versions(unnamed, tmp_path):
    return copied(unnamed, tmp_path)
