"""A copier's PDF of simulated handwriting, for the demo."""

from collections.abc import Iterator, Sequence
from io import BytesIO

import numpy as np
from PIL import Image

from examgen.records.record import Paper
from examgen.scanning.handwriting import Hand, blank_pages
from examgen.scanning.ink import SCALE
from examgen.variants.plan import ExamSetup
from examgen.workflow.folder import Folder
from examgen.workflow.issuing.outline import hall_of
from examgen.workflow.simulate import simulated_answers


def simulated_scans(folder: Folder, setup: ExamSetup, papers: Sequence[Paper]) -> bytes:
    """The last page has stuck to the one before it, and so is missing."""
    first, *others = list(_pages(folder, setup, papers))[:-1]
    pdf = BytesIO()
    first.save(pdf, "PDF", save_all=True, append_images=others, resolution=SCALE * 25.4)
    return pdf.getvalue()


def _pages(folder: Folder, setup: ExamSetup, papers: Sequence[Paper]) -> Iterator[Image.Image]:
    hall = hall_of(setup.exam)
    assert hall
    for n, paper in enumerate(papers):
        random, answers = np.random.default_rng(n), simulated_answers(setup, paper)
        hand = Hand(random, height=random.uniform(4.5, 6), slant=random.uniform(-0.05, 0.2))
        for page, picture in blank_pages(folder.pdf("paper", paper.stem), paper, hall.size):
            for row in page.answers:
                text, slip = answers.get(row.part, ""), random.random() < 0.04
                if text and slip:
                    hand.write(picture, row, text[:3])
                    hand.strike(picture, row, text[:3])
                hand.write(picture, row, text, spare=slip)
            angle = random.uniform(-1, 1) + 180 * (random.random() < 0.2)
            yield Image.fromarray(picture).rotate(angle, Image.Resampling.BILINEAR, fillcolor=255)
