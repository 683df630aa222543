"""A uniform bar or beam, by least potential energy with one or two trial terms."""

from collections.abc import Collection
from typing import get_args

from examgen.fem.beam import MOMENT
from examgen.fem.linear import Rows
from examgen.fem.model import ModelError
from examgen.fem.rayleigh_ritz import Member, Ritz, Trial, derived, load_place
from examgen.fem.working import FORCE, Kind, Working, total
from examgen.problems.content import Block, Heading, Matrix, Paragraph, equation, side_by_side
from examgen.problems.problem import Problem
from examgen.problems.show import Show, column, table
from examgen.problems.sums import are_apart, products
from examgen.topics.rayleigh_ritz.figure import comparison, member_figure

_ENERGY = Kind("energy", "N*mm")
_MOVED = Kind("displacement at a point", "mm")
_TERMS = {
    ("bar", "polynomial"): (r"\xi", r"\xi^2"),
    ("bar", "sine"): (r"\sin\frac{\pi\xi}{2}", r"\sin\frac{3\pi\xi}{2}"),
    ("cantilever", "polynomial"): (r"\xi^2", r"\xi^3"),
    ("cantilever", "sine"): tuple(
        rf"\left(1 - \cos\frac{{{n}\pi\xi}}{{2}}\right)" for n in ("", "3")
    ),
    ("simple", "polynomial"): (r"\xi(1 - \xi)", r"\xi^2(1 - \xi)^2"),
    ("simple", "sine"): (r"\sin\pi\xi", r"\sin 3\pi\xi"),
}
_EXACT = {
    "bar": (r"\frac{PL + qL^2/3}{EA}", r"P + \frac{qL}{2}"),
    "cantilever": (r"\frac{PL^3}{3EI} + \frac{qL^4}{8EI}", r"PL + \frac{qL^2}{2}"),
    "simple": (r"\frac{PL^3}{48EI} + \frac{5qL^4}{384EI}", r"-\frac{PL}{4} - \frac{qL^2}{8}"),
}


