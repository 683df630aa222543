"""Saving decisions in the instructor's own files, and taking in tables of hand marks."""

import os
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from examgen.adjusting.decision_file import D, DecisionFile
from examgen.adjusting.decisions import Mark
from examgen.adjusting.hand_marks import read_hand_marks
from examgen.adjusting.overrides import Overrides
from examgen.errors import InputError
from examgen.files.storage import write_file
from examgen.quantities.notation import plain
from examgen.workflow.blanks import typed_into
from examgen.workflow.folder import Folder
from examgen.workflow.outcome import counted

_Taken = dict[str, dict[str, tuple[str, str]]]  # as Kept.hand_marks


def save(folder: Folder, file: DecisionFile[D], decisions: Sequence[D]) -> DecisionFile[D]:
    """Returns the file as it then is. If saving changes its form, the old one is kept."""
    after, content = file.after(decisions)
    if file.path.is_file() and (old := file.path.read_bytes()) != file.content():
        write_file(folder.new_backup() / file.path.name, old, durable=True)
    write_file(file.path, content, durable=True)
    return after


class HandMarksTaken:
    """Each mark is copied into overrides.csv once, so that what is done to it there holds."""

    def __init__(self, folder: Folder, overrides: Overrides, taken: _Taken) -> None:
        self.folder, self.overrides = folder, overrides
        self.before, self.taken = taken, {name: dict(marks) for name, marks in taken.items()}
        self.notices: list[str] = []
        self.said: list[str] = []
        self._new: dict[object, tuple[str, Mark]] = {}

    def take(self, given: Sequence[Path]) -> None:
        """The tables that are `given`, and any blank that was typed into."""
        named = {self._name(path): path for path in given}
        for name, path in ({self._name(p): p for p in typed_into(self.folder)} | named).items():
            table, count = read_hand_marks(path, self.overrides.students), len(self._new)
            self.notices += table.notices
            for place, mark in table.marks:
                self._consider(name, place, mark, asked=name in named)
            if name in named and not table.marks:
                self.notices.append(f"{path} holds no marks.")
            elif added := len(self._new) - count:
                self.said.append(f"Copied {counted(added, 'mark')} from {path} to overrides.csv.")
        if self._new:
            save(self.folder, self.overrides, [mark for _, mark in self._new.values()])

    def _consider(self, table: str, place: str, mark: Mark, asked: bool) -> None:
        cell, value = f"{mark.student_id} {mark.about[1:]}", (str(mark.marks), mark.comment)
        earlier = self.before.get(table, {}).get(cell)
        if value == earlier and not asked:
            return
        what = f"{place} gives {mark.student_id} {plain(mark.marks or 0)} for {mark.label}"
        other, rival = self._new.get(mark.about, (place, mark))
        if rival.marks != mark.marks:
            raise InputError(f"{what}, and {other} gives {plain(rival.marks or 0)}. Delete one.")
        held = self.overrides.as_it_stands(mark)
        if held.marks is not None and held.marks != mark.marks:
            sources = [
                name
                for name, marks in self.before.items()
                if cell in marks and Decimal(marks[cell][0]) == held.marks
            ]
            if not sources or value == earlier:
                self.notices.append(
                    f"{what}, but overrides.csv gives {plain(held.marks)}, which was used. To "
                    "use the other, delete that row."
                )
                return
            if table not in sources:
                self.notices.append(
                    f"{what}, which replaces {plain(held.marks)} from {sources[-1]}."
                )
        self.taken.setdefault(table, {})[cell] = value
        if held.marks == mark.marks:
            mark = replace(mark, comment=mark.comment or rival.comment or held.comment)
        self._new[mark.about] = place, mark

    def _name(self, path: Path) -> str:
        place, root = Path(os.path.realpath(path)), self.folder.root.resolve()
        return (place.relative_to(root) if place.is_relative_to(root) else place).as_posix()
