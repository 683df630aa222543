"""The equation (p u')' + c u + f = 0 on 0 < x < L, by weighted residuals and exactly.

sympy derives each method's equations once, in letters. A student's numbers are then put in.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal, NamedTuple

from examgen.fem.linear import Rows, SingularError, solve_any
from examgen.fem.quadrature import polynomial
from examgen.fem.working import Kind, Mistake, Working, total

Method = Literal["galerkin", "collocation", "subdomain", "least_squares"]

COLLOCATION_INSTEAD = Mistake(
    "collocation_instead", "the residual set to zero at points, and not integrated", skips_work=True
)
TERM_IN_U_LEFT_OUT = Mistake("term_in_u_left_out", "the term in u left out of the residual")
PRODUCT_RULE_LEFT_OUT = Mistake(
    "product_rule_left_out", "the varying coefficient taken outside the derivative"
)

COEFFICIENT = Kind("coefficient", "", weight=2)
VALUE = Kind("value of the solution", "", cancels=False)
SLOPE = Kind("slope of the solution", "", cancels=False)


@dataclass(frozen=True, slots=True)
class Equation:
    """u is 0 at x = 0. At x = L it is `end`, or with `free`, its slope is 0."""

    L: float
    p0: float = 1  # p = p0 + p1 x
    p1: float = 0
    c: float = 0
    f: tuple[float, float, float] = (0, 0, 0)  # the constant term first
    end: float = 0
    free: bool = False

    @property
    def numbers(self) -> tuple[float, ...]:
        return (self.L, self.p0, self.p1, self.c, *self.f, self.end)


class Derived(NamedTuple):
    """In sympy's letters. Each list starts with the part that has no coefficient."""

    x: Any
    letters: tuple[Any, ...]  # in the order of Equation.numbers
    trials: list[Any]
    residuals: list[Any]


@cache
def derived(terms: int, free: bool, product_rule: bool = True) -> Derived:
    import sympy

    x, *letters = sympy.symbols("x L p0 p1 c f0 f1 f2 end")
    L, p0, p1, c, f0, f1, f2, end = letters
    shapes = (x * (2 * L - x), x**2 * (3 * L - 2 * x)) if free else (x * (L - x), x**2 * (L - x))
    trials = [end * x / L, *shapes[:terms]]
    residuals = [
        (p0 + p1 * x) * u.diff(x, 2) + (p1 * u.diff(x) if product_rule else 0) + c * u
        for u in trials
    ]
    residuals[0] += f0 + f1 * x + f2 * x**2
    return Derived(x, tuple(letters), trials, residuals)


@cache
def _equations(method: Method, terms: int, free: bool, product_rule: bool) -> Callable[..., Any]:
    """Gives, for each weight, what it makes of each part of the residual."""
    import sympy

    x, letters, trials, residuals = derived(terms, free, product_rule)
    L = letters[0]

    def weighted(i: int, residual: Any) -> Any:
        if method == "collocation":
            return residual.subs(x, i * L / (terms + 1))
        weight = {"galerkin": trials[i], "least_squares": residuals[i]}.get(method, 1)
        ends = ((i - 1) * L / terms, i * L / terms) if method == "subdomain" else (0, L)
        primitive = sympy.Poly(sympy.expand(weight * residual), x).integrate().as_expr()
        return sympy.expand(primitive.subs(x, ends[1]) - primitive.subs(x, ends[0]))

    rows = [[weighted(i, residual) for residual in residuals] for i in range(1, terms + 1)]
    function: Callable[..., Any] = sympy.lambdify(letters, rows, "math")
    return function


def equations(equation: Equation, method: Method, terms: int, work: Working) -> Rows:
    """The rows [A | b] of A a = b."""
    if equation.c and work.slips(TERM_IN_U_LEFT_OUT):
        equation = replace(equation, c=0)
    product_rule = not (equation.p1 and work.slips(PRODUCT_RULE_LEFT_OUT))
    rows = _equations(method, terms, equation.free, product_rule)(*equation.numbers)
    return work.carry([[*map(float, row), -float(known)] for known, *row in rows])


def write_coefficients(rows: Rows, suffix: str, work: Working) -> list[float]:
    if (found := solve_any(rows)) is None:
        raise SingularError("The equations for the coefficients are singular.")
    names = [f"a{i}{suffix}" for i in range(1, len(rows) + 1)]
    first, *later = map(names.index, work.in_order(names))
    known = work.step(names[first], COEFFICIENT, found[first])
    for i in later:
        substituted = [total((row[-1], -row[first] * known)) / row[i] for row in rows if row[i]]
        work.step(names[i], COEFFICIENT, found[i], *substituted)
    return [work[name] for name in names]


@cache
def _trials(terms: int, free: bool) -> Callable[..., Any]:
    import sympy

    x, letters, trials, _ = derived(terms, free)
    slopes = [u.diff(x) for u in trials]
    function: Callable[..., Any] = sympy.lambdify([x, *letters], [trials, slopes], "math")
    return function


def approximate(equation: Equation, a: Sequence[float], x: float) -> tuple[float, float]:
    """The trial function's value and slope."""
    value, slope = (
        total([own * share for own, share in zip((1, *a), shares, strict=True)])
        for shares in _trials(len(a), equation.free)(x, *equation.numbers)
    )
    return float(value), float(slope)


@dataclass(frozen=True, slots=True)
class Exact:
    """u = a polynomial + B g(x) + C h(x), where g and h solve the equation with f = 0."""

    form: Literal["straight", "logarithm", "waves", "hyperbolic"]
    k: float
    particular: tuple[float, ...]  # the constant term first
    B: float = 0
    C: float = 0

    def parts(self, x: float) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """The values of the three, and their slopes."""
        k, t = self.k, self.k * x
        if self.form == "waves":
            g, h, dg, dh = math.cos(t), math.sin(t), -k * math.sin(t), k * math.cos(t)
        elif self.form == "hyperbolic":
            g, h, dg, dh = math.cosh(t), math.sinh(t), k * math.sinh(t), k * math.cosh(t)
        elif self.form == "logarithm":
            g, h, dg, dh = 1, math.log(1 + t), 0, k / (1 + t)
        else:
            g, h, dg, dh = 1, x, 0, 1
        slopes = [power * c for power, c in enumerate(self.particular)][1:]
        return (polynomial(self.particular, x), g, h), (polynomial(slopes, x), dg, dh)

    def at(self, x: float) -> tuple[float, float]:
        value, slope = (own + self.B * g + self.C * h for own, g, h in self.parts(x))
        return value, slope


def exact(equation: Equation) -> Exact:
    p0, p1, c, (f0, f1, f2) = equation.p0, equation.p1, equation.c, equation.f
    if c:
        particular = ((2 * p0 * f2 / c - f0) / c, -f1 / c, -f2 / c)
        general = Exact("waves" if c * p0 > 0 else "hyperbolic", math.sqrt(abs(c / p0)), particular)
    elif p1:
        cubic = -f2 / (9 * p1)
        square = -(f1 + 6 * p0 * cubic) / (4 * p1)
        general = Exact("logarithm", p1 / p0, (0, -(f0 + 2 * p0 * square) / p1, square, cubic))
    else:
        general = Exact("straight", 0, (0, 0, -f0 / 2 / p0, -f1 / 6 / p0, -f2 / 12 / p0))
    B = -general.particular[0]  # as g is 1 and h is 0 at x = 0
    own, g, h = general.parts(equation.L)[equation.free]
    if abs(h) < 1e-9:
        raise SingularError("The equation has no single solution.")
    return replace(general, B=B, C=(equation.end - own - B * g) / h)
