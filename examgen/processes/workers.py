"""Work on all cores, with no process that outlives the command.

The standard pools share one result queue, on which they can wait for ever if a worker is killed
while it writes. Here each worker has its own pipe, so a death is always an end of file.
"""

import gc
import itertools
import math
import multiprocessing
import os
import pickle
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import traceback
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import fields
from multiprocessing import resource_tracker
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from multiprocessing.reduction import ForkingPickler
from operator import attrgetter, call
from pathlib import Path
from typing import Any, NoReturn, Self, TypeVar

from examgen.errors import ExamgenError
from examgen.records.record import GivenValue, Key, Variant
from examgen.records.results import Answer, MarkedPart

Task = TypeVar("Task")
Result = TypeVar("Result")
Pipe = Any  # multiprocessing's connection class differs between Windows and the rest

# One start method on every system: forking a process that draws a progress bar can deadlock.
_SPAWN = multiprocessing.get_context("spawn")
_RESULTS_AHEAD = 4  # per worker: bounds what waits in memory behind one slow task
_SECONDS_TO_LEAVE = 3
# A class is millions of small objects with few cycles. At Python's default of 700, looking for
# cycles takes a tenth of the time.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000

_programs: set[subprocess.Popen[bytes]] = set()
_programs_lock = threading.Lock()


def _send_as_fields(kind: type) -> None:
    """A frozen dataclass's own way of pickling takes three times as long."""
    values = attrgetter(*(field.name for field in fields(kind)))
    ForkingPickler.register(kind, lambda item: (kind, values(item)))


for _kind in (GivenValue, Key, Variant, Answer, MarkedPart):
    _send_as_fields(_kind)


class Workers:
    """A pool of `jobs` processes (default: one a core), each started when first needed."""

    def __init__(self, jobs: int | None = None) -> None:
        self.jobs = max(1, jobs or _cores())
        self._processes: dict[Pipe, BaseProcess] = {}
        self._busy: dict[Pipe, int] = {}
        self._finished: dict[int, tuple[Any, BaseException | None]] = {}
        self._tickets = itertools.count()
        self._cleanup = ExitStack()

    def __enter__(self) -> Self:
        if threading.current_thread() is threading.main_thread():
            previous = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
            self._cleanup.callback(signal.signal, signal.SIGTERM, previous or signal.SIG_DFL)
        self._cleanup.callback(gc.set_threshold, *gc.get_threshold())
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        # Nothing is ever sent on the lifeline: workers leave when it closes, however that happens.
        self._their_lifeline, self._lifeline = _SPAWN.Pipe(duplex=False)
        return self

    def __exit__(self, *exception: object) -> None:
        with self._cleanup:
            self._lifeline.close()
            self._their_lifeline.close()
            for pipe, process in self._processes.items():
                process.join(_SECONDS_TO_LEAVE)
                process.kill()
                process.join()
                pipe.close()
            self._processes.clear()
            self._busy.clear()

    def map(
        self,
        function: Callable[[Task], Result],
        tasks: Iterable[Task],
        meanwhile: Callable[[], None] | None = None,
    ) -> Iterator[Result]:
        """Results in task order. `function`, the tasks and the results must be picklable.

        `meanwhile` is called in this process before the first result, once the workers are busy.
        """
        waiting = deque(tasks)
        if self.jobs == 1 or len(waiting) <= 1:
            if meanwhile:
                meanwhile()
            yield from map(function, waiting)
            return
        sent: deque[int] = deque()
        while waiting or sent:
            while len(self._processes) < min(self.jobs, len(waiting)):
                self._start()
            for pipe in [pipe for pipe in self._processes if pipe not in self._busy]:
                if waiting and len(sent) < _RESULTS_AHEAD * self.jobs:
                    sent.append(self._send(pipe, (function, waiting.popleft())))
            if meanwhile and (len(sent) >= len(self._processes) or not waiting):
                meanwhile()
                meanwhile = None
            if sent and sent[0] in self._finished:
                result, error = self._finished.pop(sent.popleft())
                if error is not None:
                    raise error
                yield result
            else:
                self._collect()

    def warm_up(self, function: Callable[[], object]) -> None:
        """Start the workers on `function` now, for work that is about to come."""
        while self.jobs > 1 and len(self._processes) < self.jobs:
            self._send(self._start(), (call, function))

    def _start(self) -> Pipe:
        scratch = tempfile.mkdtemp(prefix="examgen-")
        self._cleanup.callback(shutil.rmtree, scratch, ignore_errors=True)
        ours, theirs = _SPAWN.Pipe()
        arguments = (theirs, self._their_lifeline, scratch)
        process = _SPAWN.Process(target=_serve, args=arguments, daemon=True)
        with theirs, _interrupts_held():
            process.start()
            self._processes[ours] = process
        return ours

    def _send(self, pipe: Pipe, work: object) -> int:
        try:
            pipe.send(work)
        except OSError:
            self._report_death(pipe)
        self._busy[pipe] = next(self._tickets)
        return self._busy[pipe]

    def _collect(self) -> None:
        # The timeout lets Ctrl-C through on Windows.
        ready: list[Pipe] = wait(list(self._busy), timeout=0.5)
        for pipe in ready:
            try:
                self._finished[self._busy.pop(pipe)] = pipe.recv()
            except (EOFError, OSError):
                self._report_death(pipe)

    def _report_death(self, pipe: Pipe) -> NoReturn:
        process = self._processes[pipe]
        process.join(_SECONDS_TO_LEAVE)
        raise ExamgenError(
            f"A worker process stopped unexpectedly (status {process.exitcode}), perhaps for lack "
            "of memory. Run the command again, with --jobs 1 if it happens twice."
        ) from None


