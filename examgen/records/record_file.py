"""private/record.json: all that marking needs."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from hashlib import sha256
from itertools import islice
from operator import attrgetter
from pathlib import Path
from typing import Any

from examgen.errors import InputError
from examgen.records.record import GivenValue, Key, Paper, Student, Variant

FORMAT = 2  # format 1 lacks only what has a default: `difference`, and keys of the exam file
# What many students' keys have in common is stored once.
_COMMON = (
    "part",
    "kind",
    "unit",
    "description",
    "symbol",
    "allowed",
    "weight",
    "marks",
    "difference",
)
_common_of = attrgetter(*_COMMON)
_Common = tuple[object, ...]


@dataclass(frozen=True, slots=True)
class Record:
    exam: dict[str, Any]  # the exam file's tables
    exam_file: str  # its name
    seed: str
    papers: tuple[Paper, ...]
    enrolled: frozenset[str]  # the ids on the latest roster
    digests: dict[str, str]  # of the instructor's own templates and logo, by file name


@dataclass(frozen=True, slots=True)
class Summary:
    exam: dict[str, Any]
    enrolled: int
    named: bool  # made from a roster, and not with --count


def record_bytes(record: Record) -> bytes:
    parts: dict[_Common, int] = {}
    papers = [_paper_json(paper, record, parts) for paper in record.papers]
    body = {
        "exam": record.exam,
        "exam_file": record.exam_file,
        "seed": record.seed,
        "digests": record.digests,
        "parts": [_part_json(common) for common in parts],
        "papers": papers,
    }
    head = {"format": FORMAT, "checksum": _checksum(body)} | body
    lines = [
        f"{json.dumps(name)}: {_dumps(value)}" for name, value in head.items() if name != "papers"
    ]
    lines.append('"papers": [\n' + ",\n".join(map(_dumps, papers)) + "\n]")
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def read_record(path: Path) -> Record:
    try:
        body = json.loads(path.read_bytes())
        version = body.pop("format")
        if version > FORMAT:
            raise InputError(
                f"{path} has format {version}, from a newer examgen; this one reads up to format "
                f"{FORMAT}. Upgrade examgen."
            )
        if body.pop("checksum") != _checksum(body):
            raise ValueError("its checksum does not match")
        return _record(body)
    except OSError as error:
        raise InputError(
            f"{path}: {error.strerror}. Name the folder that `examgen generate` made."
        ) from None
    except (ValueError, LookupError, TypeError, AttributeError) as error:
        raise InputError(
            f"{path} is damaged or was edited ({error}). Restore it from a backup."
        ) from None


def summary_of(path: Path) -> Summary:
    """Many times quicker than `read_record`, as no key is built or checked."""
    try:
        body = json.loads(path.read_bytes())
        enrolled = [paper for paper in body["papers"] if paper["enrolled"]]
        named = any(p["name"] or not re.fullmatch(r"S\d{3,}", p["id"]) for p in enrolled)
        return Summary(body["exam"], len(enrolled), named)
    except (OSError, ValueError, LookupError, TypeError):
        record = read_record(path)  # which says what is wrong
        return Summary(record.exam, len(record.enrolled), False)


def seed_of(path: Path) -> str | None:
    """Without reading the papers, which come after it."""
    with suppress(OSError, ValueError), path.open("rb") as lines:
        for line in islice(lines, 8):
            if line.startswith(b'"seed": '):
                return str(json.loads(line.partition(b":")[2].strip(b",\r\n")))
    return None


def _dumps(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


def _checksum(body: object) -> str:
    return sha256(json.dumps(body, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def _paper_json(paper: Paper, record: Record, parts: dict[_Common, int]) -> dict[str, Any]:
    def key_json(key: Key) -> list[object]:
        return [parts.setdefault(_common_of(key), len(parts)), key.value, key.tolerance, key.scale]

    student = paper.student
    return {
        "id": student.id,
        "name": student.name,
        "email": student.email,
        "identity": student.identity,
        "enrolled": student.id in record.enrolled,
        "code": paper.code,
        "stem": paper.stem,
        "questions": [
            {
                "template": variant.template,
                "source": variant.source,
                "givens": [[given.name, given.value, given.unit] for given in variant.givens],
                "keys": [key_json(key) for key in variant.keys],
            }
            for variant in paper.variants
        ],
    }


def _part_json(common: _Common) -> dict[str, object]:
    part = dict(zip(_COMMON, common, strict=True))
    if not part["difference"]:
        del part["difference"]
    return part | {"marks": str(part["marks"])}


def _record(body: dict[str, Any]) -> Record:
    parts = [
        part | {"marks": Decimal(part["marks"]), "allowed": tuple(part["allowed"])}
        for part in body["parts"]
    ]

    def variant(number: int, question: dict[str, Any]) -> Variant:
        keys = [
            Key(**parts[part], value=value, tolerance=tolerance, scale=scale)
            for part, value, tolerance, scale in question["keys"]
        ]
        givens = tuple(GivenValue(*given) for given in question["givens"])
        return Variant(number, question["template"], givens, tuple(keys), question["source"])

    papers = tuple(
        Paper(
            Student(paper["id"], paper["name"], paper["email"], paper["identity"]),
            paper["code"],
            paper["stem"],
            tuple(variant(*question) for question in enumerate(paper["questions"], start=1)),
        )
        for paper in body["papers"]
    )
    enrolled = frozenset(paper["id"] for paper in body["papers"] if paper["enrolled"])
    return Record(body["exam"], body["exam_file"], body["seed"], papers, enrolled, body["digests"])
