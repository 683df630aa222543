"""Long work in a thread, which the page watches and can cancel."""

import logging
import threading
from collections.abc import Callable

from examgen.errors import ExamgenError
from examgen.workflow.outcome import Progress


class _CancelledError(BaseException):
    """As Ctrl-C, it passes the library's own handlers."""


class Job:
    def __init__(self, title: str, work: Callable[[Progress], None], then: str, back: str) -> None:
        """`then` is the address to go to when it is done, and `back` the one if it is not."""
        self.title, self.stage, self.done, self.steps = title, "", 0, 0
        self.next, self.error = back, ""
        self.cancelled = False
        self._then = then
        self._thread = threading.Thread(target=self._run, args=(work,), daemon=True)
        self._thread.start()

    @property
    def running(self) -> bool:
        return self._thread.is_alive()

    def wait(self, seconds: float | None = None) -> None:
        self._thread.join(seconds)

    def _progress(self, stage: str, steps: int) -> Callable[[int], None]:
        self.stage, self.done, self.steps = stage, 0, steps
        self._advance(0)
        return self._advance

    def _advance(self, done: int) -> None:
        if self.cancelled:
            raise _CancelledError
        self.done += done

    def _run(self, work: Callable[[Progress], None]) -> None:
        try:
            work(self._progress)
            self.next = self._then
        except _CancelledError:
            self.error = "Cancelled. Nothing is lost: do it again to finish."
        except ExamgenError as error:
            self.error = str(error)
        except OSError as error:
            self.error = f"{error.filename or 'A file'}: {error.strerror}."
        except Exception:
            logging.getLogger(__name__).exception(self.title)
            self.error = FAULT


FAULT = "examgen has met a fault of its own. The details are in the window that started it."
