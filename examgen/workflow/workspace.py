"""A folder of exams: which there are, where each stands, and what lies inside the folder."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from anyascii import anyascii

from examgen.errors import InputError
from examgen.files.file_names import file_stems
from examgen.workflow.folder import Folder

RULES = "marking_rules.toml"  # in an exam's folder
_DEPTH = 3
_NOT_SEARCHED = {"private", "node_modules", "site-packages", "Library", "AppData", RULES}
_QUESTIONS = re.compile(rb"^\s*(?:\[\[\s*question\s*\]\]|question\s*=)", re.MULTILINE)


@dataclass(frozen=True)
class Entry:
    name: str  # its folder's path once it has papers, and until then its file's
    file: Path | None  # unless it has gone, or is outside the workspace
    folder: Folder

    @property
    def issued(self) -> bool:
        return self.folder.record.is_file()


class Workspace:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        if self.root.is_file():
            raise InputError(f"{root} is a file. Name the folder that holds your exams.")

    def holds(self, path: Path) -> bool:
        return path.resolve().is_relative_to(self.root)

    def inside(self, path: Path) -> Path:
        """The same path, unless it or a link on its way leads out of the folder."""
        if not self.holds(path):
            raise InputError(f"{path} is outside {self.root}. Move it into that folder.")
        return path

    def name(self, path: Path) -> str:
        return Path(os.path.relpath(path, self.root)).as_posix()

    def entries(self) -> list[Entry]:
        found, issued = list(self._search(self.root, _DEPTH)), []
        for folder in (Folder(path) for path in found if path.is_dir()):
            file = folder.exam_file()
            file = file.resolve() if file and self.holds(file) else None
            issued.append(Entry(self.name(folder.root), file, folder))
        taken = {entry.file for entry in issued}
        files = [path for path in found if path.is_file() and path.resolve() not in taken]
        return [*(Entry(self.name(f), f, self._folder_for(f)) for f in files), *issued]

    def entry(self, name: str) -> Entry | None:
        """A file's name still finds its exam once that has papers."""
        entries = self.entries()
        by_file = (e for e in entries if e.file and self.name(e.file) == name)
        return next((e for e in entries if e.name == name), None) or next(by_file, None)

    def unused(self, folder: Path, title: str, suffix: str = "") -> Path:
        words = re.sub(r"[^a-z0-9]+", "_", anyascii(title).lower()).strip("_")[:40] or "exam"
        [stem] = file_stems([words]).values()
        paths = (folder / f"{stem}{f'_{n}' * (n > 1)}{suffix}" for n in count(1))
        return self.inside(next(path for path in paths if not os.path.lexists(path)))

    def _folder_for(self, file: Path) -> Folder:
        """As `examgen generate` chooses it, unless another exam has that one."""
        names = (f"{file.stem}{f'_{n}' * (n > 1)}" for n in count(1))
        folders = (Folder(self.root / "output" / name) for name in names)
        return next(folder for folder in folders if not folder.record.exists())

    def _search(self, folder: Path, depth: int) -> Iterator[Path]:
        """Exam files, and the folders that `generate` made. Links are not followed."""
        with suppress(OSError):
            if Folder(folder).record.is_file():
                yield folder
                if folder != self.root:
                    return
            for each in sorted(os.scandir(folder), key=lambda each: each.name):
                path = Path(each.path)
                if each.name[0] in "._~" or each.name in _NOT_SEARCHED or each.is_symlink():
                    continue
                if each.is_dir():
                    yield from self._search(path, depth - 1) if depth else ()
                elif path.suffix.lower() == ".toml" and _is_exam(path):
                    yield path


def _is_exam(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as file:
        return bool(_QUESTIONS.search(file.read(2**20).replace(b"\0", b"")))
    return False
