"""Settings for the processes that are wholly ours: the command line and its workers."""

import atexit
import gc
import os

# A class is millions of small objects with few cycles. At Python's default of 700, looking for
# cycles takes a tenth of the time.
OBJECTS_BETWEEN_COLLECTIONS = 50_000
# The other cores have their own workers, and idle threads of numpy's spin.
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1"}


def tune_command() -> None:
    """Before the libraries are imported."""
    for name, value in ONE_THREAD.items():
        os.environ.setdefault(name, value)
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # or Python searches everything for cycles as it leaves
