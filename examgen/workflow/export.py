"""The formats that `export` writes. A new one is a file with a function, and a line in FORMATS."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from pathlib import Path
from pkgutil import resolve_name
from typing import NamedTuple

from examgen.errors import InputError
from examgen.workflow.outcome import Progress, Written, silently


@dataclass(frozen=True)
class Request:
    """The fields with defaults are named after their flags."""

    folder: Path
    to: str
    out: Path
    allow_pending: bool = False
    allow_stale: bool = False
    column: str | None = None
    variants: int | None = None
    part: Sequence[str] = ()
    exam: Path | None = None
    worksheet: Path | None = None
    jobs: int | None = None
    tex: str | None = None


class Format(NamedTuple):
    holds: str
    writer: str  # "module:function" in exports/, from a Request and Progress to Written
    options: tuple[str, ...] = ()  # the fields of Request that it uses, besides _ALWAYS
    suffix: str = ".csv"
    about: str = ""  # a sentence for the lecturer's page
    needs_marks: bool = False


_ALWAYS = ("folder", "to", "out", "jobs", "tex")
_GRADEBOOK = Format(
    "marks", "gradebook:export_marks", ("allow_pending", "column"), ".csv",
    "Each student's total, as a file to import into the gradebook.", needs_marks=True,
)  # fmt: skip
_ANYWAY = ("allow_pending", "allow_stale")
_MOODLE_FILES = "moodle_files:export_moodle_files"
_FOR_STUDENTS = "files for students"
FORMATS = {
    "class-page": Format(
        _FOR_STUDENTS, "student_pages:export_class_page", (), ".html",
        "One web page to post. Each student opens their own paper in it and saves their answers.",
    ),
    "practice-page": Format(
        _FOR_STUDENTS, "student_pages:export_practice_page", ("variants",), ".html",
        "One web page of other variants, which marks itself and shows the solutions.",
    ),
    "mail-merge": Format(
        _FOR_STUDENTS, "mail_merge:export_mail_merge", _ANYWAY, ".csv",
        "Each student's address with their paper and feedback, for your mail program.",
    ),
    "moodle-papers": Format(
        _FOR_STUDENTS, _MOODLE_FILES, ("worksheet",), ".zip",
        "A zip that gives each student their own paper through a Moodle assignment.",
    ),
    "moodle-feedback": Format(
        _FOR_STUDENTS, _MOODLE_FILES, ("worksheet", *_ANYWAY), ".zip",
        "A zip that gives each student their feedback through a Moodle assignment.",
        needs_marks=True,
    ),
    "moodle-grades": _GRADEBOOK,
    "canvas-grades": _GRADEBOOK,
    "blackboard-grades": _GRADEBOOK,
    "brightspace-grades": _GRADEBOOK,
    "moodle-xml": Format(
        "quizzes", "quiz:export_quiz", ("variants", "exam"), ".xml",
        "The questions as a bank for a Moodle quiz, which Moodle marks.",
    ),
    "canvas-qti": Format(
        "quizzes", "quiz:export_quiz", ("variants", "exam", "part"), ".zip",
        "The questions as a Canvas quiz, which Canvas marks.",
    ),
}  # fmt: skip


def export(request: Request, progress: Progress = silently) -> Written:
    if not (chosen := FORMATS.get(request.to)):
        # No guess, as the nearest name may be that of a file full of keys.
        raise InputError(f"--to {request.to} is not a format. Choose from: {format_names()}.")
    for field in fields(request):
        if getattr(request, field.name) and field.name not in _ALWAYS + chosen.options:
            flag = f"--{field.name.replace('_', '-')}"
            raise InputError(f"{flag} does nothing with --to {request.to}. Leave it out.")
    written: Written = resolve_name(f"{__package__}.exports.{chosen.writer}")(request, progress)
    return written


def format_names() -> str:
    groups: dict[str, list[str]] = {}
    for name, each in FORMATS.items():
        groups.setdefault(each.holds, []).append(name)
    return "; ".join(f"{', '.join(names)} ({holds})" for holds, names in groups.items())
