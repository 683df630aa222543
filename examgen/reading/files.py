"""Every file that was handed in, from folders and zips, in a fixed order."""

import io
import os
import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from examgen.errors import InputError
from examgen.reading import limits
from examgen.reading.limits import UnreadableError
from examgen.reading.workbooks import ZIP_START, is_document

_LITTER = re.compile(
    r"(?:^|/)(?:__MACOSX|\._|\.~lock\.|~\$|\.(?:DS_Store|git|Trashes|ipynb_checkpoints)(?:/|$)"
    r"|(?:Thumbs\.db|desktop\.ini|\.directory|\.gitkeep|\.localized|Icon\r)$)",
    re.IGNORECASE,
)
_SCANS = (b"%PDF", b"\xff\xd8\xff", b"\x89PNG")
_NOT_A_TABLE = "it is a PDF or a picture, not a CSV file or a spreadsheet"


@dataclass(frozen=True, slots=True)
class HandedIn:
    name: str  # its path, going on through any zips
    data: bytes = b""
    problem: str = ""  # why it was refused


@dataclass(frozen=True, slots=True)
class Copy:
    """A file that is read from one place, and known by the name that it was handed in under."""

    path: Path
    name: str


Source = Path | Copy | HandedIn


@dataclass(slots=True)
class _Allowance:
    """What is left for one zip together with the zips inside it."""

    entries: int
    size: int


def handed_in(sources: Sequence[Source]) -> Iterator[HandedIn]:
    """Sources in the order given, and what a folder or zip holds in the order of its names."""
    files: dict[object, Copy | HandedIn] = {}
    for n, source in enumerate(sources):
        if not isinstance(source, Path):
            files[n] = source
            continue
        for path in files_in(source):
            files.pop(place := os.path.realpath(path), None)  # its last mention counts
            files[place] = Copy(path, path.as_posix())
    for file in files.values():
        yield from _from_disk(file.path, file.name) if isinstance(file, Copy) else [file]


def files_in(path: Path) -> list[Path]:
    """The file itself, or those below a folder, without the litter of operating systems."""
    if not path.exists():
        raise InputError(f"{path} does not exist. Give a file, a folder or a zip of answers.")
    return _below(path) if path.is_dir() else [] if _LITTER.search(path.name) else [path]


def _natural(name: str) -> list[list[str]]:
    """Sorts sheet.csv before sheet (2).csv, and that before sheet (10).csv."""
    padded = re.sub(r"\d+", lambda digits: digits[0].zfill(20), name.casefold())
    return [*(step.rsplit(".", 1) for step in padded.split("/")), [name]]


def _below(folder: Path) -> list[Path]:
    names: list[str] = []
    unopened: list[OSError] = []
    for parent, folders, files in os.walk(folder, onerror=unopened.append):
        within = Path(parent).relative_to(folder).as_posix()
        links = [name for name in folders if Path(parent, name).is_symlink()]
        names += [f"{within}/{name}".removeprefix("./") for name in files + links]
    found = [folder / name for name in sorted(names, key=_natural) if not _LITTER.search(name)]
    return found + [Path(error.filename) for error in unopened]


def _from_disk(path: Path, name: str) -> Iterator[HandedIn]:
    try:
        if not path.is_file():
            raise UnreadableError("it is a link or a folder that cannot be followed")
        with path.open("rb") as stream:
            allowance = _Allowance(limits.MAX_ENTRIES, limits.MAX_UNPACKED_BYTES)
            yield from _opened(name, stream, path.stat().st_size, allowance, depth=0)
    except OSError as error:
        yield HandedIn(name, problem=f"it cannot be opened ({error.strerror})")
    except UnreadableError as error:
        yield HandedIn(name, problem=str(error))


def _opened(
    name: str, stream: IO[bytes], size: int, allowance: _Allowance, depth: int
) -> Iterator[HandedIn]:
    start = stream.read(4)
    if start.startswith(_SCANS):
        raise UnreadableError(_NOT_A_TABLE)
    if start in (ZIP_START + b"\x03\x04", ZIP_START + b"\x05\x06"):
        limits.check_size(size, limits.MAX_ZIP_BYTES)
        archive = _archive(stream, size)
        if not is_document(archive):
            yield from _unpacked(name, archive, allowance, depth + 1)
            return
    limits.check_size(size, limits.MAX_FILE_BYTES)
    stream.seek(0)
    yield HandedIn(name, stream.read())


def _archive(stream: IO[bytes], size: int) -> zipfile.ZipFile:
    # zipfile lists every entry on opening, so see first how long the list says it is.
    stream.seek(max(0, size - 2**16 - 22))
    _, found, end = stream.read().rpartition(ZIP_START + b"\x05\x06")
    if found and (
        int.from_bytes(end[6:8], "little") > limits.MAX_ENTRIES
        or int.from_bytes(end[8:12], "little") > 400 * limits.MAX_ENTRIES
    ):
        raise _too_many_entries()
    try:
        return zipfile.ZipFile(stream)
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        raise UnreadableError("it is damaged or incomplete") from error


def _too_many_entries() -> UnreadableError:
    return UnreadableError(f"it is past the limit of {limits.MAX_ENTRIES:,} files in a zip")


def _unpacked(
    name: str, archive: zipfile.ZipFile, allowance: _Allowance, depth: int
) -> Iterator[HandedIn]:
    if depth > limits.MAX_NESTING:
        raise UnreadableError(f"it is past the limit of {limits.MAX_NESTING} zips, one in another")
    entries = [(entry.filename.replace("\\", "/"), entry) for entry in archive.infolist()]
    if len(entries) > allowance.entries:
        raise _too_many_entries()
    allowance.entries -= len(entries)
    if any(inner.startswith("Index/") and inner.endswith(".iwa") for inner, _ in entries):
        raise UnreadableError("it is an Apple Numbers or Pages file, which must be exported first")
    wanted = [pair for pair in entries if not (pair[0].endswith("/") or _LITTER.search(pair[0]))]
    if not wanted:
        raise UnreadableError("it is an empty zip")
    if depth > 1:  # one student's zip is refused whole, before it uses up the class's allowance
        size = sum(entry.file_size for _, entry in wanted)
        limits.check_size(size, limits.MAX_FILE_BYTES, "unpacked, it is")
    for inner, entry in sorted(wanted, key=lambda pair: _natural(pair[0])):
        try:
            data = _entry(archive, entry, allowance)
            yield from _opened(f"{name}/{inner}", io.BytesIO(data), len(data), allowance, depth)
        except UnreadableError as error:
            yield HandedIn(f"{name}/{inner}", problem=str(error))


def _entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, allowance: _Allowance) -> bytes:
    # zipfile unpacks bzip2 and LZMA without a bound, whatever size is asked for.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise UnreadableError("it is packed by an unusual method; unpack the zip first")
    try:
        with archive.open(entry) as stream:
            start = stream.read(4)
            if start.startswith(_SCANS):
                raise UnreadableError(_NOT_A_TABLE)
            limits.check_size(entry.file_size, limits.MAX_FILE_BYTES)
            if entry.file_size > allowance.size:
                raise UnreadableError(
                    f"its zip unpacks to more than the limit of "
                    f"{limits.MAX_UNPACKED_BYTES // limits.MEGABYTE} MB"
                )
            allowance.size -= entry.file_size
            return start + stream.read(entry.file_size)
    except UnreadableError:
        raise
    except Exception as error:  # zipfile and zlib have no common error
        raise UnreadableError("it is damaged or has a password") from error
