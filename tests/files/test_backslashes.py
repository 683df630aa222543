from pathlib import Path

import pytest

from examgen.errors import InputError
from examgen.files.backslashes import check_backslashes


@pytest.mark.parametrize(
    ("name", "source", "lost"),
    [
        ("a.toml", 'a = 1\ntext = "Show $\\theta$"', r"line 2: .* \\theta"),
        ("a.toml", 'text = """\n$\\nu$ and more"""', r"\\nu"),
        ("a.toml", "a = 'it' # it's\nlogo = \"img\\front.png\"", r"\\front"),
        ("a.py", "Step(formula='\\frac{a}{b}')", r'\\frac.*r"'),
        ("a.py", 'x = r"\\"" + f"{a} $\\alpha$"', r"\\alpha"),
    ],
)
def test_a_swallowed_command_is_refused(name, source, lost):
    with pytest.raises(InputError, match=lost):
        check_backslashes(Path(name), source)


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("a.toml", "text = 'Show \"$\\theta$\"'"),
        ("a.toml", "text = '''It's\n$\\nu$ \"\\beta\"'''"),
        ("a.toml", 'text = "$\\\\theta$ and\\nnext $u$"  # not "\\theta"'),
        ("a.py", 'x = rf"$\\theta$" + r\'\\nu\' + "one\\ntwo"'),
    ],
)
def test_what_is_written_properly_passes(name, source):
    assert check_backslashes(Path(name), source) is None
