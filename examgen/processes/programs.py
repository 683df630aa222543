"""Other programs, such as TeX, none of which outlives the process that started it."""

import subprocess
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

_programs: set[subprocess.Popen[bytes]] = set()
_programs_lock = threading.Lock()


@contextmanager
def running(
    command: Sequence[str], folder: Path, environment: dict[str, str]
) -> Iterator[subprocess.Popen[bytes]]:
    """A program, with its output on a pipe, that ends with this block or with this worker."""
    with _programs_lock:
        program = subprocess.Popen(
            command,
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
        _programs.add(program)
    try:
        yield program
    finally:
        program.kill()
        program.wait()
        with _programs_lock:
            _programs.discard(program)


def stop_for_good() -> None:
    _programs_lock.acquire()  # never released, so a task can neither go on nor start another
    for program in _programs:
        program.kill()
        program.wait()
