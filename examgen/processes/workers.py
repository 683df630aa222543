"""Work on all cores, by loky, with no process that outlives the command."""

import gc
import itertools
import math
import multiprocessing
import os
import pickle
import re
import shutil
import signal
import sys
import tempfile
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from multiprocessing import resource_tracker
from operator import call
from pathlib import Path
from typing import Self, TypeVar

import loky
from loky.backend import resource_tracker as loky_tracker

from examgen.errors import ExamgenError
from examgen.processes import worker
from examgen.processes.tuning import OBJECTS_BETWEEN_COLLECTIONS, ONE_THREAD

Task = TypeVar("Task")
Result = TypeVar("Result")

_ENVIRONMENT = ONE_THREAD | {
    "LOKY_MAX_MEMORY_LEAK_SIZE": "1e12",  # or loky takes a loaded model for a leak, and warns
}


class Workers:
    """A pool of up to `jobs` processes (default: one a core), started when first needed."""

    def __init__(self, jobs: int | None = None) -> None:
        self.jobs = max(1, jobs or loky.cpu_count())
        self._started = 0
        self._stop = ExitStack()
        self._restore = ExitStack()

    def __enter__(self) -> Self:
        if threading.current_thread() is threading.main_thread():
            previous = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
            self._restore.callback(signal.signal, signal.SIGTERM, previous or signal.SIG_DFL)
        self._restore.callback(gc.set_threshold, *gc.get_threshold())
        gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
        return self

    def __exit__(self, *exception: object) -> None:
        with self._restore:
            self._stop.close()

    def map(
        self,
        function: Callable[[Task], Result],
        tasks: Iterable[Task],
        meanwhile: Callable[[], None] | None = None,
    ) -> Iterator[Result]:
        """Results in task order. `function`, the tasks and the results must be picklable.

        `meanwhile` is called in this process before the first result, once the workers are busy.
        """
        tasks = list(tasks)
        if self.jobs == 1 or len(tasks) <= 1:
            if meanwhile:
                meanwhile()
            yield from map(function, tasks)
            return
        self._start(min(self.jobs, len(tasks)))
        try:
            sent = deque(self._pool.submit(worker.result_file, function, task) for task in tasks)
            if meanwhile:
                meanwhile()
            while sent:
                file = Path(sent.popleft().result())
                result = pickle.loads(file.read_bytes())
                file.unlink()
                yield result
        except loky.process_executor.TerminatedWorkerError as error:
            status = "".join(re.findall(r"(?:EXIT|SIG\w+)\((-?\d+)\)", str(error))[:1])
            raise ExamgenError(
                f"A worker process stopped unexpectedly (status {status or 'unknown'}), perhaps "
                "for lack of memory. Run the command again, with --jobs 1 if it happens twice."
            ) from None

    def warm_up(self, function: Callable[[], object]) -> None:
        """Start the workers on `function` now, for work that is about to come."""
        if self.jobs > 1:
            self._start(self.jobs)
            for _ in range(self.jobs):
                self._pool.submit(worker.result_file, call, function)

    def stop(self) -> None:
        """Give back the workers' memory. Further work starts new ones."""
        self._stop.close()
        self._started = 0

    def _start(self, count: int) -> None:
        if count <= self._started:
            return
        self._stop.close()
        scratch = tempfile.mkdtemp(prefix="examgen-")
        self._stop.callback(shutil.rmtree, scratch, ignore_errors=True)
        theirs, lifeline = multiprocessing.Pipe(duplex=False)
        with _interrupts_held():
            self._pool = loky.ProcessPoolExecutor(
                count,
                job_reducers=worker.REDUCERS,
                initializer=worker.prepare,
                initargs=(theirs, scratch),
                env=_ENVIRONMENT,
            )
            self._stop.callback(self._pool.shutdown)
            self._stop.enter_context(theirs)
            self._stop.enter_context(lifeline)
            self._pool.submit(int)  # loky starts its processes with the first task
        self._started = count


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
def _interrupts_held() -> Iterator[None]:
    """A worker inherits the mask, and so prints no traceback if Ctrl-C comes while it starts."""
    if sys.platform == "win32":
        yield
        return
    _start_trackers()  # starting them later would lift the mask
    previous = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, previous)


def _start_trackers() -> None:
    """They free loky's semaphores after a kill, and need not warn that they have done so."""
    previous = os.environ.get("PYTHONWARNINGS")
    os.environ["PYTHONWARNINGS"] = "ignore"
    try:
        resource_tracker.ensure_running()
        loky_tracker.ensure_running()
    finally:
        del os.environ["PYTHONWARNINGS"]
        if previous is not None:
            os.environ["PYTHONWARNINGS"] = previous
