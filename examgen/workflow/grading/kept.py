"""private/grading.json: what `grade` was last given, so that it need not be given again."""

import json
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict, ValidationError

from examgen.errors import InputError
from examgen.files.storage import write_file
from examgen.workflow.folder import Folder

FORMAT = 1


class _Stored(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class KeptFile(_Stored):
    name: str  # as it was handed in, and as the review list gives it
    path: str = ""  # of the copy, from private/submissions
    origin: str = ""  # in full
    digest: str = ""
    problem: str = ""  # why there is no copy

    @property
    def version(self) -> str:
        return f"v{self.digest[:8]}"  # a spreadsheet takes this for no number


class KeptRules(_Stored):
    name: str  # as given with --exam
    origin: str
    tables: dict[str, Any]


class Kept(_Stored):
    format: int = FORMAT
    submissions: tuple[KeptFile, ...] = ()
    folders: tuple[str, ...] = ()  # in full, of those that were given
    rules: KeptRules | None = None
    id_column: str | None = None
    roster: KeptFile | None = None
    worksheet: KeptFile | None = None
    # What each table of hand marks held when it was last copied into overrides.csv.
    hand_marks: dict[str, dict[str, tuple[str, str]]] = {}


def read_kept(folder: Folder) -> Kept | None:
    """None if this release has not graded the folder."""
    if not (path := folder.grading).exists():
        return None
    try:
        stored = json.loads(path.read_bytes())
        if stored["format"] > FORMAT:
            raise InputError(f"{path} is from a newer examgen. Upgrade examgen.")
        return Kept.model_validate(stored)
    except (ValidationError, ValueError, LookupError, TypeError):
        raise InputError(
            f"{path} is damaged. Restore it from a backup, or delete it and give `examgen grade` "
            f"all the submissions again. Their copies are in {folder.submissions}."
        ) from None


def save_kept(folder: Folder, kept: Kept) -> None:
    content = json.dumps(kept.model_dump(), indent=1).encode()
    if not folder.grading.is_file() or folder.grading.read_bytes() != content:
        write_file(folder.grading, content, durable=True)


def copy_of(folder: Folder, file: KeptFile | None) -> Path | None:
    return folder.submissions / file.path if file else None
