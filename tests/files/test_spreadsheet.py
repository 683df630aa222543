from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from examgen.files.spreadsheet import csv_bytes, guard, unguard


def test_a_whole_file():
    content = csv_bytes(["id", "name"], [["007", 'Núñez, "Pepe"']])
    assert content == b'\xef\xbb\xbfid,name\r\n007,"N\xc3\xba\xc3\xb1ez, ""Pepe"""\r\n'


@pytest.mark.parametrize(
    ("value", "written"),
    [
        (None, ""),
        (-3, "-3"),
        (-47.2, "-47.2"),
        (-0.0, "0"),
        (2 / 3, "0.666666666667"),
        (0.1 + 0.2, "0.3"),
        (Decimal("1E+2"), "100"),
        (Decimal("2.50"), "2.5"),
        (Decimal("0.00"), "0"),
        (Decimal("1E-7"), "0.0000001"),
        ("-47.2", "-47.2"),
        ("-4e-3", "-4e-3"),
        ("-47.2 MPa", "'-47.2 MPa"),
        ("-1+A1", "'-1+A1"),
        ("=1+1", "'=1+1"),
        (" @SUM(A1)", "' @SUM(A1)"),
        ("\t+A1", "\t'+A1"),
        ("x;=1+1", "x;'=1+1"),
        ("O'Neil-Ray", "O'Neil-Ray"),
    ],
)
def test_cell(value, written):
    assert csv_bytes(["a", "b"], [["x", value]]).decode().split("\r\n")[1] == f"x,{written}"


@given(st.text("'\"=-+@; \t\n1a", max_size=8))
@settings(derandomize=True, max_examples=300)
def test_the_guard_can_be_undone(text):
    assert unguard(guard(text)) == text
