"""What a command tells the command line."""

from collections.abc import Callable
from dataclasses import dataclass, field

# Starts a stage of so many steps, and returns the function that advances it.
Progress = Callable[[str, int], Callable[[int], None]]


def silently(stage: str, steps: int) -> Callable[[int], None]:
    return lambda done: None


@dataclass
class Outcome:
    lines: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)  # the rest of the work was still done
    input_at_fault: bool = False


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"
