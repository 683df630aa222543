"""The exam file's [notation]: the symbols of the course's textbook, by the names of parts."""

import re
from collections.abc import Mapping
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator

from examgen.errors import suggestion
from examgen.quantities.symbols import split

_REACTIONS = {"Rx#": "R_{#x}", "Ry#": "R_{#y}", "Rm#": "R_{#m}", "Rn#": "R_{#n}"}
PRESETS: Mapping[str, Mapping[str, str]] = {
    "u and F": {"ux#": "u_#", "uy#": "v_#", "force#": "F^{(#)}", **_REACTIONS},
    "Q": {
        **dict.fromkeys(("u#", "ux#", "uy#", "rz#", "phi#"), "Q_@"),
        **dict.fromkeys(("R#", "Rx#", "Ry#", "Rm#"), "R_@"),
        "ut#": "Q'_@",
        "un#": "Q'_@",
        "Rn#": "R'_@",
    },
    "d_1x": {
        "u#": "d_{#x}",
        "ux#": "d_{#x}",
        "uy#": "d_{#y}",
        "ut#": "d_{#t}",
        "un#": "d_{#n}",
        "rz#": r"\phi_#",
        "R#": "R_{#x}",
        **_REACTIONS,
    },
}
# Those that TeX, MathJax and the students' pages all know, by whether they take an argument.
_MARKS = "bar hat tilde vec dot ddot overline mathrm mathit mathbf mathcal boldsymbol text"
_LETTERS = """alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu
    nu xi pi rho varrho sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi
    Sigma Upsilon Phi Psi Omega ell prime infty ast max min"""


def symbols_of(notation: Mapping[str, str]) -> dict[str, str]:
    """The lecturer's own, and then those of the preset that they leave."""
    own = {name: tex for name, tex in notation.items() if name != "preset"}
    preset = PRESETS.get(notation.get("preset", ""), {})
    return own | {name: tex for name, tex in preset.items() if name not in own}


def fault(name: str, tex: str) -> str | None:
    """What is wrong with one line of the table, and its remedy."""
    if name == "preset":
        return None if tex in PRESETS else f"there is no '{tex}'. {suggestion(tex, PRESETS)}"
    for command in re.findall(r"\\([A-Za-z]+|.?)", tex):
        if command not in (known := [*_MARKS.split(), *_LETTERS.split(), ","]):
            return f"a symbol cannot use \\{command}. {suggestion(command, known[::-1])}"
    if odd := re.search(r"[^A-Za-z0-9#@\\{}_^'(),+*/. -]", tex):
        return rf"a symbol cannot hold {odd[0]}. Write it in LaTeX, such as '\delta_{{#x}}'."
    if not _is_well_formed(tex) or not re.search("[A-Za-z]", split(tex).letter):
        return (
            f"{tex or 'an empty text'} is not a symbol in LaTeX. Write a letter with at most one _ "
            "and one ^, and close every brace, as in d_{#x}."
        )
    places = tex.count("#") + ("@" in tex and "#" not in tex)
    if places != name.count("#"):
        return (
            f"{name} has {name.count('#')} # and {tex} has {places}. Write a # in both for each "
            'number, as in "ux#" = "d_{#x}".'
        )
    return None


def _is_well_formed(tex: str) -> bool:
    """Each innermost group is checked, and then counts as one letter."""
    tex = re.sub(rf"\\(?:{'|'.join(_MARKS.split())})(?![A-Za-z])", "!", tex)
    tex = re.sub(r"\\(?:[A-Za-z]+|,)", "x", tex).replace(" ", "")
    argument = r"(?:!G|[^_^!'{}])"
    scripts = rf"'*(?:\^{argument})?(?:_{argument})?|'*_{argument}(?:\^{argument}|'+)"
    row = re.compile(rf"(?:(?:!?[^_^!'{{}}])(?:{scripts}))+")
    while inner := re.search(r"\{([^{}]*)\}", tex):
        if not row.fullmatch(inner[1]):
            return False
        tex = f"{tex[: inner.start()]}G{tex[inner.end() :]}"
    return bool(row.fullmatch(tex))


def _table(value: object) -> object:
    return {"preset": value} if isinstance(value, str) else value


def _bare(tex: str) -> str:
    return tex.strip().strip("$")


Notation = Annotated[dict[str, Annotated[str, AfterValidator(_bare)]], BeforeValidator(_table)]
