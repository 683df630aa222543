"""The folder's copies of what was handed in. A copy is never replaced or deleted."""

import hashlib
import io
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path, PurePosixPath

from examgen.files.file_names import file_stems
from examgen.files.storage import write_file
from examgen.reading import limits
from examgen.reading.files import Copy, HandedIn, Source, files_in
from examgen.reading.limits import UnreadableError
from examgen.workflow.folder import Folder
from examgen.workflow.grading.kept import Kept, KeptFile
from examgen.workflow.outcome import listed


@dataclass(frozen=True)
class _Found:
    file: KeptFile  # whose path is from its batch
    content: Path | bytes


def keep(folder: Folder, sources: Sequence[Source], earlier: Sequence[KeptFile]) -> list[KeptFile]:
    """Copy in whatever is not among the `earlier` files. Each source makes a batch."""
    batches = [list(_found(folder, source)) for source in sources]
    copies = {(file.origin or file.name, file.digest): file.path for file in earlier}
    kept: dict[object, KeptFile] = {}
    for batch in batches:
        places = [_intact(folder, copies, found.file) for found in batch]
        new = [found for found, place in zip(batch, places, strict=True) if not place]
        home = _home(folder, [found.file for found in new])
        for found, place in zip(batch, places, strict=True):
            file = found.file
            if not file.problem:
                file = file.model_copy(update={"path": place or f"{home}/{file.path}"})
                if not (copy := folder.submissions / file.path).exists():
                    _write(copy, found.content)
            kept.pop(mention := file.origin or len(kept), None)  # the last one counts
            kept[mention] = file
    return list(kept.values())


def joined(earlier: Sequence[KeptFile], later: Sequence[KeptFile]) -> tuple[KeptFile, ...]:
    """A file that is given again counts once. Another of the same name is numbered."""
    files = {file.name: file for file in earlier}
    known = {(file.origin or file.name, file.digest): file for file in earlier}
    for file in later:
        file = known.get((file.origin or file.name, file.digest), file)
        path = PurePosixPath(file.name)
        numbered = (str(path.with_stem(f"{path.stem} ({n})")) for n in count(2))
        name = file.name
        while name in files and files[name].digest not in (file.digest, ""):
            name = next(numbered)
        files.pop(name, None)
        files[name] = file.model_copy(update={"name": name})
    return tuple(files.values())


def sources_of(folder: Folder, files: Iterable[KeptFile]) -> list[Source]:
    sources: list[Source] = []
    for file in files:
        copy = folder.submissions / file.path
        problem = file.problem or f"its copy, {copy}, is missing" * (not copy.is_file())
        sources.append(HandedIn(file.name, problem=problem) if problem else Copy(copy, file.name))
    return sources


def not_kept(folder: Folder, kept: Kept) -> list[str]:
    """A warning, if the originals have been mended or added to since they were copied."""
    files = [*kept.submissions, *filter(None, [kept.roster, kept.worksheet])]
    places = {Path(file.origin) for file in files if file.origin and not file.problem}
    for given in filter(Path.is_dir, map(Path, kept.folders)):
        places |= set(_outside(folder, given))
    digests = {file.digest for file in files}
    newer = [
        str(path)
        for path in sorted(places)
        if path.is_file() and (digest := _described(path, "", "").digest) and digest not in digests
    ]
    remedy = "The kept copies were used. Give new submissions with --add"
    remedy += (
        ", and a roster or worksheet with its flag." if files[len(kept.submissions) :] else "."
    )
    return [f"New or changed since it was given: {listed(newer)}. {remedy}"] if newer else []


def _outside(folder: Folder, given: Path) -> list[Path]:
    """Were its own copies taken for submissions, the folder would double with every run."""
    ours, paths = folder.submissions.resolve(), files_in(given)
    if ours == given.resolve() or not ours.is_relative_to(given.resolve()):
        return paths
    return [path for path in paths if not path.resolve().is_relative_to(ours)]


def _found(folder: Folder, source: Source) -> Iterator[_Found]:
    if isinstance(source, Path):
        for path in _outside(folder, source):
            within = PurePosixPath(source.resolve().name, *path.relative_to(source).parts)
            yield _Found(_described(path, path.as_posix(), str(within)), path)
        return
    # Its name comes from elsewhere, and may be no safe path.
    name = re.sub(r"[^A-Za-z0-9.]+", "_", PurePosixPath(source.name).name)
    safe = file_stems([name])[name]
    if isinstance(source, Copy):
        file = _described(source.path, source.name, safe).model_copy(update={"origin": ""})
        yield _Found(file, source.path)
    else:
        digest = hashlib.sha256(source.data).hexdigest()
        file = KeptFile(name=source.name, path=safe, digest=digest, problem=source.problem)
        yield _Found(file, source.data)


def _described(path: Path, name: str, within: str) -> KeptFile:
    origin = os.path.realpath(path)
    try:
        if not path.is_file():
            raise UnreadableError("it is a link or a folder that cannot be followed")
        limits.check_size(path.stat().st_size, limits.MAX_ZIP_BYTES)
        return KeptFile(name=name, path=within, origin=origin, digest=_digest(path))
    except OSError as error:
        return KeptFile(name=name, origin=origin, problem=f"it cannot be opened ({error.strerror})")
    except UnreadableError as error:
        return KeptFile(name=name, origin=origin, problem=str(error))


def _digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _intact(folder: Folder, copies: dict[tuple[str, str], str], file: KeptFile) -> str:
    place = copies.get((file.origin or file.name, file.digest), "")
    copy = folder.submissions / place
    return place if place and copy.is_file() and _digest(copy) == file.digest else ""


def _home(folder: Folder, batch: Sequence[KeptFile]) -> str:
    """Named after what it holds, so that a run that is repeated finds its own copies."""
    name = hashlib.sha256(ascii([(file.path, file.digest) for file in batch]).encode())
    while True:
        home = folder.submissions / name.hexdigest()[:8]
        there = (file for file in batch if not file.problem and (home / file.path).exists())
        if all(_digest(home / file.path) == file.digest for file in there):
            return home.name
        name.update(b"again")


def _write(copy: Path, content: Path | bytes) -> None:
    with content.open("rb") if isinstance(content, Path) else io.BytesIO(content) as stream:
        write_file(copy, stream)
