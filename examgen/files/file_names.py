"""File names for student ids, which may hold anything."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable

from anyascii import anyascii

_ORDINARY = re.compile(r"[A-Za-z0-9](?:[A-Za-z0-9._@+-]{0,78}[A-Za-z0-9_])?")
_RESERVED_ON_WINDOWS = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)", re.IGNORECASE)


def file_stems(ids: Iterable[str], taken: Iterable[str] = ()) -> dict[str, str]:
    """A stem for each id that is safe and distinct even where file names ignore case."""
    ids = sorted(set(ids))
    used = {stem.casefold() for stem in taken}
    spellings = Counter(student_id.casefold() for student_id in ids)
    stems = {
        student_id: student_id
        for student_id in ids
        if _ORDINARY.fullmatch(student_id)
        and not _RESERVED_ON_WINDOWS.match(student_id)
        and spellings[student_id.casefold()] == 1
        and student_id.casefold() not in used
    }
    used |= {stem.casefold() for stem in stems}
    for student_id in ids:
        if student_id not in stems:
            stems[student_id] = _unused_stem(student_id, used)
            used.add(stems[student_id].casefold())
    return stems


def _unused_stem(student_id: str, used: set[str]) -> str:
    readable = re.sub(r"[^A-Za-z0-9]+", "_", anyascii(student_id)).strip("_")[:40] or "student"
    digest = hashlib.sha256(student_id.encode("utf-8", "surrogatepass"))
    while (stem := f"{readable}-{digest.hexdigest()[:6]}").casefold() in used:
        digest.update(b"again")
    return stem
