"""Saving decisions in the instructor's own files, and taking in tables of hand marks."""

import os
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from examgen.adjusting.decision_file import D, DecisionFile
from examgen.adjusting.decisions import Mark
from examgen.adjusting.hand_marks import HandMarks, read_hand_marks
from examgen.adjusting.overrides import Overrides
from examgen.errors import InputError
from examgen.files.storage import write_file
from examgen.quantities.notation import plain
from examgen.workflow.folder import Folder
from examgen.workflow.grading.blanks import typed_into
from examgen.workflow.outcome import counted, listed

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
        paths = {self._name(path): path for path in typed_into(self.folder)} | named
        tables = {name: read_hand_marks(p, self.overrides.students) for name, p in paths.items()}
        for name, path in paths.items():
            table, count = tables[name], len(self._new)
            self.notices += table.notices
            for place, mark in table.marks:
                self._consider(name, place, mark, asked=name in named)
            if name in named and not table.marks:
                self.notices.append(f"{path} holds no marks.")
            elif added := len(self._new) - count:
                self.said.append(f"Copied {counted(added, 'mark')} from {path} to overrides.csv.")
        gone = {name: self._gone(name, table) for name, table in tables.items()}
        withdrawn = [m for name in tables for m in self._withdraw(paths[name], gone[name])]
        if withdrawn:
            backup = self.folder.new_backup() / self.overrides.name
            write_file(backup, self.overrides.path.read_bytes(), durable=True)
            self.notices[-1] += f" The file as it was is {backup}."
        if decisions := [*withdrawn, *(mark for _, mark in self._new.values())]:
            save(self.folder, self.overrides, decisions)

    def _gone(self, name: str, table: HandMarks) -> list[Mark]:
        """Forget what the table no longer gives. Returns the marks in force that it has cleared."""
        given, taken = {_cell(mark) for _, mark in table.marks}, self.taken.get(name, {})
        held = {_cell(mark): mark for mark in self.overrides.decisions.values()}
        cleared, unlisted = [], []
        for cell in [cell for cell in taken if cell not in given]:
            mark = held.get(cell)
            if not mark or mark.marks != Decimal(taken[cell][0]) or mark.about in self._new:
                del taken[cell]
            elif (mark.student_id, mark.question, mark.part) in table.cells:
                del taken[cell]
                cleared.append(mark)
            else:  # the file's name may have been used again, for another pile of scripts
                unlisted.append(mark)
        if unlisted:
            self.notices.append(
                f"{name} no longer has a row or column for {_in_words(unlisted)}. What it gave "
                "still holds. To withdraw a mark, delete its row in overrides.csv."
            )
        return cleared

    def _withdraw(self, path: Path, cleared: list[Mark]) -> list[Mark]:
        withdrawn = []
        for mark in cleared:
            if others := _sources(self.taken, mark):
                self.notices.insert(
                    0, f"{path} has cleared {_in_words([mark])}, which stays: {others[-1]} gave it."
                )
            else:
                withdrawn.append(mark)
        if withdrawn:
            self.notices.append(
                f"Withdrawn from overrides.csv, as cleared in {path}: {_in_words(withdrawn)}."
            )
        return [replace(mark, marks=None) for mark in withdrawn]

    def _consider(self, table: str, place: str, mark: Mark, asked: bool) -> None:
        cell, value = _cell(mark), (str(mark.marks), mark.comment)
        earlier = self.before.get(table, {}).get(cell)
        if value == earlier and not asked:
            return
        what = f"{place} gives {mark.student_id} {plain(mark.marks or 0)} for {mark.label}"
        other, rival = self._new.get(mark.about, (place, mark))
        if rival.marks != mark.marks:
            raise InputError(f"{what}, and {other} gives {plain(rival.marks or 0)}. Delete one.")
        held = self.overrides.as_it_stands(mark)
        if held.marks is not None and held.marks != mark.marks:
            sources = _sources(self.before, held)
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


def _cell(mark: Mark) -> str:
    return f"{mark.student_id} {mark.about[1:]}"


def _sources(taken: _Taken, mark: Mark) -> list[str]:
    """The tables that gave this mark."""
    cell = _cell(mark)
    return [
        name for name, own in taken.items() if cell in own and Decimal(own[cell][0]) == mark.marks
    ]


def _in_words(marks: Sequence[Mark]) -> str:
    return listed([f"{m.student_id}'s {plain(m.marks or 0)} for {m.label}" for m in marks])
