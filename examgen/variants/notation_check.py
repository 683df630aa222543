"""Refusing a notation that names nothing, is no LaTeX, or gives two things one symbol."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from examgen.errors import InputError, suggestion
from examgen.exam.notation import PRESETS, fault, symbols_of
from examgen.files.validation import at
from examgen.problems.problem import Problem
from examgen.quantities.symbols import Symbol, split
from examgen.variants.plan import ExamSetup, Plan
from examgen.variants.renaming import Names, family, form_of, renaming

_DRAWS = 6  # of each question, whose draws may differ in their nodes and elements


def check_notation(setup: ExamSetup) -> None:
    if not (notation := setup.exam.notation):
        return

    def refusal(name: str, why: str) -> InputError:
        name = "preset" if name not in notation and "preset" in notation else name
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
            hint = _described(name, drawn) or suggestion(name, ["preset", *sorted(forms)])
            raise refusal(name, f"no part or given has this name. {hint}")
        if why := fault(name, tex):
            raise refusal(name, why)
    symbols = symbols_of(notation)
    for plan, names in drawn:
        for name, why in _clashes(names, symbols, notation):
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


def _described(name: str, drawn: Sequence[tuple[Plan, Names]]) -> str:
    """A part may be named by its word, as sigma# is by stress#."""
    word = name.rstrip("#_0123456789").casefold()
    for problem in (names.structure or names.problem for _, names in drawn):
        for form, description in problem.parts.items() if problem else ():
            if description.casefold().startswith(f"{word} "):
                return f"Did you mean '{form}'?"
    return ""


def _clashes(
    names: Names, symbols: Mapping[str, str], own: Mapping[str, str]
) -> Iterator[tuple[str, str]]:
    """`own` holds the lines that do not come from a preset."""
    for name in symbols.keys() & names.typed:
        yield name, f"students type {name} in their formulas, so it must stay. Remove this line."
    renamed, old = renaming(names, symbols), names.used
    new = {name: split(renamed.maths(str(symbol))) for name, symbol in old.items()}

    def line_for(name: str) -> str:
        """E also speaks for E1."""
        kin = (key for key in symbols if family(key) == family(name) and new[name] != old[name])
        return names.rule_for(name, symbols) or next(kin, "")

    def clash(first: str, second: str, symbol: Symbol) -> tuple[str, str]:
        remedy = "Give one of them another symbol in [notation]."
        line = line_for(second) or line_for(first) or second
        return line, f"{first} and {second} would both be printed as {symbol}. {remedy}"

    first: dict[Symbol, str] = {}
    for name, symbol in new.items():
        if old[other := first.setdefault(symbol, name)] != old[name]:
            yield clash(other, name, symbol)
    # General formulas drop the numbers, so that with E = "A" the A_1 of k = AE/L clashes too.
    for name, symbol in new.items():
        general = symbol._replace(below="")
        other = first.get(general, "") if symbol.below.isdigit() else ""
        if other and old[other].letter != old[name].letter:
            # A load P beside forces P_1 and P_2 is usual, and so is whatever a preset does.
            changed = (other, name) if name in names.givens else (other,)
            if any(line_for(each) in own and new[each] != old[each] for each in changed):
                yield clash(name, other, general)
