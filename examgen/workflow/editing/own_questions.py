"""One's own questions beside the shipped ones, and trying a question file while it is edited."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from examgen.authoring.bank import Bank, entries, load
from examgen.authoring.template import Template, shipped_bank
from examgen.errors import InputError
from examgen.exam.file import Exam, read_exam
from examgen.files.storage import write_file
from examgen.files.toml_edit import with_value
from examgen.files.validation import read_tables, validate
from examgen.problems.content import PosedQuestion
from examgen.variants.plan import ExamSetup, Plan, rules_for
from examgen.workflow.editing.drafts import Draft
from examgen.workflow.editing.sample import Sample, any_draw, sample_of
from examgen.workflow.folder import setup_of
from examgen.workflow.workspace import Workspace

BANK = "questions"  # in the workspace


@dataclass(frozen=True)
class Listed:
    file: Path
    template: Template | None = None
    posed: PosedQuestion | None = None
    fault: str = ""

    @property
    def name(self) -> str:
        return self.template.name if self.template else self.file.stem

    @property
    def topic(self) -> str:
        if not self.shipped:
            return "your own"
        return self.template.topic if self.template else ""

    @property
    def shipped(self) -> bool:
        return self.file.parent == shipped_bank()

    @property
    def editable(self) -> bool:
        return not self.shipped and self.file.suffix.lower() == ".toml"


def question_files(workspace: Workspace) -> list[Path]:
    """Those in `questions` and in the banks of the workspace's exams, and then the shipped."""
    banks = [workspace.root / BANK]
    for file in filter(None, (entry.file for entry in workspace.entries())):
        with suppress(InputError):
            banks += setup_of(read_exam(file)[0], file).banks
    own = [path for bank in dict.fromkeys(banks) if bank.is_dir() for path in entries(bank)]
    return [*filter(workspace.holds, own), *entries(shipped_bank())]


def listed_in(file: Path) -> list[Listed]:
    """Each of its templates with a sample. A file with a fault is listed with that."""
    try:
        plans = list(map(plan_of, load(file)))
        return [Listed(file, p.template, p.pose(p.variant(any_draw(p)[1]))) for p in plans]
    except InputError as error:
        return [Listed(file, fault=str(error))]


def bank_from(exam_file: Path, question: Listed) -> str:
    if question.shipped:
        return ""
    return Path(os.path.relpath(question.file.parent, exam_file.parent)).as_posix()


def check_found(draft: Draft, question: Listed) -> None:
    """Of two templates of one name, an exam takes the first that its banks hold."""
    exam = draft.exam
    found = setup_of(exam, draft.path).plan(len(exam.questions)).template.file
    used = {source.template for each in exam.questions[:-1] for source in each.sources}
    if found.resolve() != question.file.resolve():
        raise InputError(f"In this exam, '{question.name}' means {found}. Rename that file.")
    before = Draft.read(draft.path).exam if draft.version else exam
    for name in used:
        was, now = (Bank(setup_of(e, draft.path).banks).find(name).file for e in (before, exam))
        if was != now:
            raise InputError(
                f"{now} would take the place of this exam's '{name}'. Rename that file."
            )


def started(workspace: Workspace, title: str, starter: bytes) -> tuple[Path, str]:
    """A new question's file and text. Its name hides no shipped template."""
    file = workspace.unused(workspace.root / BANK, title, ".toml")
    if any(path.stem == file.stem for path in entries(shipped_bank())):
        file = workspace.unused(workspace.root / BANK, f"my {title}", ".toml")
    return file, with_value(starter.decode(), ("title",), title)


def tried(workspace: Workspace, file: Path, text: str, seed: str) -> Sample:
    """What the file would give if it held this text."""
    with _beside(file, text) as draft:
        try:
            check_picture(workspace, draft)
            templates = load(draft)
            found = (
                sample_of(plan_of(templates[0]), seed) if templates else Sample(failures=[_NONE])
            )
        except InputError as error:
            found = Sample(failures=[str(error)])

    def renamed(messages: Sequence[str]) -> list[str]:
        place = rf"{re.escape(draft.name)}: question 1(?: \(.*?\))?[:,] "  # there is no exam
        return [re.sub(place, "", each).replace(draft.stem, file.stem) for each in messages]

    return Sample(
        outline=found.outline, warnings=renamed(found.warnings), failures=renamed(found.failures)
    )


def check_text(workspace: Workspace, file: Path, text: str) -> None:
    """A question may be saved with faults, but not with a path that leaves the workspace."""
    with _beside(file, text) as draft:
        check_picture(workspace, draft)


def check_picture(workspace: Workspace, file: Path) -> None:
    try:
        image = read_tables(file).get("image", "")
    except InputError:
        return
    name = image.get("file", "") if isinstance(image, dict) else image
    workspace.inside(file.parent / str(name).replace("\0", ""))


_NONE = "This is an exam or a model, and no question."


def plan_of(template: Template) -> Plan:
    tables = {"title": template.title, "question": [{"template": template.name}]}
    setup = ExamSetup(validate(Exam, tables, template.file.name), template.file.name)
    return Plan(rules_for(setup.exam, setup.file, 1, 0), 1, 0, template)


@contextmanager
def _beside(file: Path, text: str) -> Iterator[Path]:
    """There, its pictures are found, and no bank lists it."""
    write_file(draft := file.with_name(f"_draft_{file.name}"), text.encode())
    try:
        yield draft
    finally:
        draft.unlink(missing_ok=True)
