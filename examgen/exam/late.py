"""When work is due, and what it costs to be late."""

import re
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal

_PERIODS = {
    "minute": timedelta(minutes=1),
    "hour": timedelta(hours=1),
    "day": timedelta(days=1),
    "week": timedelta(weeks=1),
}
_PENALTY = re.compile(
    r"(?P<amount>\d{1,5}(?:\.\d{1,4})?) ?(?P<of>%|marks?|points?)"
    rf"(?: ?(?:per|an?|each|/) ?(?P<period>{'|'.join(_PERIODS)}))?"
)
END_OF_DAY = time(23, 59, 59)


@dataclass(frozen=True, slots=True)
class Penalty:
    amount: Decimal
    is_percent: bool  # of the maximum; or else in marks
    period: str  # empty if it is taken once

    def __str__(self) -> str:
        marks = "%" if self.is_percent else f" mark{'s' * (self.amount != 1)}"
        return f"{self.amount}{marks}" + (f" per {self.period}" if self.period else "")

    def marks(self, late_by: timedelta, maximum: Decimal) -> Decimal:
        """Every period that is begun counts."""
        periods = -(-late_by // _PERIODS[self.period]) if self.period else 1
        return periods * (self.amount * maximum / 100 if self.is_percent else self.amount)


def parse_penalty(value: object) -> Penalty:
    if not (found := _PENALTY.fullmatch(" ".join(str(value).lower().split()))):
        raise ValueError(
            f'{value!r} is not a penalty. Write one such as "10% per day", "1 mark per hour", or '
            '"20%" to take it once.'
        )
    return Penalty(Decimal(found["amount"]), found["of"] == "%", found["period"] or "")


def parse_due(value: object) -> datetime:
    """A date alone means the end of that day."""
    text = str(value).strip()
    try:
        if not re.match(r"\d{4}-\d\d-\d\d", text):
            raise ValueError(text)
        if len(text) == len("2026-10-09"):
            return datetime.combine(date.fromisoformat(text), END_OF_DAY)
        return datetime.fromisoformat(text)
    except ValueError:
        raise ValueError(
            f"{value!r} is not a time. Write the date, the time and its distance from UTC, as in "
            "2026-10-09T17:00:00+01:00."
        ) from None
