"""A folder to start from."""

from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

from examgen.errors import InputError
from examgen.files.storage import write_file
from examgen.workflow.outcome import Outcome


@dataclass(kw_only=True)
class Started(Outcome):
    exam: Path
    roster: Path


def starter_file(name: str) -> bytes:
    return (files("examgen") / "starter" / name).read_bytes()


def init(folder: Path) -> Started:
    exam, roster = folder / "exam.toml", folder / "roster.csv"
    for path in (exam, roster):
        if path.exists():
            raise InputError(f"{path} is already there. Name a new folder: examgen init FOLDER.")
    for path in (exam, roster):
        write_file(path, starter_file(path.name))
    return Started(exam=exam, roster=roster)
