"""A plot's axis: its range, and round ticks."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, floor, log10


@dataclass(frozen=True, slots=True)
class Scale:
    low: float
    high: float
    ticks: tuple[tuple[float, str], ...]  # each value with its LaTeX
    log: bool = False

    def fraction(self, value: float) -> float:
        if self.log:
            return (log10(value) - log10(self.low)) / (log10(self.high) - log10(self.low))
        return (value - self.low) / (self.high - self.low)


def linear_scale(values: Sequence[float], steps: int, *, tight: bool = False) -> Scale:
    """At most `steps` intervals. A tight scale ends at the data; any other ends at a tick."""
    low, high = min(values, default=0.0), max(values, default=1.0)
    if high - low <= max(1e-6 * max(abs(low), abs(high)), 1e-200):
        low, high = (min(low, 0.0), max(high, 0.0)) if abs(low) > 1e-200 else (-1.0, 1.0)
    power = floor(log10((high - low) / steps))
    for step in (factor * 10.0**power for factor in (1, 2, 2.5, 5, 10, 20, 50)):
        first, last = floor(low / step + 1e-6), ceil(high / step - 1e-6)
        if last - first <= steps:
            break
    ticks = [n * step for n in range(first, last + 1)]
    if tight and len(ticks) > 3:
        ticks = [tick for tick in ticks if low - 1e-6 * step <= tick <= high + 1e-6 * step]
    else:
        low, high = ticks[0], ticks[-1]
    largest = floor(log10(max(map(abs, ticks))) + 1e-9)
    exponent = 0 if -3 <= largest <= 4 else largest
    return Scale(low, high, tuple((tick, _number(tick, exponent)) for tick in ticks))


def log_scale(values: Sequence[float], steps: int) -> Scale:
    """Ticks at powers of ten, or at 1, 2 and 5 times them if the range is short."""
    low, high = min(values, default=1.0), max(values, default=10.0)
    if high < 1.001 * low:
        low, high = low / 1.5, high * 1.5
    first, last = floor(log10(low) + 1e-9), ceil(log10(high) - 1e-9)
    fine = [(m * 10.0**n, n) for n in range(first, last + 1) for m in (1, 2, 5)]
    start = max(n for n, (tick, _) in enumerate(fine) if tick <= low * (1 + 1e-8))
    end = min(n for n, (tick, _) in enumerate(fine) if tick >= high * (1 - 1e-8))
    plain = first >= -3 and last <= 4
    if end - start <= steps:
        ticks = [(tick, _number(tick, 0 if plain else n)) for tick, n in fine[start : end + 1]]
    else:
        stride = ceil((last - first) / steps)
        powers = range(first, last + stride, stride)
        ticks = [(10.0**n, _number(10.0**n, 0) if plain else f"$10^{{{n}}}$") for n in powers]
    return Scale(ticks[0][0], ticks[-1][0], tuple(ticks), log=True)


def _number(value: float, exponent: int) -> str:
    if not value:
        return "$0$"
    digits = f"{value / 10.0**exponent:.10f}".rstrip("0").rstrip(".")
    return rf"${digits}\times10^{{{exponent}}}$" if exponent else f"${digits}$"
