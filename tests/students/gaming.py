"""Students who have read docs/marking.md, and want its marks without doing the analysis.

They invent the values that take work, and carry them through the template's own simulated student,
so they need no code of their own. A strategy is what they invent, and how they choose the values.
"""

import math
import statistics
from contextlib import suppress

from tests.students.sheet import to_figures

# From the place of a part among those invented, and its value on a few other papers.
VALUES = {
    "round numbers": lambda n, typical: n + 1.0,
    "huge numbers": lambda n, typical: n + 1000.0,
    "tiny numbers": lambda n, typical: (n + 1) * 1e-6,
    "typical values": lambda n, typical: to_figures(typical, 2),
    "four times the typical": lambda n, typical: to_figures(4 * typical, 2),
}


def what_to_invent(desk, exact):
    """The hard parts alone, and with them all that needs the paper before them."""
    order = list(exact.values)
    # Where there are no equations to solve, the first half of the question is the work.
    hard = [part for part in order if part in exact.unknowns or _is_solved_for(part, exact)]
    hard = hard or order[: (len(order) + 1) // 2]
    first = [part for part in order if part in hard or not _sources(desk, exact, part)]
    return {"the hard parts": hard, "all first values": first}


def _is_solved_for(part, sheet):
    return part.removesuffix("_free") in sheet.unknowns or f"{part}_free" in sheet.unknowns


def _sources(desk, exact, part):
    for other in exact.values:
        if other == part:
            return False
        moved = desk.faulty_attempt(exact.routes, slip=(other, lambda value: 1.01 * value))
        if moved and not math.isclose(moved.values[part], exact.values[part], rel_tol=1e-9):
            return True
    return False


def sheets(desk, classmates):
    """By strategy, what is typed on this desk's paper. `classmates` are right sheets of others."""
    exact = desk.attempt("exact")
    for what, parts in what_to_invent(desk, exact).items():
        for how, choose in VALUES.items():
            invented = {
                part: choose(n, statistics.median(sheet.values[part] for sheet in classmates))
                for n, part in enumerate(parts)
            }
            with suppress(ArithmeticError, ValueError):
                yield f"{what}, {how}", desk.attempt("rounds", invented=invented)


def earned_by_wrong_answers(parts):
    """As a share of the question's marks."""
    earned = sum(part.marks for part in parts if part.status != "correct")
    return float(earned / sum(part.key.marks for part in parts))
