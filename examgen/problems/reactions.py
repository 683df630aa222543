"""The last steps of a worked solution: the reactions, and the check of equilibrium."""

from examgen.fem.analysis import Analysis
from examgen.fem.working import total
from examgen.problems.content import Block, Heading, Paragraph, equation
from examgen.problems.method import MOST_TERMS, MOST_WRITTEN_OUT, Method, in_runs


def explain_reactions(method: Method, analysis: Analysis) -> list[Block]:
    solved, show, work = analysis.solved, method.show, method.work
    if not analysis.supported:
        return []
    u, R = method.words.unknown, method.words.reaction
    vector = rf"\mathbf{{{u}}}" if u.isalpha() else rf"\boldsymbol{{{u}}}"
    rule = (
        rf"Each comes from its own row of $\mathbf{{{R}}} = \mathbf{{K}}{vector} - "
        r"\mathbf{F}$, where $\mathbf{F}$ includes any load at that node itself."
        if solved.C is None
        else rf"Each is what its penalty term carries, ${R}_i = -C\,({u}_i - a)$."
    )
    rules = [rule] * bool(solved.held)
    rules += ["That of a spring is $-k$ times the displacement of its node."] * bool(
        analysis.springs
    )
    blocks: list[Block] = [Heading(method.words.reactions), Paragraph(" ".join(rules))]
    for i, k in sorted(analysis.springs.items()):
        name, product = (
            method.model.names(i)[1],
            rf"{show.factor(k)}\times{show.factor(solved.u[i])}",
        )
        blocks.append(
            equation(method.symbol(name), f"= -{product}", f"= {show.result(work, name)}")
        )
    held = sorted(solved.held.items())
    if len(held) > MOST_WRITTEN_OUT:
        blocks += in_runs(method.values([method.model.names(i)[1] for i, _ in held]).pieces)
        held = []
    for i, a in held:
        if solved.C is None:
            pairs = zip(analysis.K[i], solved.u, strict=True)
            terms = [rf"{show.factor(k)}\times{show.factor(u)}" for k, u in pairs if k * u != 0]
            pieces = [*terms[:1], *(f"+ {term}" for term in terms[1:])]
            if analysis.F[i] != 0:
                pieces = [*(pieces or ["0"]), f"- {show.factor(analysis.F[i])}"]
        else:
            moved = f"({show.number(solved.u[i], 9)} - {show.factor(a, 9)})"
            pieces = [rf"-{show.factor(solved.C)}\times{moved if a else show.factor(solved.u[i])}"]
        name = method.model.names(i)[1]
        working = [f"= {pieces[0]}", *pieces[1:]] if pieces else []
        blocks.append(equation(method.symbol(name), *working, f"= {show.result(work, name)}"))
    for node in method.model.gaps:
        if method.model.dof(node) not in solved.held:
            blocks.append(method.values([f"R{node}"], r"\text{(no contact)}"))
    blocks += [method.values([f"Rx{node}", f"Ry{node}"]) for node in method.model.rollers]
    return blocks + _balance(method, analysis)


def _balance(method: Method, analysis: Analysis) -> list[Block]:
    model, show = method.model, method.show
    if not model.field.translations or model.field.leaks:
        return []
    reactions = [
        method.work.values.get(f"{freedom.reaction}{node}", 0)
        for node, freedom in map(model.freedom, range(model.size))
    ]
    motions = [list(shares * len(model.nodes)) for shares in model.field.translations]
    sums = list(method.words.sums)
    if rotation := model.field.rotation:
        x0, y0 = model.nodes[0]
        motions.append([part for x, y in model.nodes for part in rotation(x - x0, y - y0)])
        sums.append(r"\sum M_{\text{node 1}}")
    blocks: list[Block] = [
        Heading(method.words.balance),
        Paragraph(f"The {method.words.reactions.lower()} and the nodal loads add up to zero."),
    ]
    for name, motion in zip(sums, motions, strict=True):
        terms = [
            share * force
            for forces in (reactions, analysis.assembly.F)
            for share, force in zip(motion, forces, strict=True)
        ]
        left = total(terms)
        # The penalty method balances only to the figures that survive in C (u - a).
        if isinstance(left, float) and abs(left) < 1e-7 * max(map(abs, terms)):
            left = 0
        if sum(term != 0 for term in terms) > MOST_TERMS:
            terms = [total(terms[: model.size]), total(terms[model.size :])]
        written = show.sum(terms).replace(" + ", "\n+ ").replace(" - ", "\n- ").split("\n")
        blocks.append(equation(f"{name} =", *written, f"= {show.number(left)}"))
    return blocks
