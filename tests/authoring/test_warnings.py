"""Slips that still make a paper get a warning, and sound files that resemble them get none."""

import pytest
from PIL import Image

from tests.authoring.manual import save_examples
from tests.authoring.slips import assert_named, slipped
from tests.sitting import run

# The file, what stood there, what was written, and the line and words that come back.
WARNINGS = [
    ("rod", "step = 0.25", "step = 25", 9, "smaller step"),
    ("rod", "{L}", "{{L}}", 2, "Write {L}"),
    ("rod", "{L}", "{2*L}", 2, "given of its own"),
    ("rod", "$E$ = {E}", "$E = {E}$", 2, "Write {{E}}"),
    ("rod", "$E$ = {E}", "$E = {{e}}$", 2, "Check its spelling"),
    ("rod", "$E$", "$E", 2, "Close the maths"),
    ("rod", "$E$", "\\sigma", 2, "between $ and $"),
    ("rod", '"Stress"', "'Stress $\\foo$'", 16, "plain words"),
    ("rod", "of Hooke", "with {L}", 23, "only in the text"),
    ("rod", "sigma*L/(2*E)", "L/E*sigma", 26, "Write the wrong formula"),
    ("truss", "node = 2, fy", "node = 1, fy", 8, "Check the loads"),
    ("truss", 'fy = "P"', 'fy = "-9 kN"', 6, "Use it in a formula"),
    ("beam", '"80e6 mm^4"', "80e6", 10, '"8e+07 mm^4"'),
    ("exam", "{dT}", "$T = {dT}$", 9, "Write {{dT}}"),
    ("truss", '"The bracket carries {|P|}."', '"""It\ncarries\n$F = {P}$."""', 4, "Write {{P}}"),
    ("truss", "to = -10", "to = 40", 6, "draw it with one sign"),
    ("exam", "{dT}", "{|dT|}", 9, "draw it with one sign"),
    ("rod", '"P/A"', '"P/A*10^3"', 17, "the 1000 is there"),
    ("rod", '"P/A"', '"10*P/A*100"', 17, "the 1000 is there"),
    ("rod", '"P/A"', '"P/A*10^-6"', 17, "the 1e-06 is there"),
    ("mass", "omega/(2*pi)", "sqrt(k/m)", 5, "Divide it by 2*pi"),
    ("mass", "omega/(2*pi)", "(3*k/m)^(1/2)", 5, "Divide it by 2*pi"),
    ("mass", "omega/(2*pi)", "omega", 5, "Divide it by 2*pi"),
    ("mass", "{k}", "300 N/m", 2, "write {k}"),
    ("rod", "{P}", "40 kN", 2, "write {P}"),
    ("rod", "{A}", r"$350\,\mathrm{mm}^2$", 2, "write {A}"),
    ("rod", "{A}", "350 mm²", 2, "write {A}"),
    ("rod", "{P}", "{P} N", 2, "Remove the N"),
    ("truss", "{|P|}", "20kN", 2, "write {P}"),
    ("exam", "{P2}", "100 kN", 9, "write {P2}"),
    ("truss", 'fy = "P"', 'fy = "P", fx = -20', 23, "read as -20 N"),
    ("truss", 'fy = "P"', 'fy = "P", fx = "2,000"', 23, "thousands, write 2000"),
    ("truss", "node = 3, ux = 0", "node = 3, ux = 1", 21, "write 0"),
    ("beam", ', unit = "kN"', "", 14, "read as -10 kN"),
    ("beam", '"1.5 m"', '["1 m", "2 m", "6 m"]', 15, "never 6 m"),
    ("truss", "{|P|}", "{|P|} upward", 6, "Change its sign"),
    ("truss", "{|P|}", "an upward load of {|P|}", 6, "Change its sign"),
    ("truss", "{|P|}", "{P} downward", 6, "Write {|P|}"),
    ("exam", "changes by", "is heated by", 9, "a fall on some papers"),
    ("exam", "changes by", "is cooled by", 9, "a rise on some papers"),
    ("exam", '"Q"', '"Q"\ninstructions = "Take {dT}."', 3, "only in the text"),
    ("picture", "x = 50, y = 90", "x = 0.5, y = 0.9", 7, "in percent"),
    ("picture", "90 },", '90 },\n{ text = "{n}", x = 52, y = 91 },', 9, "overlaps label 1"),
    ("choice", "It is large.", "All of the above", 7, "shuffled"),
    ("choice", "It is large.", "None of the above is true.", 7, "shuffled"),
    ("choice", "It is large.", "Both (a) and (b)", 7, "shuffled"),
    ("choice", "It is large.", "A and B", 7, "shuffled"),
    ("choice", "It can move.", "b", 6, "words of the right option"),
]
LATEX = r"$\frac{P}{A} x_{P} \sqrt{L} \sqrt[3]{L} e^{L} \{P\} \frac{{P}}{2} {x}$ \$5"
SOUND = [
    *((name, "", "") for name in ("truss", "beam", "picture", "choice", "written", "mass", "exam")),
    ("rod", "$E$", LATEX),
    ("rod", "{P}", "{P} in all, and may carry 50 kN"),
    ("rod", "{L}", "{L} in the figure"),
    ("rod", "length {L}", "the length listed, with node 2 in a 20 mm hole, mass $2 m$"),
    ("rod", "Take $E$ = {E}", "Take $E$ = 200 GPa and a yield stress of 250 MPa"),
    ("rod", '"P/A"', '"10^2*P/(100*A)"'),
    ("mass", "omega/(2*pi)", "omega/4"),
    ("mass", "omega/(2*pi)", "sqrt(k/(4*pi^2*m))"),
    ("truss", "{|P|}", "{|P|} downward, 2 m from the wall. Upward is positive"),
    ("truss", "{|P|}", "{|P|}. Find the upward reaction"),
    ("exam", 'changes by {dT}."', 'is heated by {dT}."\noptions.change = "rise"'),
    ("exam", '"Q"', '"Q"\ninstructions = "Use [K]{d} = {F}."'),
    ("picture", "90 },", '90 },\n{ text = "{n}", x = 50, y = 60 },'),
    ("choice", "It is large.", "None of these"),
    ("choice", "It is large.", "All of the nodes above the axis are free."),
]


@pytest.mark.parametrize(("name", "old", "new", "line", "remedy"), WARNINGS)
def test_a_slip_gets_its_line_and_remedy(tmp_path, name, old, new, line, remedy):
    said = run("check", slipped(tmp_path, name, old, new), "--draws", 1).stderr
    assert_named(said, "Warning", line, remedy)


@pytest.mark.parametrize(("name", "old", "new"), SOUND)
def test_a_sound_file_gets_no_warning(tmp_path, name, old, new):
    assert "Warning" not in run("check", slipped(tmp_path, name, old, new), "--draws", 1).stderr


def test_the_examples_of_the_manual_get_no_warning(tmp_path):
    save_examples("docs/authoring.md", tmp_path)
    Image.new("RGB", (300, 100), "red").save(tmp_path / "questions/mesh.png")
    for file in tmp_path.rglob("*.toml"):
        assert "Warning" not in run("check", file, "--draws", 1).stderr
