from examgen import Convergence, Given, Question, template


@template(title="Convergence of a tapered bar", topic="convergence", marks=10)
def convergence(given: Given) -> Question:
    # The taper is steep, so that even four elements are clearly short of the exact solution.
    plate = Convergence(
        material=given.material(),
        length=given("L", 800, 2000, step=100, unit="mm", us=(32, 80, 4)),
        widths=(
            given("b_root", 200, 320, step=10, unit="mm", us=(8, 13, 0.5)),
            given("b_tip", 20, 32, step=2, unit="mm", us=(0.75, 1.25, 0.25)),
        ),
        thickness=given("t", 10, 20, step=2, unit="mm", us=(0.375, 0.875, 0.125)),
        load=given("P", 15, 50, step=5, unit="kN", us=(3, 11, 1)),
    )
    return Question(
        "The plate has a uniform thickness and tapers linearly in width. It is fixed at $x = 0$ "
        "and pulled at its tip, $x = L$. Ignore its weight. Find the displacement of the tip with "
        "each of three meshes and exactly, and the error of each mesh.",
        model=plate,
        ask={
            "tip1": 1,
            "tip2": 2,
            "tip4": 3,
            "tip_exact": 2.5,
            **dict.fromkeys(("error1", "error2", "error4"), 0.5),
        },
    )
