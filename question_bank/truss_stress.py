from examgen import DisplacedTruss, Given, Question, template


@template(title="Member stress from nodal displacements", topic="trusses", marks=4)
def truss_stress(given: Given) -> Question:
    material = given.material()
    area = given("A1", 300, 1200, step=50, unit="mm^2")
    end = (
        given("a", 1.5, 5, step=0.25, unit="m", us=(5, 16, 0.5)),
        given("h", 1.5, 4, step=0.25, unit="m", us=(5, 13, 0.5)),
    )
    displacements = [
        (
            given(f"ux{node}", -4, 4, step=0.1, unit="mm"),
            given(f"uy{node}", -4, 4, step=0.1, unit="mm"),
        )
        for node in (1, 2)
    ]
    return Question(
        "The member shown is part of a plane truss. An analysis of the whole truss has given the "
        "displacements of its nodes. Find its direction cosines, elongation, stress and force.",
        model=DisplacedTruss([(0, 0), end], [(1, 2, material, area)], displacements),
        ask={"cos1": 1, "sin1": 1, "delta1": 3, "sigma1": 2, "force1": 1},
    )