class RayleighRitz(Problem):
    """`section` is a bar's area or a beam's second moment. Loads are along +x, or upward.

    `P` acts at the free end, or at the middle of a simple span. `q` is uniform on a beam, and on a
    bar rises to that value at the free end.
    """

    def __init__(
        self, member: Member, trial: Trial, terms: int, *,
        E: float, section: float, length: float, q: float = 0, P: float = 0,
    ) -> None:  # fmt: skip
        if member not in get_args(Member) or trial not in get_args(Trial) or terms not in (1, 2):
            raise ModelError(
                "Take a bar, a cantilever or a simple span, with 1 or 2 polynomial or sine terms."
            )
        if not all(value > 0 for value in (E, section, length)):
            raise ModelError("The modulus, the section and the length must be greater than zero.")
        self.ritz, self.E, self.section = (
            Ritz(member, trial, terms, E * section, length, q, P),
            E,
            section,
        )
        self.is_bar = member == "bar"
        # The parts' names, which are also their letters.
        self.moved, self.force = ("u", "S") if self.is_bar else ("v", "M")

    @property
    def places(self) -> tuple[float, float]:
        """As ξ: where the displacement is largest, and where the force or moment is."""
        return load_place(self.ritz.member), 0.5 if self.ritz.member == "simple" else 0.0

    def work(self, work: Working) -> tuple[Rows, list[float], list[float]]:
        ritz, kind = self.ritz, FORCE if self.is_bar else MOMENT
        K, F, a = ritz.solve(work)
        work.step(self.moved, _MOVED, ritz.approximate(a, self.places[0])[0])
        work.step(self.force, kind, ritz.approximate(a, self.places[1])[1])
        work.step("Pi", _ENERGY, -total([x * load for x, load in zip(a, F, strict=True)]) / 2)
        work.step(f"{self.moved}_exact", _MOVED, ritz.exact(self.places[0])[0])
        work.step(f"{self.force}_exact", kind, ritz.exact(self.places[1])[1])
        return K, F, a

    def objection(self, work: Working) -> str | None:
        for name in (self.moved, self.force):
            if f"{name}_exact" in work.asked and not are_apart(work[name], work[f"{name}_exact"]):
                return "the approximation would pass for the exact solution"
        if abs(work[f"{self.moved}_exact"]) > (0.0012 if self.is_bar else 0.01) * self.ritz.L:
            return "it moves too far to stay elastic"
        return None

    def description(self, name: str) -> str:
        stem, _, rest = name.partition("_")
        where = [{0: "support", 0.5: "middle", 1: "free end"}[xi] for xi in self.places]
        words = {
            self.moved: f"{'displacement' if self.is_bar else 'deflection'} at the {where[0]}",
            self.force: f"{'axial force' if self.is_bar else 'bending moment'} at the {where[1]}",
        }
        if stem in words:
            return f"{'Exact' if rest else 'Approximate'} {words[stem]}"
        if stem in "KF":
            return f"{'Stiffness' if stem == 'K' else 'Load'} term {rest.replace('_', '')}"
        return "Least potential energy" if name == "Pi" else f"Coefficient {name[1:]}"

    def symbol(self, name: str) -> str:
        stem, _, rest = name.partition("_")
        if stem in (self.moved, self.force):
            return stem if rest else rf"\tilde{{{stem}}}"
        return r"\Pi" if name == "Pi" else super().symbol(name)

    def statement(self, show: Show) -> list[Block]:
        ritz, letter = self.ritz, self.moved
        terms = _TERMS[ritz.member, ritz.trial][: ritz.terms]
        trial = " + ".join(rf"a_{i}\,{term}" for i, term in enumerate(terms, start=1))
        section = ("A", "mm^2") if self.is_bar else ("I", "mm^4")
        data = [("E", self.E, "GPa"), (section[0], self.section, section[1]), ("L", ritz.L, "m")]
        signs = "Deflections are positive upward. A sagging bending moment is positive."
        return [
            member_figure(ritz, show),
            table(*(show.data(name, [value], unit) for name, value, unit in data)),
            equation(rf"\tilde{{{letter}}} = {trial},\qquad \xi = x/L"),
            Paragraph(f"Measure $x$ from the left-hand end. {signs * (not self.is_bar)}".strip()),
        ]

    def conventions(self, asked: Collection[str]) -> list[Block]:
        text = (
            r"The terms $K_{i,j} = K_{j,i}$ and $F_i$ are those of the potential energy, "
            r"$\Pi = \frac{1}{2}\sum K_{i,j}\,a_i a_j - \sum F_i\,a_i$."
        )
        return [Paragraph(text)] if any(name[0] in "KF" for name in asked) else []

    def solution(self, work: Working, show: Show) -> list[Block]:
        ritz, (K, F, a) = self.ritz, self.work(work)
        names = [f"a{i}" for i in range(1, ritz.terms + 1)]
        unknowns = column([self.symbol(name) for name in names])
        blocks = [
            *self._explain_energy(K, F, work, show),
            Heading("Least potential energy"),
            Paragraph(r"Setting each $\partial\Pi/\partial a_i$ to zero gives"),
            equation(*show.matrix(K), unknowns, "=", show.vector(F)),
            self._values([*names, *(["Pi"] if "Pi" in work.asked else [])], work, show),
            Heading("Against the exact solution"),
        ]
        rigidity = "EA" if self.is_bar else "EI"
        slope = r"\frac{d\tilde{u}}{dx}" if self.is_bar else r"\frac{d^2\tilde{v}}{dx^2}"
        for index, (name, rule) in enumerate(
            ((self.moved, ""), (self.force, f"= {rigidity}{slope}"))
        ):
            alone = [[float(i == j) for j in range(len(a))] for i in range(len(a))]
            shares = [ritz.approximate(unit, self.places[index])[index] for unit in alone]
            blocks += [
                Paragraph(f"{self.description(name)}, and the exact one:"),
                equation(
                    self.symbol(name),
                    rule,
                    *products(show, shares, a),
                    f"= {show.result(work, name)}",
                ),
                equation(
                    f"{name} = {_EXACT[ritz.member][index]}",
                    f"= {show.result(work, f'{name}_exact')}",
                ),
            ]
        return blocks + comparison(ritz, a, show)

    def _explain_energy(self, K: Rows, F: list[float], work: Working, show: Show) -> list[Block]:
        from sympy import latex

        ritz, own = self.ritz, derived(self.ritz.member, self.ritz.trial)
        primes, factor = ("'", r"\frac{EA}{L}") if self.is_bar else ("''", r"\frac{EI}{L^3}")
        weight, place = r"\xi\," * self.is_bar, "1/2" if ritz.member == "simple" else "1"
        text = (
            r"Call the terms of the trial function $\phi_i$, and let a prime mean $d/d\xi$. The "
            rf"strain energy gives $K_{{i,j}} = {factor}\int_0^1 \phi_i{primes}\phi_j{primes}"
            rf"\,d\xi$, and the loads $F_i = qL\int_0^1 {weight}\phi_i\,d\xi + P\,\phi_i({place})$."
        )
        numbers = [("q", ritz.q), ("P", ritz.P), ("L", ritz.L), (factor[6:8], ritz.rigidity)]
        data = ", ".join(f"${name} = {show.number(value)}$" for name, value in numbers)
        units = ", ".join(f"${show.unit(unit)[2:]}$" for unit in ("N", "mm"))
        n = ritz.terms
        energies = Matrix([[latex(x) for x in row[:n]] for row in own.energies[:n]])
        works, points = (
            column([latex(x) for x in values[:n]]) for values in (own.works, own.under_load)
        )
        asked = [name for name in work.values if name[0] in "KF" and name in work.asked]
        return [
            Heading("Potential energy"),
            Paragraph(f"{text} In {units}: {data}." if show.units else text),
            equation(rf"\mathbf{{K}} = {factor}", energies, "=", *show.matrix(K)),
            equation(r"\mathbf{F} = qL", works, "+ P", points, "=", show.vector(F)),
            *([self._values(asked, work, show)] if asked else []),
        ]

    def _values(self, names: list[str], work: Working, show: Show) -> Block:
        return side_by_side([(self.symbol(name), show.result(work, name)) for name in names])
