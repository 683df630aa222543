"""What runs inside a worker process."""

import copyreg
import gc
import os
import pickle
import shutil
import signal
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import fields
from operator import attrgetter
from typing import Any

from examgen.processes.programs import stop_for_good
from examgen.processes.tuning import OBJECTS_BETWEEN_COLLECTIONS
from examgen.records.record import GivenValue, Key, Variant
from examgen.records.results import Answer, MarkedPart


def _as_fields(kind: type) -> Callable[[Any], Any]:
    values = attrgetter(*(field.name for field in fields(kind)))
    return lambda item: (kind, values(item))


# A frozen dataclass's own way of pickling takes three times as long.
REDUCERS = {kind: _as_fields(kind) for kind in (GivenValue, Key, Variant, Answer, MarkedPart)}


def prepare(lifeline: Any, scratch: str) -> None:
    # Ctrl-C reaches the whole process group, but what to do about it is for the parent to say.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tempfile.tempdir = scratch
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    threading.Thread(target=_leave_with_parent, args=(lifeline, scratch), daemon=True).start()


def result_file(function: Callable[[Any], object], task: object) -> str:
    """Results go by file: loky would wait for ever on one that a killed worker had half sent."""
    result = function(task)
    with tempfile.NamedTemporaryFile(delete=False) as file:
        pickler = pickle.Pickler(file)
        pickler.dispatch_table = copyreg.dispatch_table | REDUCERS
        pickler.dump(result)
    return file.name


def _leave_with_parent(lifeline: Any, scratch: str) -> None:
    """Nothing is ever sent on the lifeline. It closes when the parent is done, or is killed."""
    with suppress(EOFError, OSError):
        lifeline.recv()
    stop_for_good()
    shutil.rmtree(scratch, ignore_errors=True)
    os._exit(0)
