"""An exam's folder: where everything is, and what was issued from it."""

import os
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from hashlib import sha256
from pathlib import Path

from examgen.authoring.template import shipped_bank
from examgen.errors import InputError
from examgen.exam.file import Exam
from examgen.files.storage import check_writable, write_file
from examgen.files.validation import validate
from examgen.records.record_file import Record, read_record, record_bytes
from examgen.variants.plan import ExamSetup

KINDS = ("paper", "solution", "practice", "feedback")


@dataclass(frozen=True)
class Folder:
    root: Path

    @property
    def handout(self) -> Path:
        return self.root / "handout"

    @property
    def private(self) -> Path:
        return self.root / "private"

    @property
    def results(self) -> Path:
        return self.root / "results"

    @property
    def exports(self) -> Path:
        return self.root / "exports"

    @property
    def record(self) -> Path:
        return self.private / "record.json"

    @property
    def overrides(self) -> Path:
        return self.root / "overrides.csv"

    @property
    def overrides_blank(self) -> Path:
        return self.results / "overrides_blank.csv"

    @property
    def marks_blank(self) -> Path:
        return self.private / "marks_blank.csv"

    @property
    def grading(self) -> Path:
        return self.private / "grading.json"

    @property
    def submissions(self) -> Path:
        return self.private / "submissions"

    @property
    def print_file(self) -> Path:
        return self.handout / "print.pdf"

    @property
    def key_file(self) -> Path:
        return self.private / "key.pdf"

    @property
    def sign_in(self) -> Path:
        return self.handout / "sign_in.pdf"

    @property
    def scans(self) -> Path:
        return self.private / "scans"

    @property
    def cells(self) -> Path:
        return self.private / "cells.csv"

    @property
    def key_tables(self) -> tuple[Path, Path]:
        return self.private / "key.csv", self.private / "givens.csv"

    def sheet(self, stem: str) -> Path:
        return self.handout / "sheets" / f"{stem}.csv"

    def documents(self, kind: str) -> Path:
        return {
            "paper": self.handout / "papers",
            "solution": self.private / "solutions",
            "practice": self.root / "practice",
            "feedback": self.results / "feedback",
        }[kind]

    def pdf(self, kind: str, stem: str) -> Path:
        return self.documents(kind) / f"{stem}.pdf"

    def typeset_files(self) -> list[Path]:
        each = (path for kind in KINDS for path in self.documents(kind).glob("*"))
        paths = (self.print_file, self.key_file, self.sign_in, *each)
        return [path for path in paths if path.suffix in (".pdf", ".tex") and path.is_file()]

    def load(self) -> tuple[Record, ExamSetup]:
        """The record, and the exam with the instructor's templates as they were when issued."""
        record = read_record(self.record)
        exam = validate(Exam, record.exam, self.record)
        copies = self.private / "bank"
        return record, ExamSetup(exam, record.exam_file, (copies,) if copies.is_dir() else ())

    def save(self, record: Record) -> None:
        write_file(self.record, record_bytes(record), durable=True)

    def back_up(self) -> Path:
        """Keep the record and the templates that it was made with."""
        backup = self.new_backup()
        for path in [*(self.private / "bank").rglob("*"), self.record]:
            if path.is_file():
                write_file(backup / path.relative_to(self.private), path.read_bytes(), durable=True)
        return backup

    def write_export(self, out: Path, content: bytes) -> list[str]:
        """A slip of --out could name the roster, so what it replaces is kept. Returns warnings."""
        check_writable([out])
        warnings = []
        if out.is_file() and (old := out.read_bytes()) != content:
            write_file(copy := self.new_backup() / out.name, old, durable=True)
            warnings.append(f"{out} has been replaced. The old one is kept as {copy}.")
        write_file(out, content)
        return warnings

    def new_backup(self) -> Path:
        return self.private / "backups" / f"{datetime.now():%Y-%m-%d-%H%M%S-%f}"

    def logo(self, exam: Exam) -> Path | None:
        copy = self.private / "bank" / _logo_name(exam)
        return copy if exam.logo and copy.is_file() else None

    def bank_was_edited(self, record: Record) -> bool:
        copies = {name: self.private / "bank" / name for name in record.digests}
        now = digests({name: copy.read_bytes() for name, copy in copies.items() if copy.is_file()})
        return any(digest != record.digests[name] for name, digest in now.items())

    def keep_copies(self, files: dict[str, bytes], exam_file: Path) -> None:
        """With these, the folder can be graded on any machine."""
        copies = self.private / "bank"
        for name, content in files.items():
            write_file(copies / name, content)
        for path in copies.rglob("*"):
            if path.is_file() and path.relative_to(copies).as_posix() not in files:
                path.unlink()
        places = [str(exam_file.resolve())]
        with suppress(ValueError):  # on Windows, another drive has no relative path
            places.insert(0, Path(os.path.relpath(places[0], self.root.resolve())).as_posix())
        write_file(self.private / "exam_file.txt", "\n".join(places).encode())

    def exam_file(self) -> Path | None:
        """Where the exam file is now, if it can still be found."""
        with suppress(OSError):
            places = (self.private / "exam_file.txt").read_text("utf-8").splitlines()
            return next((path for place in places if (path := self.root / place).is_file()), None)
        return None


def setup_of(exam: Exam, file: Path) -> ExamSetup:
    return ExamSetup(exam, str(file), tuple((file.parent / bank).resolve() for bank in exam.bank))


def own_files(setup: ExamSetup, exam_file: Path | None = None) -> dict[str, bytes]:
    """The instructor's templates and pictures that the exam uses, and with `exam_file` its logo."""
    files: dict[str, bytes] = {}
    for plan in setup.plans:
        source = plan.template.file
        if picture := plan.template.picture:
            files[picture.copy_name] = picture.path.read_bytes()
        if source.parent != shipped_bank():
            for path in sorted(source.glob("*.[tT][oO][mM][lL]")) if source.is_dir() else [source]:
                name, content = path.relative_to(source.parent).as_posix(), path.read_bytes()
                if files.setdefault(name, content) != content:
                    raise InputError(f"{path}: another bank has a file of this name. Rename one.")
    if exam_file and setup.exam.logo:
        files[_logo_name(setup.exam)] = logo_of(setup.exam, exam_file).read_bytes()
    return files


def logo_of(exam: Exam, exam_file: Path) -> Path:
    logo = exam_file.parent / exam.logo
    if not logo.is_file():
        raise InputError(
            f"{exam_file}: logo: there is no file {logo}. Give its path from the exam file."
        )
    return logo


def digests(files: dict[str, bytes]) -> dict[str, str]:
    return {name: sha256(content).hexdigest() for name, content in sorted(files.items())}


def _logo_name(exam: Exam) -> str:
    return f"_logo{Path(exam.logo).suffix}"
