"""TeX cannot find its own files from some folders. There, it runs from a copy of itself."""

import hashlib
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from tempfile import mkdtemp

from platformdirs import user_cache_path

from examgen.files.storage import write_file

_SEARCH_SYNTAX = ",;{}$"  # which TeX reads as a list of folders, or as a variable


def obstacle(path: Path) -> str:
    """The first character of this path that TeX cannot cope with, if there is one."""
    for character in str(path):
        if character in _SEARCH_SYNTAX or (sys.platform == "win32" and not character.isascii()):
            return character
    return ""


def at_a_plain_path(installation: Path) -> Path:
    """The folder, or a copy that is made once. Where none can be made, the folder after all."""
    if not obstacle(installation):
        return installation
    cache = user_cache_path("examgen", appauthor=False)
    # The copy's name is random and only this note gives it, so no other user can plant one.
    note = cache / f"tex-{hashlib.sha256(os.fsencode(installation)).hexdigest()[:16]}.txt"
    with suppress(OSError):
        if (copy := Path(note.read_text(encoding="utf-8"))).is_dir():
            return copy
    for place in _places(cache):
        with suppress(OSError):
            copy = _copy(installation, place)
            write_file(note, str(copy).encode())
            return copy
    return installation


def _places(cache: Path) -> Iterator[Path]:
    # On Windows the user's own name is in the path of every folder of theirs.
    shared = filter(None, (os.environ.get(name) for name in ("PROGRAMDATA", "PUBLIC")))
    return (place for place in (cache, *map(Path, shared)) if not obstacle(place))


def _copy(installation: Path, place: Path) -> Path:
    place.mkdir(parents=True, exist_ok=True)
    folder = Path(mkdtemp(prefix="examgen-tex-", dir=place))
    try:
        return Path(shutil.copytree(installation, folder / installation.name, symlinks=True))
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise
