"""What every step has in common: how it shows progress, and what it has to say."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path

PathName = str | PathLike[str]
# Starts a stage of so many steps, and returns the function that advances it. To cancel the work,
# raise from either: the folder is then as after Ctrl-C.
Progress = Callable[[str, int], Callable[[int], None]]

_MOST_NAMED = 10


def silently(stage: str, steps: int) -> Callable[[int], None]:
    return lambda done: None


@dataclass(kw_only=True)
class Outcome:
    warnings: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)  # the rest of the work was still done

    def include(self, other: "Outcome") -> None:
        self.warnings += other.warnings
        self.failures += other.failures


@dataclass(kw_only=True)
class Written(Outcome):
    """One file for the instructor to use."""

    path: Path
    holds_keys: bool = False
    steps: list[str] = field(default_factory=list)  # what to do with it


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def listed(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more


def path_of(name: PathName | None) -> Path | None:
    return None if name is None else Path(name)
