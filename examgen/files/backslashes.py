r"""In ordinary quotes, "\theta" is a tab and "heta". TOML and Python both allow that silently."""

import re
from pathlib import Path

from examgen.errors import InputError

_ESCAPING = r"""(?P<quote>%s)(?P<text>(?:\\.|[^\\])*?)(?P=quote)"""
# Comments and literal strings are matched only to be passed over.
_TOML = re.compile(r"#[^\n]*|'{3}.*?'{3}|'.*?'|" + _ESCAPING % '"{3}|"', re.DOTALL)
_PYTHON = re.compile(
    r"#[^\n]*|(?P<raw>\b[fF]?[rR][fF]?)?" + _ESCAPING % "\"{3}|'{3}|\"|'", re.DOTALL
)
_MATHS = re.compile(r"\$[^$]+\$")


def check_backslashes(path: Path, source: str) -> None:
    """`source` is known to parse."""
    python = path.suffix.lower() == ".py"
    for string in (_PYTHON if python else _TOML).finditer(source):
        if not string["text"] or string.groupdict().get("raw"):
            continue
        text = string["text"].replace("\\\\", "")
        # Outside maths, \n before a word is a new line that was meant.
        lost = re.search(r"\\[abfrtv][a-z]+", text) or re.search(
            r"\\n[a-z]+", "".join(_MATHS.findall(text))
        )
        if lost:
            line = source.count("\n", 0, string.start()) + 1
            remedy = 'an r before the quotes: r"..."' if python else "it in 'single quotes'"
            raise InputError(
                f"{path}, line {line}: these quotes would swallow the start of {lost[0]}. "
                f"For text that holds a backslash, put {remedy}."
            )
