from typing import Literal, get_args

from examgen import Given, Question, WeightedResidual, template

Method = Literal["galerkin", "collocation", "subdomain", "least_squares"]
NAMES = {
    "galerkin": "Galerkin's method",
    "collocation": "collocation",
    "subdomain": "the subdomain method",
    "least_squares": "least squares",
    "all": "Galerkin's method, collocation, the subdomain method and least squares",
}


@template(title="Weighted residuals", topic="weighted residuals", marks=8)
def weighted_residual(
    given: Given,
    method: Literal[Method, "all"] = "galerkin",
    terms: Literal[1, 2] = 1,
    equation: Literal["with_u", "source", "variable"] = "with_u",
    end: Literal["zero", "value", "free"] = "zero",
) -> Question:
    length = given.among("L", (1, 1.5, 2))
    p, c = [1.0], 0.0
    if equation == "with_u":
        # A positive c brings the problem near to resonance, where the trial function is poor.
        c = given.among("c", (-9, -8, -7, -6, -5, -4, -3, -2, *[1, 1.5, 2] * (end != "free")))
    elif equation == "variable":
        p.append(given("p1", 1, 5, step=0.5))
    f = [given("f0", 1, 12), 0, 0]
    power = 2 if equation == "source" else 1  # or the trial function could be exact
    f[power] = given(f"f{power}", 8, 40, step=2)
    methods = get_args(Method) if method == "all" else (method,)
    model = WeightedResidual(
        length=length,
        p=p,
        c=c,
        f=f,
        end={"zero": 0, "free": None}[end] if end != "value" else given("uL", 0.5, 3, step=0.5),
        at=given.among("x0", (0.2, 0.25, 0.3, 0.4, 0.7, 0.75, 0.8)),
        terms=terms,
        methods=methods,
        # A lecturer's own equation may be one that every method solves alike.
        distinct=not any(map(given.is_set, given.drawn)),
    )
    # Two terms give a value too near the exact one to tell apart, but not a slope.
    true = "u_exact" if terms == 1 else "slope_exact"
    ask = {f"a{i}_{name}": 1.0 for name in methods for i in range(1, terms + 1)}
    if method != "all":
        ask = {**{f"a{i}": 4 / terms for i in range(1, terms + 1)}, "u": 1}
    return Question(
        f"Solve this boundary-value problem approximately, by {NAMES[method]}. Then solve it "
        "exactly.",
        model=model,
        ask=ask | {true: 3 if method != "all" else 1.5},
    )
