"""Running a command in a terminal: progress, results, warnings and the exit status."""

import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import NoReturn, TypeVar

from examgen.errors import ExamgenError, InputError
from examgen.workflow.outcome import Outcome, Progress, Written

_MOST_WARNINGS = 30
Result = TypeVar("Result", bound=Outcome)


def run(
    step: Callable[[Progress], Result],
    wording: Callable[[Result], Sequence[str]],
    *,
    input_at_fault: bool = False,
) -> None:
    """`input_at_fault` says who is to blame for the failures that the step returns."""
    try:
        with _progress_bars() as progress:
            result = step(progress)
    except ExamgenError as error:
        _fail([str(error)], isinstance(error, InputError))
    except OSError as error:
        _fail([f"{error.filename or 'A file'}: {error.strerror}."])
    except KeyboardInterrupt:
        _fail(["Interrupted. Run the same command again to finish."])
    report("Warning", result.warnings)
    for line in wording(result):
        print(line)
    if result.failures:
        _fail(result.failures, input_at_fault)


def wrote(written: Written) -> list[str]:
    line = f"Wrote {written.path}"
    if written.holds_keys:
        megabytes = max(0.1, written.path.stat().st_size / 1e6)
        line += f" ({megabytes:.1f} MB). It holds the keys: keep it private."
    return [line, *written.steps]


def places(paths: Mapping[str, Path]) -> list[str]:
    """A line for each file that is there, and each folder that holds something."""
    return [
        f"  {name:<20} {path}"
        for name, path in paths.items()
        if path.is_file() or any(path.glob("*"))
    ]


def _fail(messages: list[str], input_at_fault: bool = False) -> NoReturn:
    report("Error", messages)
    sys.exit(2 if input_at_fault else 1)


def report(label: str, messages: list[str]) -> None:
    distinct = list(dict.fromkeys(messages))
    shown = distinct[:_MOST_WARNINGS] if label == "Warning" else distinct
    for message in shown:
        from examgen.files.validation import with_line  # which is slow to load

        print(f"{label}: {with_line(message)}", file=sys.stderr)
    if len(distinct) > len(shown):
        print(f"... and {len(distinct) - len(shown)} more warnings.", file=sys.stderr)


@contextmanager
def _progress_bars() -> Iterator[Progress]:
    with ExitStack() as shown:

        def start(stage: str, steps: int) -> Callable[[int], None]:
            shown.close()
            if not steps:
                return lambda done: None
            if not sys.stderr.isatty():
                print(f"{stage} ({steps})...", file=sys.stderr)
                return lambda done: None
            from rich.console import Console
            from rich.progress import Progress as Bars

            bars = shown.enter_context(Bars(console=Console(stderr=True), transient=True))
            task = bars.add_task(stage, total=steps)
            return lambda done: bars.advance(task, done)

        yield start
