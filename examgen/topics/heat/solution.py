"""The steps of a worked solution that belong to walls and fins."""

from collections.abc import Sequence
from typing import cast

from examgen.fem.heat import HEAT, Conductor
from examgen.fem.model import Model
from examgen.fem.working import Working, total
from examgen.problems.content import Block, Heading, Matrix, Paragraph, equation
from examgen.problems.show import Show


def matrix_rule(conductors: Sequence[Conductor]) -> list[Block]:
    text = "Conduction gives an element the conductance $c = kA/L$."
    pieces: list[str | Matrix] = [r"\mathbf{K}^{(e)} = c", Matrix([["1", "-1"], ["-1", "1"]])]
    if any(conductor.around for conductor in conductors):
        text += r" Convection from its surface, of perimeter $P = \pi d$, adds $\beta = hPL/6$."
        pieces += [r"+ \beta", Matrix([["2", "1"], ["1", "2"]])]
    if any(conductor.wetted for conductor in conductors):
        text += " A face that meets a fluid adds $hA$ to the diagonal entry of its node."
    return [Paragraph(text), equation(*pieces)]


def conductances(n: int, conductor: Conductor, work: Working, show: Show) -> list[Block]:
    blocks: list[Block] = []
    area, length = work[f"A{n}"], conductor.length
    if conductor.like and not {f"{stem}{n}" for stem in "Acm"} & set(work.asked):
        return blocks
    if diameter := conductor.section.diameter:
        top = rf"\pi\times{show.factor(diameter)}^2"
        blocks.append(equation(rf"A = \frac{{{top}}}{{4}}", f"= {show.result(work, f'A{n}')}"))
    top = _product(show, conductor.conductivity, area)
    blocks.append(_step(f"c{n}", rf"\frac{{{top}}}{{{show.number(length)}}}", work, show))
    if conductor.around:
        top = rf"{show.factor(conductor.around.h)}\times\pi\times{_product(show, diameter, length)}"
        blocks.append(_step(f"m{n}", rf"\frac{{{top}}}{{6}}", work, show, rf"\beta_{{{n}}}"))
    for _, node, fluid in conductor.wetted:
        numbers = _product(show, fluid.h, area)
        blocks.append(_step(f"hA{node}", numbers, work, show, rf"\text{{At node {node}: }} hA"))
    return blocks


def loads(conductors: Sequence[Conductor], work: Working, show: Show) -> list[Block]:
    rules: dict[str, list[Block]] = {}
    for n, conductor in enumerate(conductors, start=1):
        if conductor.source:
            rule = (
                r"Half of the heat generated in an element, $g = \dot q AL/2$, goes to each node."
            )
            top = _product(show, conductor.source, work[f"A{n}"], conductor.length)
            rules.setdefault(rule, []).append(_step(f"g{n}", rf"\frac{{{top}}}{{2}}", work, show))
        if conductor.around and not conductor.like:
            rule = (
                "The fluid loads both nodes of each element by "
                r"$f = hPLT_\infty/2 = 3\beta T_\infty$."
            )
            numbers = _product(show, 3, work[f"m{n}"], conductor.around.temperature)
            rules.setdefault(rule, []).append(_step(f"f{n}", numbers, work, show, "f"))
        for _, node, fluid in conductor.wetted:
            rule = r"A fluid loads the node of its face by $hAT_\infty$."
            numbers = _product(show, work[f"hA{node}"], fluid.temperature)
            symbol = rf"\text{{At node {node}: }} hAT_\infty"
            rules.setdefault(rule, []).append(_step(f"fA{node}", numbers, work, show, symbol))
    return [block for rule, lines in rules.items() for block in (Paragraph(rule), *lines)]


def flows(lines: Sequence[Block]) -> list[Block]:
    text = "It is the conductance times the drop in temperature, and holds at the element's middle."
    return [Heading("Heat conducted"), Paragraph(text), *lines] if lines else []


def balance(model: Model, T: Sequence[float], work: Working, show: Show) -> list[Block]:
    terms = []
    rules: dict[str, None] = {}
    conductors = cast("list[Conductor]", model.elements)
    for n, conductor in enumerate(conductors, start=1):
        surfaces = [(work[f"hA{node}"], T[node - 1], fluid) for _, node, fluid in conductor.wetted]
        if surfaces:
            rules[r"A face loses $hA\,(T - T_\infty)$ to its fluid."] = None
        if conductor.around:
            rule = (
                r"An element whose mean temperature is $\bar T$ loses $hPL\,(\bar T - T_\infty)$."
            )
            rules[rule] = None
            surfaces.append((6 * work[f"m{n}"], (T[n - 1] + T[n]) / 2, conductor.around))
        terms += [
            rf"{show.factor(hA)}\times({show.number(own)} - {show.factor(fluid.temperature)})"
            for hA, own, fluid in surfaces
        ]
    blocks: list[Block] = [Heading("Energy balance")]
    if terms:
        pieces = [f"Q_c = {terms[0]}", *(f"+ {term}" for term in terms[1:])]
        blocks += [Paragraph(" ".join(rules)), equation(*pieces, f"= {show.result(work, 'Qc')}")]
    supplied = {f"Q_{{{node}}}": work[f"Q{node}"] for node, _ in model.supports}
    supplied |= {f"2g_{{{n}}}": 2 * work[f"g{n}"] for n, x in enumerate(conductors, 1) if x.source}
    if not supplied:
        return [*blocks, Paragraph("So what one fluid gives, the other takes.")]
    values = list(supplied.values())
    return [
        *blocks,
        Paragraph("The heat that is supplied equals the heat lost by convection."),
        equation(
            " + ".join(supplied),
            *([f"= {show.sum(values)}"] if len(values) > 1 else []),
            f"= {show.amount(total(values), HEAT)}",
        ),
    ]


def _product(show: Show, *factors: float) -> str:
    return r"\times".join(map(show.factor, factors))


def _step(name: str, numbers: str, work: Working, show: Show, symbol: str = "") -> Block:
    symbol = symbol or f"{name[0]}_{{{name[1:]}}}"
    return equation(f"{symbol} = {numbers}", f"= {show.result(work, name)}")
