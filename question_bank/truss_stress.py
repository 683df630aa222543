from examgen import DisplacedTruss, Given, Question, template
from question_bank._trusses import METALS, buckling


@template(title="Member stress from nodal displacements", topic="trusses", marks=4)
def truss_stress(given: Given) -> Question:
    material = given.material(among=METALS)
    area = given("A1", 1500, 3500, step=100, unit="mm^2")
    end = (
        given("a", 1, 2.4, step=0.1, unit="m", us=(3, 8, 0.25)),
        given("h", 0.8, 2, step=0.1, unit="m", us=(2.5, 6.5, 0.25)),
    )
    displacements = [
        (
            given(f"ux{node}", -0.8, 0.8, step=0.02, unit="mm"),
            given(f"uy{node}", -0.8, 0.8, step=0.02, unit="mm"),
        )
        for node in (1, 2)
    ]
    return Question(
        "The member shown is part of a plane truss. An analysis of the whole truss has given the "
        "displacements of its nodes. Ignore buckling. Find its direction cosines, elongation, "
        "stress and force.",
        model=DisplacedTruss([(0, 0), end], [(1, 2, material, area)], displacements),
        objection=lambda results: buckling(given, material, results),
        ask={"cos1": 1, "sin1": 1, "delta1": 3, "sigma1": 2, "force1": 1},
    )
