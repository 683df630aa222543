"""A shipped template, copied into the user's bank as a start."""

import keyword
import re
from dataclasses import dataclass
from pathlib import Path

from examgen.authoring.bank import Bank, entries
from examgen.errors import InputError
from examgen.files.storage import write_file
from examgen.files.validation import read_text
from examgen.workflow.outcome import Outcome

_SHARED = re.compile(r"^from question_bank\.(\w+) import (?:\([^)]*\)|.*)\n", re.MULTILINE)
_DOCSTRING = re.compile(r'\A""".*?"""\s*', re.DOTALL)
_IMPORT = re.compile(r"^(?:from \S+ )?import (?:\([^)]*\)|.*)\n", re.MULTILINE)


@dataclass(kw_only=True)
class Copied(Outcome):
    name: str
    path: Path


def copy_template(template: str, bank: Path, name: str | None = None) -> Copied:
    source, name = Bank().find(template).file, name or f"my_{template}"
    if not re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII) or keyword.iskeyword(name):
        raise InputError(f"'{name}' cannot name a template. Use letters, digits and _.")
    if bank.is_file():
        raise InputError(f"{bank} is a file. Name a folder with --bank.")
    path = bank / f"{name}{source.suffix}"
    if path.exists() or (bank.is_dir() and any(own.stem == name for own in entries(bank))):
        raise InputError(f"{bank} already has a template '{name}'. Choose another with --name.")
    if source.is_dir():
        for topic in source.glob("*.toml"):
            write_file(path / topic.name, topic.read_bytes())
    elif source.suffix == ".py":
        text = _standing_alone(source)
        if name != template and re.search(rf"^(?:def |class )?{name}\b", text, re.MULTILINE):
            raise InputError(f"{template} itself uses the name '{name}'. Choose another.")
        write_file(path, text.replace(f"\ndef {template}(", f"\ndef {name}(").encode())
    else:
        write_file(path, source.read_bytes())
    return Copied(name=name, path=path)


def _standing_alone(source: Path) -> str:
    """With the code that it shares with other shipped templates written out in it."""
    text = read_text(source)
    shared = [_standing_alone(source.with_name(f"{name}.py")) for name in _SHARED.findall(text)]
    if not shared:
        return text
    texts = [_DOCSTRING.sub("", own) for own in (*shared, _SHARED.sub("", text))]
    imports = dict.fromkeys(line for own in texts for line in _IMPORT.findall(own))
    return "\n\n".join(["".join(imports), *(_IMPORT.sub("", own).strip() + "\n" for own in texts)])
