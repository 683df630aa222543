"""Telling the files that we wrote from those that a person has edited since, which are kept."""

import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path

from examgen.files.storage import check_writable, remove, write_file
from examgen.reporting.history import last_copy
from examgen.workflow.folder import Folder
from examgen.workflow.outcome import listed

_LEDGER = "private/.written.json"  # for each file, the digests of what we may have left in it


def edited(folder: Folder, paths: Iterable[Path]) -> list[Path]:
    """Those that are not known to be as we left them."""
    ledger = _read(folder)
    return [path for path in paths if path.is_file() and not _is_ours(folder, ledger, path)]


def replace_files(
    folder: Folder, files: Mapping[Path, bytes], removing: Iterable[Path] = ()
) -> list[str]:
    """Remove some files and write others, in order. Returns a warning if any had been edited."""
    ledger, removing = _read(folder), list(removing)
    paths = list(dict.fromkeys([*removing, *files]))
    check_writable(paths)
    present = [path for path in paths if path.is_file()]
    ours = {path for path in present if _is_ours(folder, ledger, path)}
    others = [p for p in present if p not in ours and p.read_bytes() != files.get(p)]
    backup = folder.new_backup()
    for path in others:
        write_file(backup / _name(folder, path), path.read_bytes(), durable=True)
    # A table that an earlier release wrote is kept too, in case, but is not called edited.
    changed = [str(p) for p in others if _name(folder, p) in ledger or p.parent == folder.results]
    for path in paths:
        digests = [_digest(path.read_bytes())] if path in ours and path in files else []
        ledger.pop(_name(folder, path), None)
        if path in files:  # until it is written, an interruption leaves the old content
            ledger[_name(folder, path)] = [*digests, _digest(files[path])]
    if paths:
        _save(folder, ledger)
    remove(removing)
    for path, content in files.items():
        write_file(path, content)
    if not changed:
        return []
    return [
        f"You had edited {listed(changed)}. Your version is kept in {backup}, and has no effect "
        f"on the marks: those go in {folder.overrides}."
    ]


@contextmanager
def noting_documents(folder: Folder) -> Iterator[None]:
    """For the PDFs and TeX files that workers write."""

    def times() -> dict[Path, int]:
        return {path: path.stat().st_mtime_ns for path in folder.typeset_files()}

    before = times()
    yield
    if made := [path for path, time in times().items() if before.get(path) != time]:
        digests = {_name(folder, path): [_digest(path.read_bytes())] for path in made}
        _save(folder, _read(folder) | digests)


def _is_ours(folder: Folder, ledger: Mapping[str, list[str]], path: Path) -> bool:
    if digests := ledger.get(_name(folder, path)):
        return _digest(path.read_bytes()) in digests
    if path.suffix in (".pdf", ".tex", ".html"):
        return True
    return path.parent == folder.results and path.read_bytes() == last_copy(path)


def _name(folder: Folder, path: Path) -> str:
    return path.relative_to(folder.root).as_posix()


def _digest(content: bytes) -> str:
    return sha256(content).hexdigest()[:16]


def _read(folder: Folder) -> dict[str, list[str]]:
    with suppress(OSError, ValueError, TypeError):
        return dict(json.loads((folder.root / _LEDGER).read_bytes()))
    return {}


def _save(folder: Folder, ledger: Mapping[str, list[str]]) -> None:
    write_file(folder.root / _LEDGER, json.dumps(ledger).encode())
