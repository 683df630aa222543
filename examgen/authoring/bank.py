"""Finding templates in folders. The one that ships with examgen is a folder like any other."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from types import ModuleType

from examgen.authoring.question_file import question_template
from examgen.authoring.template import Template, blamed, shipped_bank
from examgen.authoring.theory import theory_template
from examgen.errors import InputError, suggestion
from examgen.files.backslashes import check_backslashes
from examgen.files.validation import read_tables, read_text


class Bank:
    """The instructor's folders or files, and then the shipped bank. The first of a name wins."""

    def __init__(self, own: Sequence[Path] = ()) -> None:
        self._places = [*own, shipped_bank()]
        self._loaded: dict[Path, list[Template]] = {}

    def find(self, name: str, place: str = "") -> Template:
        for folder in self._places:
            # Most templates are in a file of their name, which spares reading the others.
            for path in sorted(entries(folder), key=lambda path: path.stem != name):
                if path.stem == name or path.suffix.lower() == ".py":
                    for template in self._load(path):
                        if template.name == name:
                            return template
        remedy = suggestion(name, (template.name for template in self.templates()))
        if len(self._places) == 1 or Path(name).suffix:
            remedy += " For your own, give its name alone, and its folder as the 'bank'."
        raise InputError(f"{place}{': t' if place else 'T'}here is no template '{name}'. {remedy}")

    def templates(self) -> list[Template]:
        found: dict[str, Template] = {}
        for folder in self._places:
            for path in entries(folder):
                for template in self._load(path):
                    found.setdefault(template.name, template)
        return list(found.values())

    def _load(self, path: Path) -> list[Template]:
        if path not in self._loaded:
            self._loaded[path] = load(path)
        return self._loaded[path]


def entries(folder: Path) -> Iterator[Path]:
    """The files, and folders of theory questions, that may hold templates."""
    if folder.is_file():
        yield folder
        return
    if not folder.is_dir():
        raise InputError(f"{folder}: there is no such folder of templates. Check 'bank'.")
    for path in sorted(folder.iterdir()):
        if path.name[0] not in "._~" and (path.suffix.lower() in (".py", ".toml") or _topics(path)):
            yield path


def load(path: Path) -> list[Template]:
    if path.is_dir():
        return [theory_template(path.name, path, _topics(path))]
    if path.suffix.lower() == ".py":
        return _python_templates(path)
    tables = read_tables(path)
    if "question" in tables or "kind" in tables:
        return []  # an exam file or a model file that shares the folder
    if _is_theory(tables):
        return [theory_template(path.stem, path, [path])]
    return [question_template(path, tables)]


def _is_theory(tables: dict[str, object]) -> bool:
    return "choice" in tables or "written" in tables


def _topics(folder: Path) -> list[Path]:
    found = sorted(folder.glob("[!._~]*.[tT][oO][mM][lL]")) if folder.is_dir() else []
    return [
        p
        for p in found
        if any(f"[[{k}]]" in read_text(p) for k in ("choice", "written"))
        and "[[question]]" not in read_text(p)
    ]


def _python_templates(path: Path) -> list[Template]:
    # Run from source, so that an edit always counts and no cache is left in the folder.
    module = ModuleType(f"examgen_bank_{path.stem}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    with blamed(path):
        code = compile(source := read_text(path), str(path), "exec")
        check_backslashes(path, source)
        exec(code, module.__dict__)
    return [value for value in vars(module).values() if isinstance(value, Template)]
