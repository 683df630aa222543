"""The times that platforms and forms write, in any language."""

import re
from collections.abc import Iterable, Iterator, Mapping
from datetime import UTC, datetime, timedelta, timezone
from functools import cache, lru_cache
from typing import Any, NamedTuple

_CLOCK = re.compile(
    r"(?<![\d:+])(\d\d?)(?::| ?[h時时시] ?)(\d\d)(?::(\d\d)(?:[.,]\d+)?)?(?!\d)"
    r"|(?<=\s)(\d\d?)\.(\d\d)(?:\.(\d\d))?(?![\d.])"
    r"|(?<=\d{4} )(\d\d?)(\d\d)(?= ?[ap]\.? ?m|$)"  # Brightspace: no colon in a folder's name
)
_AFTERNOON = re.compile(r"(?<![^\W\d])(?:p\.? ?m|μ\.?μ|ös|ch|م)(?!\w)|下午|晚上|午後|오후")
_MORNING = re.compile(r"(?<![^\W\d])(?:a\.? ?m|π\.?μ|öö|ص)(?!\w)|上午|凌晨|午前|오전")
_OFFSET = re.compile(r"(?:gmt|utc)? ?([-+−])(\d\d?)(?::?(\d\d))?$")
_ZONES = {
    "z": 0, "utc": 0, "gmt": 0, "wet": 0, "cet": 1, "cest": 2, "mez": 1, "mesz": 2, "eet": 2,
    "eest": 3, "est": -5, "edt": -4, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7,
}  # fmt: skip
_WORD = re.compile(r"[^\s\d.,/()-]{2,}")
_ENGLISH = "january february march april may june july august september october november december"
_FIRST_TRIED = ("de", "fr", "es", "pt", "it", "nl", "pl", "ru", "tr", "sv", "cs")


def read_time(
    text: str, day_first: bool | None = None, near: datetime | None = None
) -> datetime | None:
    """None if it is no time, or if nothing shows whether 03/04 is in March or April."""
    readings = time_readings(text, day_first)
    if near and readings:
        return min(readings, key=lambda time: abs(instant(time) - instant(near)))
    return readings[0] if len(readings) == 1 else None


def instant(time: datetime, like: datetime | None = None) -> float:
    """For comparing. A time with no zone is taken to be in that of `like`."""
    zone = time.tzinfo or (like.tzinfo if like else None) or UTC
    return time.replace(tzinfo=zone).timestamp()


def is_time(text: str) -> bool:
    """Whether it is a date with a time of day, which no answer is."""
    return 10 < len(text) < 80 and bool(_CLOCK.search(text.lower())) and bool(_readings(text))


def day_comes_first(texts: Iterable[str]) -> bool | None:
    """How a column writes its dates, if one of them shows it."""
    for text in texts:
        if len(readings := _readings(text)) == 1 and readings[0][0] is not None:
            return readings[0][0]
    return None


def time_readings(text: str, day_first: bool | None = None) -> list[datetime]:
    """Month first, then day first, if it can be both."""
    readings = _readings(text)
    fitting = [time for order, time in readings if order == day_first]
    return fitting or list(dict.fromkeys(time for _, time in readings))


@lru_cache(maxsize=4096)
def _readings(text: str) -> list[tuple[bool | None, datetime]]:
    text = " ".join(text[:80].lower().split())
    if re.fullmatch(r"\d{5}(?:\.\d+)?", text):  # a spreadsheet's count of days
        return [(None, datetime(1899, 12, 30) + timedelta(seconds=round(float(text) * 86400)))]
    if re.fullmatch(r"\d{10}(?:\d{3}|\.\d+)?", text):
        return [(None, datetime.fromtimestamp(int(text[:10]), UTC))]
    date, after, hour, minute, second = text, "", 0, 0, 0
    if clock := _CLOCK.search(text):
        hour, minute, second, *_ = [int(n) for n in clock.groups() if n] + [0]
        date, after = text[: clock.start()], text[clock.end() :]
        half = date[-4:] + " " + after
        if hour <= 12 and (_AFTERNOON.search(half) or _MORNING.search(half)):
            hour = hour % 12 + 12 * bool(_AFTERNOON.search(half))
    zone = _zone(after)
    if not re.search(r"\d", date):
        date = after  # the time of day came first
    readings = []
    for order, year, month, day in _dates(date):
        try:
            if 1990 < (year := year + 2000 * (year < 100)) < 2200:
                readings.append((order, datetime(year, month, day, hour, minute, second, 0, zone)))
        except ValueError:
            continue
    return readings


def _zone(text: str) -> timezone | None:
    if (offset := _OFFSET.search(text)) and int(offset[2]) < 15 and not re.match(r".*\d-", text):
        ahead = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return timezone(ahead if offset[1] == "+" else -ahead)
    hours = _ZONES.get(text.rpartition(" ")[2])
    return None if hours is None else timezone(timedelta(hours=hours))


def _dates(text: str) -> list[tuple[bool | None, int, int, int]]:
    """Whether the day came first, if that was in doubt, and the year, month and day."""
    digits = re.findall(r"\d{1,4}", text)
    numbers = list(map(int, digits))
    if len(numbers) == 2 and (month := _month(tuple(_WORD.findall(text)))):
        day, year = numbers[::-1] if len(digits[0]) == 4 else numbers
        return [(None, year, month, day)]
    if len(numbers) != 3:
        return []
    first, second, third = numbers
    if len(digits[0]) == 4:
        return [(None, first, second, third)]
    if re.search(r"\d(?:\. ?| \w+ )\d+[., ]+\d", text):
        return [(None, third, second, first)]
    return [(False, third, first, second), (True, third, second, first)]


class _Calendar(NamedTuple):
    months: dict[str, int]
    days: set[str]


@lru_cache(maxsize=256)
def _month(words: tuple[str, ...]) -> int | None:
    """A month's name can mean two months, as listopad does, so the weekday must fit too."""
    long_words = [word for word in words if len(word) > 4]
    fallback = None
    for calendar in _calendars() if words else ():
        # The last, as the weekday comes first: in "mar, 3 feb" it is Tuesday.
        if named := [word for word in words if word in calendar.months]:
            others = set(long_words) - {named[-1]}
            if not others or calendar.days & set(words):
                return calendar.months[named[-1]]
            fallback = fallback or calendar.months[named[-1]]
    return fallback


def _calendars() -> Iterator[_Calendar]:
    names = list(enumerate(_ENGLISH.split(), start=1))
    days = {f"{day}day" for day in ("mon", "tues", "wednes", "thurs", "fri", "satur", "sun")}
    yield _Calendar({name[:end]: n for n, name in names for end in (3, 4, None)}, days)
    from babel.localedata import locale_identifiers

    yield from map(_calendar, _FIRST_TRIED)
    yield from map(_calendar, sorted(name for name in locale_identifiers() if len(name) == 2))


@cache
def _calendar(language: str) -> _Calendar:
    from babel import Locale

    def names(kinds: Mapping[str, Any]) -> dict[str, int]:
        return {
            word: number
            for context in ("format", "stand-alone")
            for width in ("wide", "abbreviated")
            for number, name in kinds[context][width].items()
            for word in sorted(_WORD.findall(name.lower()), key=len)[-1:]
        }

    locale = Locale(language)
    return _Calendar(names(locale.months), set(names(locale.days)))
