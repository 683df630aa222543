"""A template from a TOML file that holds formulas, a model with ranges, or both."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from pathlib import Path

from examgen.authoring.culprits import Culprits
from examgen.authoring.file_doubts import file_doubts, own_words
from examgen.authoring.file_givens import FileGivens
from examgen.authoring.file_model import Datum, FileModel
from examgen.authoring.file_steps import file_steps
from examgen.authoring.formula_doubts import circular_frequencies
from examgen.authoring.given import Given
from examgen.authoring.misplaced import home, refuse_strays
from examgen.authoring.model_doubts import model_doubts
from examgen.authoring.picture import Picture
from examgen.authoring.question import Question
from examgen.authoring.question_tables import QuestionFile
from examgen.authoring.template import Template
from examgen.errors import InputError
from examgen.files.toml_lines import Steps
from examgen.files.validation import Place, validate
from examgen.problems.derivation import Derivation, Expression, FormulaStep
from examgen.problems.problem import Problem
from examgen.quantities.expressions import names_in
from examgen.quantities.units import Scale, System, Units, counterpart
from examgen.topics.model_kinds import table_for

_CARRY = "Carry at least {} significant figures in your working."


def question_template(path: Path, tables: Mapping[str, object]) -> Template:
    refuse_strays(path, tables)
    file = validate(QuestionFile, tables, path, home=partial(home, path))
    if not file.model and not file.steps:
        raise InputError(f"{path}, line 1: there is nothing to solve. Add a [[step]] or a [model].")
    if not file.ask and not file.steps:
        raise InputError(f"{path}, line 1: ask: this is missing. List the results to ask.")
    kind = table_for(file.model, Place(path, "model", "kind")) if file.model else None
    if kind and file.symbols:
        raise InputError(
            f"{Place(path, 'symbols')}: a [model] takes only numbers. Write steps in its place."
        )
    if kind and "figures" not in file.model_fields_set:
        file = file.model_copy(update={"figures": kind.figures})
    units = _units(file, kind.scale if kind else None)
    givens = FileGivens(path, file, units)
    ask = file.ask or {step.name: max(1, len(step.entries) / 2) for step in file.steps}
    weight = sum(Decimal(str(own or 1)) for own in ask.values())
    marks = file.marks or (Decimal(7) if kind else Decimal(math.ceil(2 * weight)))
    model = FileModel(givens, kind, ask) if kind else None
    steps, hidden = file_steps(givens, model.data if model else (), ask)
    conditions = [
        givens.expression(text, "", Place(path, "conditions", n), condition=True)
        for n, text in enumerate(file.conditions)
    ]
    builder = _Builder(givens, model, steps, hidden, conditions, ask)
    warnings = (
        *(model_doubts(model) if model else ()),
        *givens.warnings,
        *circular_frequencies(steps, givens.derived, givens.known),
        *file_doubts(givens, tables),
    )
    return Template(
        path.stem, file.title, file.topic, marks, builder.build, path, units.scale,
        units.system, tuple(givens.faults), warnings,
        Picture(path, file.image) if file.image else None, file.figures,
        descriptions={name: part.description for name, part in file.parts.items()},
        needs=kind.needs if kind else {},
        words=tuple(own_words(path, file, steps)),
        constants=(*givens.constants, *(amount for _, amount in (model.bare if model else ()))),
        culprits=builder.culprits(),
    )  # fmt: skip


def _units(file: QuestionFile, scale: Scale | None) -> Units:
    """A file with steps is in the units of its givens, unless it says otherwise."""
    used = [values.unit for values in file.givens.values() if values.unit and file.steps]
    us = sum((counterpart(u, "SI") != u) - (counterpart(u, "US") != u) for u in used)
    system: System = "US" if us > 0 else "SI"
    small = any("mm" in unit or "MPa" in unit for unit in used)
    return Units(file.units or system, scale or ("N-mm" if small else "N-m"))


@dataclass
class _Builder:
    givens: FileGivens
    model: FileModel | None
    steps: list[FormulaStep]
    hidden: list[Datum]
    conditions: list[Expression]
    ask: Mapping[str, float | None]

    def __post_init__(self) -> None:
        self.printed = [d for d in self.model.data if d not in self.hidden] if self.model else []
        self.formulas = {d: d.source for d in self.hidden if isinstance(d.source, Expression)}
        # The paper must print what the steps use, but not what only leads to another given.
        trees = [own.tree for own in (*(s.formula for s in self.steps), *self.formulas.values())]
        used = {name for tree in trees for name in names_in(tree)}
        shown = {d.source.tree for d in self.printed if isinstance(d.source, Expression)}
        helpers = {name for own in self.givens.derived.values() for name in names_in(own.tree)}
        self.listed = [
            name
            for name in self.givens.file.givens
            if (name in used and name not in shown) or not (self.model or name in helpers)
        ]

    def culprits(self) -> Culprits:
        formulas = {f"condition {own.text} is": own for own in self.conditions}
        formulas |= {f"with {m.title} would": f for s in self.steps for m, f in s.mistakes.items()}
        names: dict[str, Steps] = {name: ("ask", n) for n, name in enumerate(self.ask)}
        names |= {d.name: d.place.keys for d in (self.model.data if self.model else ())}
        names |= {step.name: step.formula.place.keys for step in self.steps}
        names |= {name: ("givens", name) for name in self.givens.file.givens}
        phrases = {phrase: formula.place.keys for phrase, formula in formulas.items()}
        return Culprits(phrases, names, self.model is not None)

    def build(self, given: Given) -> Question:
        file, model = self.givens.file, self.model
        text = file.text + f" {_CARRY.format(file.figures)}" * (file.figures > 4)
        values = self.givens.draw(given)
        printed = model.draw(given, values, self.printed) if model else {}
        if model and not self.steps and not self.conditions:
            return Question(text, model.structure(printed.__getitem__), self.ask)
        in_place = {d.name: x for d, x in printed.items() if not isinstance(d.source, Expression)}
        known = self.givens.known | {name: given.drawn[name].unit for name in in_place}
        known |= {name: given.drawn[name].unit for name in values if name in given.drawn}

        def structure(early: Mapping[str, float]) -> Problem:
            assert model
            units = known | {step.name: step.kind.unit for step in self.steps if step.early}
            found = {d: f.value(early.__getitem__, lambda: units) for d, f in self.formulas.items()}
            return model.structure((printed | found).__getitem__)

        problem = Derivation(
            self.steps, values | in_place, known, self.listed, structure if model else None,
            list(self.formulas.values()), self.conditions,
        )  # fmt: skip
        return Question(text, problem, self.ask)
