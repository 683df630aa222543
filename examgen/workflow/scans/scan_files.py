"""Reading the scans among the kept submissions. Each page is read once, into private/scans."""

import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from examgen.files.storage import write_file
from examgen.processes.workers import Workers
from examgen.reading import limits
from examgen.records.record_file import read_record
from examgen.scanning.codes import Printed
from examgen.scanning.extra import require_scan_libraries
from examgen.scanning.images import UnopenedError, count_pages, is_scan, opened, page_picture
from examgen.scanning.readings import ScannedPage
from examgen.workflow.folder import Folder
from examgen.workflow.grading.kept import KeptFile
from examgen.workflow.outcome import Progress

_BATCH = 12  # pages
_READER = 1  # goes up when pages should be read again


@dataclass(frozen=True, slots=True)
class Scan:
    """One page of one file."""

    file: str  # as it was handed in
    page: ScannedPage
    home: Path

    @property
    def picture(self) -> Path | None:
        return self.home / self.page.picture if self.page.picture else None


@dataclass(frozen=True, slots=True)
class _Batch:
    file: str
    path: Path
    home: Path
    numbers: range

    @property
    def readings(self) -> Path:
        return self.home / f"{self.numbers.start}.json"


@dataclass(frozen=True, slots=True)
class ScanFiles:
    names: list[str]
    scans: list[Scan]


def read_scans(
    folder: Folder,
    printed: Printed,
    files: Sequence[KeptFile],
    workers: Workers,
    progress: Progress,
) -> ScanFiles:
    found = [scan for file in files if not file.problem for scan in _scans_in(folder, file)]
    batches, scans = [], []
    for name, path, home in found:
        try:
            with opened(path) as file:
                numbers = range(1, count_pages(file) + 1)
            batches += [
                _Batch(name, path, home, numbers[n : n + _BATCH])
                for n in range(0, len(numbers), _BATCH)
            ]
        except UnopenedError as error:
            scans.append(Scan(name, ScannedPage(0, problem=str(error)), home))
    read = {batch.readings: _read_before(batch, printed) for batch in batches}
    if waiting := list({b.readings: b for b in batches if read[b.readings] is None}.values()):
        require_scan_libraries()
        advance = progress("Reading pages", sum(len(batch.numbers) for batch in waiting))
        results = workers.map(partial(_read, folder.record), waiting)
        for batch, pages in zip(waiting, results, strict=True):
            read[batch.readings] = pages
            advance(len(batch.numbers))
        workers.stop()  # or the recogniser would stay in memory beside TeX
    scans += [Scan(b.file, page, b.home) for b in batches for page in read[b.readings] or ()]
    return ScanFiles([name for name, _, _ in found], scans)


def _scans_in(folder: Folder, file: KeptFile) -> Iterator[tuple[str, Path, Path]]:
    """The name, the file and the folder for its readings. A zip's scans are unpacked there."""
    copy, home = folder.submissions / file.path, folder.scans / f"{file.digest[:16]}-{_READER}"
    # What cannot be opened here is left to the reader of typed files, which lists it.
    with suppress(OSError, zipfile.BadZipFile, RuntimeError):
        with copy.open("rb") as stream:
            start = stream.read(12)
        if is_scan(start):
            yield file.name, copy, home
        elif start[:2] == b"PK" and file.name.lower().endswith(".zip"):
            yield from _unpacked(file.name, copy, home)


def _unpacked(name: str, copy: Path, home: Path) -> Iterator[tuple[str, Path, Path]]:
    room = limits.MAX_ZIP_BYTES
    with zipfile.ZipFile(copy) as archive:
        for n, entry in enumerate(archive.infolist()[: limits.MAX_ENTRIES]):
            usual = entry.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
            if not usual or entry.file_size > room:
                continue
            with suppress(zlib.error, zipfile.BadZipFile), archive.open(entry) as stream:
                if is_scan(stream.peek(12)[:12]):  # type: ignore[attr-defined]
                    room -= entry.file_size
                    if not (path := home / str(n) / "scan").exists():
                        write_file(path, stream)
                    yield f"{name}/" + entry.filename.replace("\\", "/"), path, path.parent


@cache
def _stored() -> TypeAdapter[list[ScannedPage]]:
    return TypeAdapter(list[ScannedPage])


def _read_before(batch: _Batch, printed: Printed) -> list[ScannedPage] | None:
    try:
        pages = _stored().validate_json(batch.readings.read_bytes())
    except (OSError, ValidationError):
        return None
    for page in pages:
        # It was passed over as foreign, and its paper has been added since.
        if page.code and printed.page(page.code) and not (page.boxes or page.problem):
            return None
        if page.picture and not (batch.home / page.picture).is_file():
            return None
    return pages


def _read(record: Path, batch: _Batch) -> list[ScannedPage]:
    from examgen.scanning.reader import read_picture

    printed, pages = _printed(record, record.stat().st_mtime_ns), []
    with opened(batch.path) as file:
        for number in batch.numbers:
            try:
                pages += read_picture(page_picture(file, number), number, printed.page, batch.home)
            except UnopenedError as error:
                pages.append(ScannedPage(number, problem=str(error)))
    write_file(batch.readings, _stored().dump_json(pages))
    return pages


@lru_cache(maxsize=1)
def _printed(record: Path, changed: int) -> Printed:
    """A worker opens the record itself: to send it with every task would grow as its square."""
    return Printed(read_record(record).papers)
