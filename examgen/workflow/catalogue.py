"""The templates that there are."""

import json
import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from examgen.authoring.bank import Bank
from examgen.authoring.given import Given
from examgen.authoring.instance import instantiate
from examgen.authoring.ranges import Values
from examgen.authoring.template import Template, TemplateError, UnsolvableError
from examgen.problems.materials import MATERIALS
from examgen.quantities.notation import plain
from examgen.quantities.units import Units
from examgen.workflow.outcome import Outcome

_MOST_LISTED = 6


def catalogue(banks: Sequence[Path], as_json: bool, name: str | None = None) -> Outcome:
    bank, entries, failures = Bank(banks), [], []
    templates = [bank.find(name)] if name else bank.templates()
    for template in sorted(templates, key=lambda t: (t.topic, t.name)):
        try:
            entries.append(_entry(template))
        except TemplateError as error:
            failures.append(str(error))
    lines = [line for entry in entries for line in _lines(entry)]
    lines.append(f"Materials: {', '.join(MATERIALS)}.")
    return Outcome([json.dumps(entries, indent=2)] if as_json else lines, [], failures, True)


def _entry(template: Template) -> dict[str, Any]:
    """Givens and parts are those of the default options."""
    units = Units(template.system or "SI", template.scale)
    given, parts = Given(units), []
    for attempt in range(50):
        given = Given(units, str(attempt), marks=template.marks)
        try:
            parts = list(instantiate(template, {}, given, units, ()).parts)
            break
        except UnsolvableError:
            continue
    return {
        "name": template.name,
        "title": template.title,
        "topic": template.topic,
        "marks": float(template.marks),
        "options": {
            name: {"default": option.default, "choices": list(option.choices)}
            for name, option in template.options.items()
        },
        "givens": _givens(given),
        "parts": parts,
    }


def _givens(given: Given) -> dict[str, str]:
    described = {name: _described(values) for name, values in given.offered.items()}
    for name, material in given.from_material.items():
        described[name] = f"that of {material}, in {given.offered[name].unit}".removesuffix(", in ")
        described[material] = "a material"
    return described


def _described(values: Values) -> str:
    words = [value if isinstance(value, str) else plain(value) for value in values.choices]
    if len(words) <= _MOST_LISTED:
        text = " | ".join(words)
    elif isinstance(values.choices[0], str):
        text = f"one of {len(words)}"
    else:
        text = f"{min(words, key=float)} to {max(words, key=float)}"
    return f"{text} {values.unit or ''}".strip()


def _lines(entry: dict[str, Any]) -> list[str]:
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
