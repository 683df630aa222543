from typing import Literal

from examgen import Bar, Given, Question, Segment, Step, template


@template(title="Bar hanging under its own weight", topic="bars")
def self_weight(given: Given, elements: Literal[2, 3] = 2) -> Question:
    material = given.material("E", "gamma")
    area = given("A", 500, 3000, step=100, unit="mm^2")
    lengths = [given(f"L{n}", 4, 20, unit="m") for n in range(1, elements + 1)]
    length, gamma = sum(lengths), material.gamma
    numbers = range(1, elements + 1)
    return Question(
        "A uniform rod hangs from node 1 under its own weight alone, with the $x$ axis pointing "
        "down. Solve it with the elements shown and consistent nodal loads. Then find the exact "
        r"stress at the support, and the error $(\sigma_1 - \sigma_{\mathrm{exact}})/"
        r"\sigma_{\mathrm{exact}}$ of the stress in element 1 as a percentage.",
        model=Bar([Segment(material, own, area) for own in lengths]).hanging().fixed(1),
        steps=[
            Step(
                "u_exact",
                "Exact displacement of the tip",
                lambda: gamma * length * length / (2 * material.E),
                unit="mm",
                formula=r"\frac{\gamma H^2}{2E}",
                note=r"The exact solution is $u = \gamma\,(Hx - x^2/2)/E$, where $H$ is the whole "
                "length. With consistent loads the elements give it exactly at the nodes.",
            ),
            Step(
                "sigma_exact",
                "Exact stress at the support",
                lambda: gamma * length,
                unit="MPa",
                formula=r"\gamma H",
                note=r"The exact stress $\gamma\,(H - x)$ falls linearly. An element's constant "
                "stress equals it only at the element's middle.",
            ),
            Step(
                "error",
                "Error in the stress at the support",
                lambda sigma1, sigma_exact: 100 * (sigma1 - sigma_exact) / sigma_exact,
                unit="%",
                formula=r"100\,\frac{\sigma_1 - \sigma_{\mathrm{exact}}}{\sigma_{\mathrm{exact}}}",
                symbol="e",
            ),
        ],
        ask=[
            *(f"w{n}" for n in numbers),
            *(f"u{n + 1}" for n in numbers),
            "sigma1",
            "R1",
            "sigma_exact",
            "error",
        ],
    )
