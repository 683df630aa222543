"""The units that a page lets a student type, each with the conversion that the reader gives it."""

from collections.abc import Iterable
from decimal import Decimal

from examgen.reading.answers import read_answer
from examgen.records.record import Key

_FORCES = ("N", "kN", "MN", "lbf", "lb", "kip")
_LENGTHS = ("mm", "m", "in", "ft")
_SPELLINGS = (
    *_FORCES,
    *_LENGTHS,
    *("cm", "um", "µm", "μm", "Pa", "kPa", "MPa", "GPa", "psi", "ksi", "J", "kJ", "W", "kW", "%"),
    *("rad", "deg", "°", "°C", "degC", "C", "°F", "degF", "F", "K", "Hz", "rad/s", "kg", "Btu/h"),
    *("N/mm^2", "N/mm2", "N/m^2", "N/m2"),
    *(f"{length}{power}" for length in _LENGTHS for power in ("^2", "2", "^4", "4")),
    *(
        f"{force}{between}{length}"
        for force in ("N", "kN", "lbf", "kip")
        for between in ("/", "*", "", " ")
        for length in _LENGTHS
    ),
)


def units_name(key: Key) -> str:
    """Keys of one name convert alike."""
    return key.unit + " difference" * key.difference


def typed_units(keys: Iterable[Key]) -> dict[str, dict[str, tuple[float, float]]]:
    """By `units_name`, the scale and offset of each spelling that converts to the unit asked."""
    asked = {units_name(key): (key.unit, key.difference) for key in keys if key.kind == "number"}
    return {name: _conversions(*asked[name]) for name in sorted(asked)}


def _conversions(unit: str, difference: bool) -> dict[str, tuple[float, float]]:
    key = Key("x", "number", 1.0, unit, 0.0, Decimal(0), "", difference=difference)

    def read(typed: str) -> float | None:
        readings = read_answer(typed, key).readings
        return readings[0] if len(readings) == 1 and isinstance(readings[0], float) else None

    found = {}
    for spelling in filter(None, (unit, *_SPELLINGS)):
        for form in dict.fromkeys((spelling, spelling.lower())):
            zero, one = read(f"0 {form}"), read(f"1000000 {form}")
            # After a stress, C is no unit but a sign.
            if zero is None or one is None or one <= zero or form[0].isdigit():
                break
            found[form] = (float(f"{(one - zero) / 1e6:.14g}"), zero)
    return found
