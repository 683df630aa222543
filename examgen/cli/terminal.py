"""Running a command in a terminal: progress, results, warnings and the exit status."""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from examgen.errors import ExamgenError, InputError
from examgen.workflow.outcome import Outcome, Progress

_MOST_WARNINGS = 30


def run(command: Callable[[Progress], Outcome]) -> None:
    try:
        with _progress_bars() as progress:
            outcome = command(progress)
    except ExamgenError as error:
        outcome = Outcome(failures=[str(error)], input_at_fault=isinstance(error, InputError))
    except OSError as error:
        outcome = Outcome(failures=[f"{error.filename or 'A file'}: {error.strerror}."])
    except KeyboardInterrupt:
        outcome = Outcome(failures=["Interrupted. Run the same command again to finish."])
    _report("Warning", outcome.warnings)
    for line in outcome.lines:
        print(line)
    _report("Error", outcome.failures)
    if outcome.failures:
        sys.exit(2 if outcome.input_at_fault else 1)


def _report(label: str, messages: list[str]) -> None:
    distinct = list(dict.fromkeys(messages))
    shown = distinct[:_MOST_WARNINGS] if label == "Warning" else distinct
    for message in shown:
        print(f"{label}: {message}", file=sys.stderr)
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
