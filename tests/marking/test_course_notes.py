"""The answers printed in university lecture notes, as a sample of real work by hand."""

from tests.sitting import FIXED_THERMAL, Sitting

TWO_BAR = """
[[question]]
template = "truss"
givens = { E = 200, a = 4, h = 3, A1 = 200, A2 = 200, Py2 = -10 }
ask = ["ux2", "uy2", "sigma1", "sigma2", "Rx1", "Ry1", "Rx3", "Ry3"]
"""
FOUR_BAR = """
units = "US"
[[question]]
template = "truss"
options = { layout = "four_bar" }
ask = ["ux2", "ux3", "uy3", "sigma1", "sigma2", "sigma3", "sigma4",
       "Rx1", "Ry1", "Ry2", "Rx4", "Ry4"]
[question.givens]
E = "29.5e6 psi"
a = "40 in"
h = "30 in"
Px2 = "20000 lbf"
Py3 = "-25000 lbf"
""" + "".join(f'A{n} = "1 in^2"\n' for n in (1, 2, 3, 4))


def marked(tmp_path, body, **by_unit):
    exam = Sitting(tmp_path, body + "\n[marking]\nfollow_through = 0\n")
    exam.generate()
    answers = {f"Q1.{p}": f"{v} {unit}" for unit, own in by_unit.items() for p, v in own.items()}
    exam.grade({"S001": answers})
    assert exam.parts().keys() == answers.keys()
    return exam


def test_the_heated_bar_gets_full_marks(tmp_path):
    body = FIXED_THERMAL + 'ask = ["u2", "sigma1", "sigma2"]'
    exam = marked(tmp_path, body, mm={"u2": 0.22}, MPa={"sigma1": 12.6, "sigma2": -240.27})
    assert float(exam.marks()["percent"]) == 100


def test_the_two_bar_truss_gets_full_marks(tmp_path):
    exam = marked(
        tmp_path,
        TWO_BAR,
        mm={"ux2": -1.334, "uy2": -5.25},
        MPa={"sigma1": -66.7, "sigma2": 83.312},
        N={"Rx1": 13340, "Ry1": 0, "Rx3": -13340, "Ry3": 9997.44},
    )
    assert float(exam.marks()["percent"]) == 100


def test_the_four_bar_truss_has_lost_one_sign(tmp_path):
    exam = marked(
        tmp_path,
        FOUR_BAR,
        inch={"ux2": 0.02712, "ux3": 0.00565, "uy3": -0.02225},
        psi={"sigma1": 20000, "sigma2": -21880, "sigma3": 5208, "sigma4": 4167},
        lbf={"Rx1": -15833, "Ry1": 3126, "Ry2": 21879, "Rx4": -4167, "Ry4": 0},
    )
    wrong = {
        label: row["note"] for label, row in exam.parts().items() if row["status"] != "correct"
    }
    assert wrong == {"Q1.sigma3": "This is what you get with the wrong sign."}
