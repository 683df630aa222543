"""Editing an exam file or a question file, without losing an edit that was made elsewhere."""

import json
import re
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from hashlib import sha256
from pathlib import Path
from typing import Any, Self

from examgen.errors import InputError
from examgen.exam.file import Exam
from examgen.files.storage import write_file
from examgen.files.toml_edit import in_order, value_at, with_item, with_value
from examgen.files.validation import read_tables, read_text, validate
from examgen.workflow.editing.settings import Setting


class SettingError(InputError):
    """A fault in one box of a form."""

    def __init__(self, setting: Setting, message: str) -> None:
        super().__init__(message)
        self.name = setting.name


def version_of(path: Path) -> str:
    return sha256(path.read_bytes()).hexdigest()[:16] if path.is_file() else ""


def save_text(path: Path, text: str, version: str) -> None:
    """`version` is that of the file when the edit began, or empty for a new file."""
    if version_of(path) != version:
        raise InputError(
            f"{path.name} has been changed in another window or program, so your last change was "
            "not saved. Reload the page to see the file as it is now."
        )
    if version and b"\r\n" in path.read_bytes():
        text = text.replace("\n", "\r\n")
    write_file(path, text.encode(), durable=True)


def _without_hall(text: str) -> str:
    """[hall] is refused in an exam that is no longer sat in one."""
    tables = tomllib.loads(text)
    for key in tables.get("hall", ()) if tables.get("sitting") != "hall" else ():
        text = with_value(text, ("hall", key), None)
    return text


@dataclass(frozen=True)
class Draft:
    """An exam file's text. Each edit returns a new one."""

    path: Path
    text: str
    version: str = ""

    @classmethod
    def read(cls, path: Path) -> Self:
        version = version_of(path)
        read_tables(path)  # for its errors
        return cls(path, read_text(path), version)

    @classmethod
    def new(cls, path: Path, title: str) -> Self:
        return cls(path, with_value("", ("title",), title))

    @property
    def tables(self) -> dict[str, Any]:
        if self.text.lstrip().startswith("{"):
            raise InputError(f"{self.path} is JSON, and only TOML is edited here.")
        return dict(json.loads(json.dumps(tomllib.loads(self.text), default=str)))

    @property
    def exam(self) -> Exam:
        return validate(Exam, self.tables, self.path.name)

    def save(self) -> None:
        """Only a valid exam is written."""
        _ = self.exam
        save_text(self.path, self.text, self.version)

    def texts(self, settings: Iterable[Setting]) -> dict[str, str]:
        tables = self.tables
        return {each.name: each.text(value_at(tables, each.steps)) for each in settings}

    def filled(self, settings: Iterable[Setting], typed: Mapping[str, str]) -> Self:
        """Only the keys whose boxes differ from the file are touched."""
        settings, text = list(settings), self.text
        shown, steps = self.texts(settings), []
        for each in settings:
            if each.name in typed and typed[each.name].strip() != shown[each.name].strip():
                try:
                    text = with_value(text, each.steps, each.value(typed[each.name]))
                except InputError as error:
                    raise SettingError(each, str(error)) from None
                steps.append((each, replace(self, text=_without_hall(text))))
        # The fault lies with the box after which the exam was never valid again.
        blame = None
        for each, draft in reversed(steps):
            try:
                _ = draft.exam
                break
            except InputError as error:
                reason = re.sub(r"^.*?\.toml: (?:[\w, ]+: )?", "", str(error))
                blame = SettingError(each, f"{each.label}: {reason}")
        if blame:
            raise blame
        return steps[-1][1] if steps else self

    def with_group(self, name: str, settings: Iterable[Setting], typed: Mapping[str, str]) -> Self:
        """With one more section or choice."""
        values = {str(s.steps[-1]): s.value(typed.get(s.name, "")) for s in settings}
        item = {key: value for key, value in values.items() if value is not None}
        return replace(self, text=with_item(self.text, name, item))

    def with_question(self, template: str, bank: str = "") -> Self:
        """`bank` is the template's folder, by its path from the exam file."""
        text, banks = self.text, self.tables.get("bank", [])
        banks = [banks] if isinstance(banks, str) else banks
        if bank and Path(bank) not in map(Path, banks):
            text = with_value(text, ("bank",), [*banks, bank] if banks else bank)
        return replace(self, text=with_item(text, "question", {"template": template}))

    def moved(self, number: int, to: int) -> Self:
        """Sections and choices keep their places on the paper."""
        order = list(range(len(self.tables["question"])))
        order.insert(max(to - 1, 0), order.pop(number - 1))
        return replace(self, text=in_order(self.text, "question", order))

    def without(self, name: str, index: int) -> Self:
        """A question, a section or a choice."""
        left = [n for n in range(len(self.tables.get(name, ()))) if n != index]
        if name != "question":
            return replace(self, text=in_order(self.text, name, left))
        if not left:
            raise InputError("An exam needs a question. Add another before you remove this one.")
        exam, draft = self.exam, replace(self, text=in_order(self.text, name, left))

        def renumbered(numbers: Iterable[int]) -> list[int]:
            return [n - (n > index + 1) for n in numbers if n != index + 1]

        for n, section in reversed(list(enumerate(exam.sections))):
            draft = draft._regrouped("section", n, "questions", renumbered(section.questions))
        for n, choice in reversed(list(enumerate(exam.choices))):
            runs = [run if run[1:] else run[0] for run in map(renumbered, choice.between) if run]
            draft = draft._regrouped("choice", n, "between", runs * (len(runs) > choice.answer))
        return draft

    def _regrouped(self, name: str, index: int, key: str, numbers: list[Any]) -> Self:
        if not numbers:
            return self.without(name, index)
        return replace(self, text=with_value(self.text, (name, index, key), numbers))
