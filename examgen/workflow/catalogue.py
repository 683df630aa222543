"""The templates that there are."""

from collections.abc import Sequence
from dataclasses import dataclass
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


@dataclass(kw_only=True)
class Catalogue(Outcome):
    entries: list[dict[str, Any]]  # as `list --json` prints them
    materials: list[str]


def catalogue(banks: Sequence[Path] = (), name: str | None = None) -> Catalogue:
    bank, entries, failures = Bank(banks), [], []
    templates = [bank.find(name)] if name else bank.templates()
    for template in sorted(templates, key=lambda t: (t.topic, t.name)):
        try:
            entries.append(_entry(template))
        except TemplateError as error:
            failures.append(str(error))
    return Catalogue(entries=entries, materials=list(MATERIALS), failures=failures)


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
