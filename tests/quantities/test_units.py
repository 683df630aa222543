import pint
import pytest

from examgen.errors import InputError
from examgen.quantities.units import _SYMBOLS, Units, counterpart, ratio

REGISTRY = pint.UnitRegistry()


@pytest.mark.parametrize("unit", sorted(set(_SYMBOLS) - {"deg", "%", "rad"}))
def test_the_table_agrees_with_pint(unit):
    def in_pint(text):
        return REGISTRY.Quantity(1, text.replace("deg", "delta_deg"))

    working = Units("US", "kN-m").working(unit)
    assert ratio(unit, working) == pytest.approx(in_pint(unit).to(in_pint(working).units).m, 1e-9)


@pytest.mark.parametrize(
    ("si", "us"),
    [("mm^2", "in^2"), ("GPa", "ksi"), ("1/degC", "1/degF"), ("W/(m*degC)", "Btu/(h*ft*degF)")],
)
def test_counterparts(si, us):
    assert counterpart(si, "US") == us


def test_an_unknown_unit_suggests_a_known_one():
    with pytest.raises(InputError, match="Did you mean 'MPa'"):
        ratio("Mpa", "Pa")


@pytest.mark.parametrize("unit", ["kg", "kg*m", "kg*m^2", "kg/m", "kg/m^3", "Pa"])
def test_newtons_and_metres_go_with_kilograms(unit):
    assert Units("SI", "N-m").working(unit) == unit
