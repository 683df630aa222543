from typing import Literal

from examgen import Given, Interpolation, Question, template


@template(title="Linear shape functions", topic="shape functions", marks=5)
def shape_function(
    given: Given, field: Literal["temperature", "displacement"] = "temperature"
) -> Question:
    length, step = ("in", 0.5) if given.us else ("mm", 5)
    x1 = given("x1", 2 * step, 30 * step, step=step, unit=length)
    x2 = given("x2", x1 + 16 * step, x1 + 50 * step, step=step, unit=length)
    x = given("x", min(x1, x2), max(x1, x2), step=step / 5, unit=length)
    name: Literal["T", "u"] = "T" if field == "temperature" else "u"
    if name == "T":
        unit, step, ends = "degF" if given.us else "degC", 5.0, ((20, 44), (2, 16))
    else:
        unit, step, ends = length, 0.002 if given.us else 0.05, ((4, 40), (-30, -2))
    first, second = (
        given(f"{name}{node}", low * step, high * step, step=step, unit=unit)
        for node, (low, high) in enumerate(ends, start=1)
    )
    target = given(f"{name}_target", min(first, second), max(first, second), step=step, unit=unit)
    return Question(
        f"The {field} varies linearly along the two-node element shown. At the point P, where "
        rf"$x$ is {{x}}, find the natural coordinate $\xi$, both shape functions and the {field}. "
        f"Then locate the point Q at which the {field} is {{{name}_target}}.",
        model=Interpolation(name, (x1, x2), (first, second), x, target),
        ask=["xi", "N1", "N2", name, "x_target"],
    )
