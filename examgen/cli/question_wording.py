"""What `list`, `check` and `solve` print."""

import json
import textwrap
from statistics import median
from typing import TYPE_CHECKING, Any

from examgen.workflow.outcome import counted

if TYPE_CHECKING:
    from examgen.workflow.catalogue import Catalogue
    from examgen.workflow.check import Checked, Draws
    from examgen.workflow.solve import Solved

_MOST_SEEDS = 5


def templates(found: "Catalogue", as_json: bool) -> list[str]:
    if as_json:
        return [json.dumps(found.entries, indent=2)]
    lines = [line for entry in found.entries for line in _template(entry)]
    return [*lines, f"Materials: {', '.join(found.materials)}."]


def checks(checked: "Checked") -> list[str]:
    lines = []
    for draws in checked.questions:
        lines.append(f"Question {draws.number}: {draws.template}")
        lines += [f"  {line}" for line in (*_shares(draws), *_spread(draws), *_errors(draws))]
    return lines


def results(solved: "Solved", as_json: bool) -> list[str]:
    if as_json:
        return [json.dumps(solved.with_matrix(), indent=2)]
    about = solved.structure.description
    return [f"{name:<10} {value:>15.8g}  {about(name)}" for name, value in solved.values.items()]


def _template(entry: dict[str, Any]) -> list[str]:
    options = [
        f"{name} = {json.dumps(option['default'])}"
        + (
            f" ({' | '.join(str(c).lower() for c in option['choices'])})"
            if option["choices"]
            else ""
        )
        for name, option in entry["options"].items()
    ]
    rows = {
        "options": options,
        "givens": [f"{name} ({values})" for name, values in entry["givens"].items()],
        "parts": entry["parts"],
    }
    wrapped = [
        textwrap.fill(
            ", ".join(items), 100, initial_indent=f"  {name:<8}", subsequent_indent=" " * 10
        )
        for name, items in rows.items()
        if items
    ]
    return [f"{entry['name']}: {entry['title']} [{entry['marks']:g} marks]", *wrapped, ""]


def _shares(draws: "Draws") -> list[str]:
    count = draws.count
    return [
        f"{counted(count, 'draw')}: {len(draws.accepted) / count:.1%} accepted, "
        f"{draws.rejected.total() / count:.1%} rejected, "
        f"{counted(sum(map(len, draws.errors.values())), 'error')}",
        *(f"  {times / count:6.1%}  {reason}" for reason, times in draws.rejected.most_common()),
    ]


def _spread(draws: "Draws") -> list[str]:
    lines = [f"{draws.distinct} of the {len(draws.accepted)} accepted draws are distinct"]
    for part, keys in draws.keys.items():
        if keys[0].kind == "number":
            values = [key.number for key in keys]
            spread = f"from {min(values):.4g} to {max(values):.4g}, median {median(values):.4g}"
            lines.append(f"  {part:<12} {spread} {keys[0].unit}".rstrip())
        elif keys[0].kind != "written":
            different = len({key.value for key in keys})
            lines.append(f"  {part:<12} {counted(different, 'different key')}")
    return lines


def _errors(draws: "Draws") -> list[str]:
    lines = []
    for message, seeds in list(draws.errors.items())[:_MOST_SEEDS]:
        listed = ", ".join(map(str, seeds[:_MOST_SEEDS])) + (", ..." if seeds[_MOST_SEEDS:] else "")
        lines.append(f"Error with seed {listed}: {message}")
    return lines
