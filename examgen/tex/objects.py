"""The kinds of PyLaTeX object that documents are made of.

PyLaTeX's own escaping is off in all of them: a string is LaTeX, which `Setter` makes from any text.
"""

from typing import ClassVar, TypeAlias

from pylatex import NoEscape
from pylatex.base_classes import CommandBase, Container, Environment

Latex: TypeAlias = "str | Macro | Group | Rows"


class Macro(CommandBase):  # type: ignore[misc]
    """A command named as its class is, in lower case. `str()` gives its LaTeX, for use in a line.

    None has options or packages. PyLaTeX's holders for those would be nine tenths of the cost.
    """

    options = extra_arguments = None
    _command: ClassVar[str]
    _repr_attributes_override = ("arguments",)

    def __init_subclass__(cls) -> None:
        cls._command = f"\\{cls().latex_name}"

    def __init__(self, *arguments: Latex) -> None:
        self.arguments = arguments

    def dumps(self) -> str:
        if not self.arguments:
            return self._command
        return f"{self._command}{{{'}{'.join(map(str, self.arguments))}}}"

    __str__ = dumps


class Standalone(Macro):
    """A block that only adds to the page and changes no setting, so a copy of it will do."""


class _Lines(Container):  # type: ignore[misc]
    content_separator = "\n"
    escape = False

    def dumps_content(self) -> str:
        """As PyLaTeX's, less the escaping and the search for packages, which none of ours need."""
        return "\n".join(map(str, self.data))

    def __str__(self) -> str:
        return str(self.dumps())


class Group(_Lines, Environment):  # type: ignore[misc]
    """An environment named as its class is, in lower case."""

    def __init__(self, *arguments: Latex) -> None:
        super().__init__(arguments=[NoEscape(str(argument)) for argument in arguments])


class Rows(_Lines):
    """The body of a table. Ours are TeX's own alignments, which can be split between pages."""

    def add_row(self, *cells: Latex) -> None:
        self.append(table_row(*cells))

    def dumps(self) -> str:
        return self.dumps_content()


def table_row(*cells: Latex) -> str:
    return "&".join(map(str, cells)) + "\\cr "


def joined(*pieces: Latex) -> str:
    """Side by side, with nothing between them."""
    return "".join(map(str, pieces))
