"""Lines that recur in a batch, marked so that TeX sets each once. See preamble/repeats.tex."""

from collections import Counter

from examgen.tex.macros import Recurring, Recurs
from examgen.tex.objects import Standalone

_OFTEN = 3
_ROOM = 150_000  # characters, whose boxes TeX's memory holds with much to spare


def with_repeats_marked(source: str) -> str:
    """Every line keeps its number, so a fault can be quoted from `source`."""
    lines = source.split("\n")
    commands = tuple(f"{block()}{{" for block in Standalone.__subclasses__())
    numbers: dict[str, str] = {}
    room = _ROOM
    for line, count in Counter(lines).most_common():
        if count < _OFTEN or room < 0:
            break
        # A block that goes on in the next line has a brace still open.
        if line.startswith(commands) and _is_closed(line):
            numbers[line] = str(len(numbers))
            room -= len(line)
    marked: dict[str, str] = {}
    for index, line in enumerate(lines):
        if line in marked:
            lines[index] = marked[line]
        elif line in numbers:
            lines[index] = Recurring(numbers[line], line).dumps()
            marked[line] = Recurs(numbers[line]).dumps()
    return "\n".join(lines)


def _is_closed(line: str) -> bool:
    return line.count("{") - line.count(r"\{") == line.count("}") - line.count(r"\}")
