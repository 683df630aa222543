"""What the server holds between requests. All of it can be made again from the files."""

import gc
import re
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, TypeVar, cast

from flask import abort, current_app, g, redirect, request, url_for
from werkzeug import Response
from werkzeug.exceptions import HTTPException

from examgen.adjusting.decisions import Decision
from examgen.errors import InputError
from examgen.files.validation import read_tables
from examgen.records.results import ReviewItem
from examgen.web.jobs import Job
from examgen.workflow.editing.own_questions import Listed, listed_in
from examgen.workflow.grading.open_exam import OpenExam, open_exam
from examgen.workflow.grading.queue import Task, queue_of
from examgen.workflow.grading.standing import DECISIONS
from examgen.workflow.outcome import Outcome, Progress
from examgen.workflow.workspace import Entry, Workspace

T = TypeVar("T")
_SHORT_JOB = 0.3  # seconds, within which no progress bar is shown


@dataclass(frozen=True)
class Message:
    kind: Literal["done", "warning", "error"]
    text: str
    download: str = ""  # the address of a file that the browser is to save


@dataclass
class Marking:
    """The exam that is open, with its queue."""

    exam: OpenExam
    undo: list[tuple[str, list[Decision], str]] = field(default_factory=list)  # what, how, task
    _stamp: object = None
    _queue: tuple[list[Task], list[ReviewItem]] | None = None

    def __post_init__(self) -> None:
        self._stamp = self._decisions()

    @property
    def queue(self) -> tuple[list[Task], list[ReviewItem]]:
        self._queue = self._queue or queue_of(self.exam)
        return self._queue

    def refresh(self) -> None:
        if (now := self._decisions()) != self._stamp:
            self.exam.refresh()
            self._stamp, self._queue = now, None

    def decide(self, *decisions: Decision) -> list[Decision]:
        try:
            undo = self.exam.decide(*decisions)
        except InputError as error:  # the row that it names was never written
            reason = re.sub(r"^.*?\.csv, row \d+: ", "", str(error))
            raise InputError(reason[:1].upper() + reason[1:]) from None
        finally:
            self._queue = None
        self._stamp = self._decisions()
        return undo

    def _decisions(self) -> object:
        return stamp(*(self.exam.folder.root / name for name in DECISIONS))


def stamp(*paths: Path) -> tuple[tuple[int, int], ...]:
    """It changes when one of the files does."""
    stats = (path.stat() for path in paths if path.exists())
    return tuple((stat.st_mtime_ns, stat.st_size) for stat in stats)


class Desk:
    def __init__(self, root: Path) -> None:
        self.workspace = Workspace(root)
        self.lock = threading.RLock()  # the library is for one thread at a time
        self.job: Job | None = None
        self.messages: list[Message] = []
        self.marking: Marking | None = None
        self.edits: dict[Path, list[tuple[str, str]]] = {}  # the text before, and after
        self.kept: dict[str, object] = {}  # what a job leaves for the next page
        self._made: dict[object, tuple[object, object]] = {}

    def say(self, text: str, download: str = "") -> None:
        self.messages.append(Message("done", text, download))

    def report(self, outcome: Outcome) -> None:
        self.messages += [Message("error", text) for text in dict.fromkeys(outcome.failures)]
        self.messages += [Message("warning", text) for text in dict.fromkeys(outcome.warnings)]

    def start(
        self, title: str, work: Callable[[Progress], None], then: str, back: str = ""
    ) -> Response:
        self.job = Job(title, work, then, back or then)
        self.job.wait(_SHORT_JOB)
        return redirect(url_for("job.watch"), 303)

    def finish_job(self) -> None:
        if self.job and not self.job.running and self.job.error:
            kind: Literal["warning", "error"] = "warning" if self.job.cancelled else "error"
            self.messages.append(Message(kind, self.job.error))
            self.job.error = ""

    def title(self, entry: Entry) -> str:
        with suppress(InputError, KeyError):
            if entry.file:
                return str(read_tables(entry.file)["title"])
        return entry.name

    def opened(self, entry: Entry) -> Marking | None:
        now = self.marking
        if now and now.exam.folder == entry.folder and not now.exam.outdated:
            return now
        return None

    def open(self, entry: Entry, progress: Progress) -> Marking:
        self.marking = self.opened(entry) or Marking(
            open_exam(entry.folder.root, progress=progress)
        )
        self.marking.refresh()
        # Looking for cycles among a class's marks would stall one page in every few.
        gc.unfreeze()
        gc.collect()
        gc.freeze()
        return self.marking

    def remembered(self, about: object, files: Sequence[Path], make: Callable[[], T]) -> T:
        """Made again only when one of the files has changed."""
        now = stamp(*files)
        if about not in self._made or self._made[about][0] != now:
            self._made[about] = now, make()
        return cast("T", self._made[about][1])

    def listed(self, file: Path) -> list[Listed]:
        return self.remembered(file, [file, *file.glob("*.toml")], lambda: listed_in(file))


def desk() -> Desk:
    return cast("Desk", current_app.extensions["desk"])


def entry() -> Entry:
    """The exam that the request is about."""
    if not g.entry:
        abort(404)
    return cast("Entry", g.entry)


def marking() -> Marking:
    """If the exam is not open yet, the request ends here, and is made again once it is."""
    here, own = desk(), entry()
    if not own.issued:
        here.messages.append(Message("warning", "Make the papers first."))
        abort(redirect(url_for("issue.page"), 303))
    if found := here.opened(own):
        found.refresh()
        return found

    def work(progress: Progress) -> None:
        here.open(own, progress)

    again = request.full_path if request.method == "GET" else url_for("review.page")
    response = here.start("Opening the exam", work, again, url_for("home.page"))
    if here.job and request.method != "GET":
        here.job.wait()  # or what was typed would be lost
    if here.job and not here.job.running and (found := here.opened(own)):
        return found
    if request.method != "GET":
        here.messages.append(
            Message("warning", "That was not saved, as the exam could not be opened.")
        )
    raise HTTPException(response=response)
