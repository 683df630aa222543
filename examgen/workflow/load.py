"""What `preview` and `check` look at: an exam file, a question file, or a template by name."""

import tomllib
from collections.abc import Sequence
from pathlib import Path

from examgen.authoring.bank import Bank, load
from examgen.errors import InputError
from examgen.exam.file import Exam, read_exam
from examgen.files.validation import read_tables, validate
from examgen.variants.plan import ExamSetup
from examgen.workflow.folder import setup_of

STUDENT = "Sample"


def load_exam_or_template(
    name: str, options: Sequence[str] = (), units: str = "SI", banks: Sequence[Path] = ()
) -> ExamSetup:
    path = Path(name)
    suffix = path.suffix.lower()
    if suffix == ".toml" and not {
        "model",
        "step",
        "givens",
        "text",
        "choice",
        "written",
    } & _own_keys(path):
        return setup_of(read_exam(path)[0], path)
    if suffix in (".toml", ".py"):
        banks = [path.resolve(), *banks]
        templates = load(banks[0])
        if not templates:
            raise InputError(f"{path} holds no template. Put @template(...) above its function.")
    else:
        templates = [Bank(banks).find(name)]
    questions = [{"template": t.name, "options": dict(map(_option, options))} for t in templates]
    tables = {"title": templates[0].title, "units": units, "question": questions}
    return ExamSetup(validate(Exam, tables, name), name, tuple(bank.resolve() for bank in banks))


def _own_keys(path: Path) -> set[str]:
    tables = read_tables(path)
    return set() if "question" in tables else set(tables)


def _option(text: str) -> tuple[str, object]:
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(f"--option {text}: write it as NAME=VALUE, such as elements=3.")
    try:
        return name.strip(), tomllib.loads(f"value = {value}")["value"]
    except tomllib.TOMLDecodeError:
        return name.strip(), value
