"""Every finished run of `grade`, and what the latest one changed."""

import csv
import io
import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from examgen.errors import InputError
from examgen.files.spreadsheet import csv_bytes, unguard
from examgen.files.storage import write_file

Row = dict[str, str]
# Written last, so a folder without it is a run that was interrupted.
_FINISHED = "run.json"
_COMPARED = ("answer", "key", "status", "marks", "max_marks")
_CHANGES = ("student_id", "question", "part", "what", "before", "after")


@dataclass(frozen=True)
class Run:
    marks: dict[str, Row]  # by student
    parts_csv: bytes
    rules: str  # the exam file given with --exam, if any
    inputs: dict[str, str]  # digests of the files that it went by, by their paths in the folder

    @classmethod
    def of(cls, files: Mapping[str, bytes], rules: str, inputs: dict[str, str]) -> "Run":
        marks = {row["student_id"]: row for row in _rows(files["marks.csv"])}
        return cls(marks, files["parts.csv"], rules, inputs)

    @property
    def parts(self) -> dict[tuple[str, str, str], Row]:
        return {(r["student_id"], r["question"], r["part"]): r for r in _rows(self.parts_csv)}

    @property
    def statuses(self) -> list[str]:
        """Of every part, without the cost of `parts`."""
        header, *rows = csv.reader(io.StringIO(self.parts_csv.decode("utf-8-sig"), newline=""))
        column = header.index("status")
        return [row[column] for row in rows if row]

    @property
    def submitted(self) -> set[str]:
        return {student for student, row in self.marks.items() if row["submitted"] == "yes"}


def last_run(results: Path) -> Run | None:
    if not (runs := _finished(results)):
        return None
    try:
        files = {name: (runs[-1] / name).read_bytes() for name in ("marks.csv", "parts.csv")}
        about = json.loads((runs[-1] / _FINISHED).read_bytes())
        inputs = about.get("inputs") or {"overrides.csv": about["overrides"]}
        return Run.of(files, about["exam"], inputs)
    except (OSError, ValueError, KeyError) as error:
        raise InputError(f"{runs[-1]} is damaged ({error}). Move that folder away.") from None


def last_copy(table: Path) -> bytes | None:
    """A table of the results, as the last finished run wrote it."""
    copies = [run / table.name for run in _finished(table.parent)[-1:]]
    return next((copy.read_bytes() for copy in copies if copy.is_file()), None)


def keep(results: Path, files: Mapping[str, bytes], run: Run) -> None:
    runs = _finished(results)
    folder = results / "history" / f"{int(runs[-1].name) + 1 if runs else 1:04}"
    for name, content in files.items():
        write_file(folder / name, content)
    time = datetime.now().astimezone().isoformat(timespec="seconds")
    about = {"time": time, "exam": run.rules, "inputs": run.inputs}
    write_file(folder / _FINISHED, json.dumps(about).encode())


def changes(before: Run | None, now: Run) -> list[tuple[str, ...]]:
    return [] if before is None else sorted(_changes(before, now), key=lambda row: row[0])


def unchanged(before: Run, now: Run) -> set[str]:
    """The students for whom both runs say the same, down to the notes."""
    old = before.parts
    differ = {place[0] for place, row in now.parts.items() if not _agree(old.get(place), row)}
    return {s for s, row in now.marks.items() if _agree(before.marks.get(s), row)} - differ


def _agree(old: Row | None, new: Row) -> bool:
    return old is not None and all(old.get(c, "") == new.get(c, "") for c in old | new)


def changes_csv(rows: list[tuple[str, ...]]) -> bytes:
    return csv_bytes(_CHANGES, rows)


def _changes(before: Run, now: Run) -> Iterator[tuple[str, ...]]:
    for student in {**before.marks, **now.marks}:
        old, new = before.marks.get(student, {}), now.marks.get(student, {})
        for column in ("submitted", "total", "max"):
            if old.get(column, "") != new.get(column, ""):
                yield student, "", "", column, old.get(column, ""), new.get(column, "")
    if before.parts_csv != now.parts_csv:
        old_parts = before.parts
        for place, new in now.parts.items():
            old = old_parts.get(place, new)
            yield from ((*place, c, old[c], new[c]) for c in _COMPARED if old[c] != new[c])


def _finished(results: Path) -> list[Path]:
    runs = [path.parent for path in (results / "history").glob(f"*/{_FINISHED}")]
    return sorted((run for run in runs if run.name.isdigit()), key=lambda run: int(run.name))


def _rows(content: bytes) -> Iterator[Row]:
    for row in csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline="")):
        yield {column: unguard(text) for column, text in row.items()}
