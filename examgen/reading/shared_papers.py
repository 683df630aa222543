"""Papers that were made without names, and the students of a roster who sat them."""

import re
from collections.abc import Sequence
from dataclasses import replace

from examgen.files.file_names import file_stems
from examgen.reading.students import StudentFinder, file_stem
from examgen.records.record import Paper, Student


class SharedPapers:
    def __init__(self, papers: Sequence[Paper], students: Sequence[Student]) -> None:
        self._finder = StudentFinder(papers)
        self._only = papers[0] if len(papers) == 1 else None
        stems = file_stems(student.id for student in students)
        # With no code, as it is not known yet which paper each has.
        self.seats = [Paper(s, "", stems[s.id], papers[0].variants) for s in students]
        self._last: dict[str, Paper] = {}

    def named(self, text: str) -> Paper | None:
        """By its code, or by its name, such as S002."""
        return self._finder.by_code(text) or self._finder.by_id(text)

    def sat_by(self, seat: Paper, code: str, file: str) -> Paper | None:
        """From the row, else the file's name, else this student's rows before it."""
        if code:
            paper = self.named(code)
        else:
            words = re.split(r"[ _.]+", file_stem(file))
            paper = next(filter(None, map(self.named, words)), None)
            paper = paper or self._last.get(seat.student.id) or self._only
        if paper is None:
            return None
        self._last[seat.student.id] = paper
        return replace(paper, student=seat.student, stem=seat.stem)