def batches(items: Sequence[Task], size: int) -> list[Sequence[Task]]:
    """Of a size that does not depend on the number of workers, so that results do not either."""
    return [items[start : start + size] for start in range(0, len(items), size)]


def even_batches(items: Sequence[Task], largest: int) -> list[Sequence[Task]]:
    """For slow tasks: alike in size and even in number, so that the cores finish together."""
    if len(items) <= largest // 4:
        return batches(items, largest)
    count = 2 * math.ceil(len(items) / largest / 2)
    ends = (len(items) * n // count for n in range(count + 1))
    return [items[start:end] for start, end in itertools.pairwise(ends)]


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


def _serve(pipe: Pipe, lifeline: Pipe, scratch: str) -> None:
    # Ctrl-C reaches the whole process group, but what to do about it is for the parent to say.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    tempfile.tempdir = scratch
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the other cores have their own workers
    threading.Thread(target=_leave_with_parent, args=(lifeline, scratch), daemon=True).start()
    with suppress(EOFError, OSError):
        while pipe.poll(None):
            try:
                function, task = pipe.recv()
                pipe.send((function(task), None))
            except Exception as error:
                _send_error(pipe, error)
    _leave(scratch)


def _send_error(pipe: Pipe, error: Exception) -> None:
    trace = "".join(traceback.format_exception(error))
    error.add_note(f"In a worker process:\n{trace}")
    try:
        pickle.loads(pickle.dumps(error))
    except Exception:
        error = RuntimeError(trace)
    pipe.send((None, error))


def _leave_with_parent(lifeline: Pipe, scratch: str) -> None:
    with suppress(EOFError, OSError):
        lifeline.recv()
    _leave(scratch)


def _leave(scratch: str) -> NoReturn:
    _programs_lock.acquire()  # never released, so the task can neither go on nor start another
    for program in _programs:
        program.kill()
        program.wait()
    shutil.rmtree(scratch, ignore_errors=True)
    os._exit(0)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A worker inherits the mask, and so prints no traceback if Ctrl-C comes while it starts."""
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # starting it would lift the mask
    previous = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, previous)


def _cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return min(os.cpu_count() or 1, 60)  # Windows can wait on at most 63 pipes
