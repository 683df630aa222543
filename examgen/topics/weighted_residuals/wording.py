"""The statement and the worked solution of a boundary-value problem."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from examgen.fem.linear import Rows
from examgen.fem.weighted_residuals import Method, approximate, derived, exact
from examgen.fem.working import Working
from examgen.figures.plots import Curve, plot
from examgen.problems.content import Block, Figure, Heading, Paragraph, equation, side_by_side
from examgen.problems.show import Show, listing
from examgen.problems.sums import FIGURES_NOTE, signed_sum

if TYPE_CHECKING:
    from examgen.topics.weighted_residuals.problem import WeightedResidual

NAMES: dict[Method, str] = {
    "galerkin": "Galerkin's method",
    "collocation": "collocation",
    "subdomain": "the subdomain method",
    "least_squares": "least squares",
}
_POWERS = ("", "x", "x^2", "x^3", "x^4")
_SAMPLES = 40


def statement(problem: "WeightedResidual", show: Show) -> list[Block]:
    own, L = problem.equation, show.number(problem.equation.L, 10)
    second = (own.p0, r"\frac{d^2u}{dx^2}")
    if own.p1:
        p = signed_sum(show, zip((own.p0, own.p1), _POWERS, strict=False), 10)
        second = (1, rf"\frac{{d}}{{dx}}\left[({p})\frac{{du}}{{dx}}\right]")
    left = signed_sum(show, [second, (own.c, "u"), *zip(own.f, _POWERS, strict=False)], 10)
    end = f"u'({L}) = 0" if own.free else f"u({L}) = {show.number(own.end, 10)}"
    lift = signed_sum(show, [(own.end, "x" if own.L == 1 else f"x/{L}")], 10) + " + "
    terms = " + ".join(f"a_{i}\\,{shape}" for i, shape in enumerate(_shapes(problem, show), 1))
    said = [rule for method in problem.suffixes if (rule := _places(problem, method))]
    return [
        equation(rf"{left} = 0,\qquad", rf"0 < x < {L},\qquad", rf"u(0) = 0,\quad {end}"),
        Paragraph("The trial function, which meets both boundary conditions, is"),
        equation(rf"\tilde{{u}} = {lift * bool(own.end)}{terms}"),
        *[Paragraph(" ".join(said))] * bool(said),
    ]


def conventions(at: float, asked: Collection[str]) -> list[Block]:
    stems, text = {name.partition("_")[0] for name in asked}, f"Give values at $x_0 = {at:.10g}$."
    if "error" in stems:
        text += rf" The error in percent is $e = 100\,(\tilde{{u}} - u)/u$ there. {FIGURES_NOTE}"
    return [Paragraph(text)] if stems & {"u", "error"} else []


def _shapes(problem: "WeightedResidual", show: Show) -> list[str]:
    once, twice, thrice = (show.number(n * problem.equation.L, 10) for n in (1, 2, 3))
    brackets = (f"{twice} - x", f"{thrice} - 2x") if problem.equation.free else (f"{once} - x",) * 2
    return [f"x({brackets[0]})", f"x^2({brackets[1]})"][: problem.terms]


def _share(problem: "WeightedResidual", i: int, parts: int) -> str:
    """So many parts of the length, exactly."""
    x = Fraction(f"{problem.equation.L:.10g}") * i / parts
    return str(x) if x.denominator % 3 == 0 else f"{float(x):.10g}"


def _places(problem: "WeightedResidual", method: Method) -> str:
    numbers = range(1, problem.terms + 1)
    if method == "collocation":
        points = [f"$x = {_share(problem, i, problem.terms + 1)}$" for i in numbers]
        return f"Collocate at {listing(points)}."
    if method == "subdomain":
        return "The subdomain is the whole interval." if problem.terms == 1 else (
            "The subdomains are the two halves of the interval."
        )  # fmt: skip
    return ""


def solution(
    problem: "WeightedResidual", systems: Mapping[Method, Rows], work: Working, show: Show
) -> list[Block]:
    known, *residuals = _residuals(problem, show)
    pieces = [rf"+ a_{i}\,({residual})" for i, residual in enumerate(residuals, start=1)]
    blocks: list[Block] = [
        Heading("Residual"),
        Paragraph(r"Put $\tilde{u}$ into the left-hand side of the equation. What is left is"),
        equation(f"R = {known}", *pieces),
    ]
    for method, rows in systems.items():
        blocks += _method(problem, method, rows, work, show)
    return [*blocks, *_exact(problem, work, show), _plot(problem, work)]


def _residuals(problem: "WeightedResidual", show: Show) -> list[str]:
    from sympy import Poly

    x, letters, _, residuals = derived(problem.terms, problem.equation.free)
    numbers = dict(zip(letters, problem.equation.numbers, strict=True))
    found = []
    for residual in residuals:
        coefficients: Sequence[Any] = Poly(residual.xreplace(numbers), x).all_coeffs()[::-1]
        found.append(signed_sum(show, zip(map(float, coefficients), _POWERS, strict=False)))
    return found


def _method(
    problem: "WeightedResidual", method: Method, rows: Rows, work: Working, show: Show
) -> list[Block]:
    terms, suffix, L = problem.terms, problem.suffixes[method], show.number(problem.equation.L)
    text = {
        "galerkin": "Weight the residual by each term of the trial function, and integrate.",
        "collocation": "Make the residual zero at each point.",
        "subdomain": "Make the integral of the residual zero over each subdomain.",
        "least_squares": "Make the integral of $R^2$ least, by each coefficient.",
    }[method]
    blocks: list[Block] = [Heading(NAMES[method][0].upper() + NAMES[method][1:]), Paragraph(text)]
    for i, (shape, (*row, b)) in enumerate(zip(_shapes(problem, show), rows, strict=True), 1):
        ends = f"_{{{_share(problem, i - 1, terms)}}}^{{{_share(problem, i, terms)}}}"
        rule = {
            "galerkin": rf"\int_0^{{{L}}} {shape}\,R\,dx",
            "collocation": f"R({_share(problem, i, terms + 1)})",
            "subdomain": rf"\int{ends} R\,dx",
            "least_squares": rf"\int_0^{{{L}}} \frac{{\partial R}}{{\partial a_{i}}}\,R\,dx",
        }[method]
        left = signed_sum(show, [*zip(row, (r"\,a_1", r"\,a_2"), strict=False), (-b, "")])
        blocks.append(equation(rule, f"= {left} = 0"))
    names = [f"a{i}{suffix}" for i in range(1, terms + 1)]
    names += [
        name + suffix for name in ("u", "slope") if name == "u" or name + suffix in work.asked
    ]
    values = [(problem.symbol(name), show.result(work, name)) for name in names]
    return [*blocks, side_by_side(values)]


def _exact(problem: "WeightedResidual", work: Working, show: Show) -> list[Block]:
    found = exact(problem.equation)
    t = signed_sum(show, [(found.k, "x")])
    g, h = {
        "waves": (rf"\cos({t})", rf"\sin({t})"),
        "hyperbolic": (rf"\cosh({t})", rf"\sinh({t})"),
        "logarithm": ("", rf"\ln({signed_sum(show, [(1, ''), (found.k, 'x')])})"),
        "straight": ("", "x"),
    }[found.form]
    particular = signed_sum(show, zip(found.particular, _POWERS, strict=False))
    text = (
        "It is a particular solution, plus the general one of the homogeneous equation. The "
        "boundary conditions then give $B$ and $C$."
    )
    slope = ["slope_exact"] if "slope_exact" in work.asked else []
    names = ["u_exact", *slope, *(name for name in work.asked if name.startswith("error"))]
    values = [(problem.symbol(name), show.result(work, name)) for name in names]
    return [
        Heading("Exact solution"),
        Paragraph(text),
        equation(
            rf"u = {particular} + B\,{g} + C\,{h},\qquad",
            rf"B = {show.number(found.B)},\quad C = {show.number(found.C)}",
        ),
        side_by_side(values),
    ]


def _plot(problem: "WeightedResidual", work: Working) -> Figure:
    own, true = problem.equation, exact(problem.equation)
    xs = [own.L * n / _SAMPLES for n in range(_SAMPLES + 1)]
    curves = [Curve([(x, true.at(x)[0]) for x in xs], "exact")]
    for method, suffix in problem.suffixes.items():
        a = [work[f"a{i}{suffix}"] for i in range(1, problem.terms + 1)]
        name = method.replace("_", " ").replace("galerkin", "Galerkin")
        curves.append(Curve([(x, approximate(own, a, x)[0]) for x in xs], name, dashed=True))
    drawing = plot(curves, "$x$", "$u$", width=340, height=150)
    return Figure(drawing, "The approximate and exact solutions")
