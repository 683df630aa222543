"""Refusing a notation that names nothing, is no LaTeX, or gives two things one symbol."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from examgen.errors import InputError, suggestion
from examgen.exam.notation import PRESETS, fault, symbols_of
from examgen.files.validation import at
from examgen.problems.problem import Problem
from examgen.quantities.symbols import split
from examgen.variants.plan import ExamSetup, Plan
from examgen.variants.renaming import Names, form_of, renaming

_DRAWS = 6  # of each question, whose draws may differ in their nodes and elements


def check_notation(setup: ExamSetup) -> None:
    if not (notation := setup.exam.notation):
        return

    def refusal(name: str, why: str) -> InputError:
        name = name if name in notation else "preset"
        return InputError(f"{at(Path(setup.file), 'notation', name)}: notation, {name}: {why}")

    drawn = [(plan, names) for plan in setup.plans for names in _draws(plan)]
    # A course's notation goes into each of its exams, so any topic's names will do.
    forms = {
        *_forms(Problem.__subclasses__()),
        *(form for preset in PRESETS.values() for form in preset),
    }
    own = {name for _, names in drawn for name in names.all}
    forms |= set(map(form_of, own))
    forms |= {form.rstrip("#_") for form in forms}
    for name, tex in notation.items():
        if name != "preset" and name not in forms and form_of(name) not in forms:
            hint = suggestion(name, ["preset", *sorted(forms)])
            raise refusal(name, f"no part or given has this name. {hint}")
        if why := fault(name, tex):
            raise refusal(name, why)
    symbols = symbols_of(notation)
    for plan, names in drawn:
        for name, why in _clashes(names, symbols):
            raise refusal(name, f"in question {plan.number}, {why}")


def _draws(plan: Plan) -> Iterator[Names]:
    for n in range(_DRAWS):
        with suppress(InputError):  # which drawing the papers reports
            names = Names(plan.build(plan.given(f"notation {n}")))
            if names.all:
                yield names


def _forms(kinds: Sequence[type[Problem]]) -> Iterator[str]:
    for kind in kinds:
        yield from (*kind.parts, *_forms(kind.__subclasses__()))


def _clashes(names: Names, symbols: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    for name in symbols.keys() & names.typed:
        yield name, f"students type {name} in their formulas, so it must stay. Remove this line."
    renamed, first = renaming(names, symbols), dict[str, str]()
    for name, old in names.used.items():
        new = str(split(renamed.maths(str(old))))
        other = first.setdefault(new, name)
        if names.used[other] != old:
            line = names.rule_for(name, symbols) or names.rule_for(other, symbols) or name
            remedy = "Give one of them another symbol in [notation]."
            yield line, f"{other} and {name} would both be printed as {new}. {remedy}"
