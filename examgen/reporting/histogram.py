"""The distribution of marks, as SVG to put in a page."""

import io
import math
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from statistics import median

import matplotlib
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

_BAR, _INK, _FAINT, _GRID = "#3b6ea8", "#1c2430", "#596475", "#e3e7ec"
_STYLE = {
    "svg.fonttype": "none",  # text stays text, in the page's own font
    "svg.hashsalt": "examgen",  # the same marks give the same file
    "font.size": 10,
    "axes.edgecolor": _FAINT,
    "axes.labelcolor": _FAINT,
    "xtick.color": _FAINT,
    "ytick.color": _FAINT,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.spines.left": False,
    "axes.axisbelow": True,
}
_LARGE_CLASS = 60


def bands(percentages: Sequence[Decimal]) -> list[tuple[int, int, int]]:
    """From, to and the number of students. A band holds its lower end, and the last one 100."""
    width = 5 if len(percentages) >= _LARGE_CLASS else 10
    counts = Counter(min(math.floor(p / width) * width, 100 - width) for p in percentages)
    return [(start, start + width, counts[start]) for start in range(0, 100, width)]


def histogram_svg(percentages: Sequence[Decimal]) -> str:
    starts, ends, counts = zip(*bands(percentages), strict=True)
    middle = float(median(percentages))
    with matplotlib.rc_context():
        matplotlib.rcdefaults()  # the instructor's own matplotlibrc may ask for LaTeX
        matplotlib.rcParams.update(_STYLE)  # type: ignore[arg-type]
        figure = Figure(figsize=(5.2, 2.6))
        axes = figure.add_axes((0.115, 0.18, 0.85, 0.72))
        axes.bar(starts, counts, ends[0], align="edge", color=_BAR, edgecolor="white")
        axes.axvline(middle, color=_INK, linewidth=1, linestyle=(0, (3, 2)))
        axes.text(
            min(max(middle, 8), 92), 1.03, f"median {middle:.0f}%", color=_INK, ha="center",
            transform=axes.get_xaxis_transform(),
        )  # fmt: skip
        axes.set(xlim=(0, 100), xlabel="Mark (%)", ylabel="Students")
        axes.yaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))
        axes.tick_params(axis="y", length=0)
        axes.grid(axis="y", color=_GRID)
        text = io.StringIO()
        unsigned = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        FigureCanvasSVG(figure).print_svg(text, metadata=unsigned)  # type: ignore[no-untyped-call]
    svg = text.getvalue()
    return svg[svg.index("<svg") :]
