"""A template: a function that draws numbers and builds a question."""

import inspect
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from decimal import Decimal
from importlib.resources import files
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from pydantic import TypeAdapter, ValidationError

from examgen.authoring.culprits import Culprits
from examgen.authoring.own_words import Words
from examgen.authoring.picture import Picture
from examgen.authoring.question import Question, Theory
from examgen.authoring.wording import UnknownGivenError
from examgen.errors import InputError, suggestion
from examgen.fem.model import ModelError
from examgen.files.validation import at, describe
from examgen.quantities.expressions import Amount
from examgen.quantities.spelling import as_listed
from examgen.quantities.units import Scale, System


class TemplateError(InputError):
    """Already names the template's file."""


class UnsolvableError(TemplateError):
    """This draw's model has no solution."""


@dataclass(frozen=True, slots=True)
class Option:
    default: Any
    annotation: Any

    @property
    def choices(self) -> tuple[Any, ...]:
        if self.annotation is bool:
            return (False, True)
        return get_args(self.annotation) if get_origin(self.annotation) is Literal else ()


@dataclass(frozen=True)
class Template:
    name: str
    title: str
    topic: str
    marks: Decimal
    build: Callable[..., Question | Theory]
    file: Path
    scale: Scale = "N-mm"
    system: System | None = None  # if its numbers are in one system, whatever the exam's
    # Faults stop new papers from being made, but not those issued from being graded.
    faults: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    picture: Picture | None = None
    figures: int = 4  # that its text tells students to carry
    # What only a TOML file has.
    descriptions: Mapping[str, str] = field(default_factory=dict)  # of parts, in its own words
    needs: Mapping[str, str] = field(default_factory=dict)  # as in `ModelTable`
    words: tuple[Words, ...] = ()
    constants: tuple[Amount, ...] = ()  # that its formulas and model hold outright
    culprits: Culprits = field(default_factory=Culprits)

    @property
    def is_own_toml(self) -> bool:
        return self.file.suffix.lower() == ".toml" and self.file.parent != shipped_bank()

    @property
    def options(self) -> dict[str, Option]:
        """The function's parameters after the first."""
        _, *parameters = inspect.signature(self.build, eval_str=True).parameters.values()
        return {
            p.name: Option(p.default, type(p.default) if p.annotation is p.empty else p.annotation)
            for p in parameters
        }

    def checked(self, options: Mapping[str, object], place: str) -> dict[str, Any]:
        with self.blamed():
            known = self.options
        checked = {}
        for name, value in options.items():
            if name not in known:
                raise InputError(
                    f"{place}, options: {self.name} has no option '{name}'. "
                    f"{suggestion(name, known)}"
                )
            if isinstance(value, str):
                value = as_listed(value, known[name].choices)
            try:
                checked[name] = TypeAdapter(known[name].annotation).validate_python(value)
            except ValidationError as error:
                choices = [str(choice).lower() for choice in known[name].choices]
                remedy = suggestion(str(value), choices) if choices else describe(error.errors()[0])
                raise InputError(f"{place}, options.{name} cannot be {value!r}. {remedy}") from None
        return checked

    def blamed(self, *keys: str) -> AbstractContextManager[None]:
        """In a question file, `keys` lead to the line at fault, or else the message does."""
        return blamed(self.file, *keys, culprits=self.culprits)


def shipped_bank() -> Path:
    return Path(str(files("question_bank")))


@contextmanager
def blamed(file: Path, *keys: str, culprits: Culprits | None = None) -> Iterator[None]:
    """Turn whatever goes wrong in a template into a message with its file and line."""
    try:
        yield
    except TemplateError:
        raise
    except Exception as error:
        lines = [
            f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == str(file)
        ]
        message = str(error)
        if isinstance(error, SyntaxError):
            lines, message = [error.lineno], error.msg
        near = error.written if isinstance(error, UnknownGivenError) else ""
        steps = keys or (culprits.keys(message) if culprits else ())
        place = f"{file}, line {lines[-1]}" if lines else at(file, *steps, near=near)
        if not isinstance(error, InputError | ModelError):
            message = f"{type(error).__name__}: {message}"
            message += ". In Python a power is written d**4." * ("for ^:" in message)
        elif file.parent == shipped_bank():
            place = "with these givens, options and parts"
        kind = UnsolvableError if isinstance(error, ModelError) else TemplateError
        # A key of the exam file is not the template's fault.
        placed = message.startswith((str(file), "givens.", "options."))
        raise kind(message if placed else f"{place}: {message}") from error


def template(
    *,
    title: str,
    topic: str = "",
    marks: float = 7,
    scale: Scale = "N-mm",
    units: System | None = None,
) -> Callable[[Callable[..., Question]], Template]:
    """Make a function a template, named after it. Its further parameters are its options.

    `scale` chooses the consistent units in which it is solved. `units` keeps it in one system,
    whatever the exam's, as it must be if it holds numbers with dimensions that are not givens.
    """

    def decorate(build: Callable[..., Question]) -> Template:
        if scale not in get_args(Scale):
            raise InputError(f"There is no scale '{scale}'. {suggestion(scale, get_args(Scale))}")
        if units not in (None, *get_args(System)):
            raise InputError(f"units must be 'SI' or 'US', not {units!r}.")
        if not marks > 0:
            raise InputError("A template's marks must be more than 0.")
        file = Path(build.__code__.co_filename)
        return Template(
            build.__name__, title, topic, Decimal(str(marks)), build, file, scale, units
        )

    return decorate
