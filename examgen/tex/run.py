"""One run of TeX, and what its messages say."""

import re
import sys
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from io import BufferedReader
from pathlib import Path

from examgen.errors import ExamgenError
from examgen.files.storage import write_file
from examgen.processes.programs import running
from examgen.tex.engine import Engine

_JOB = "batch"
_START_SECONDS = 180  # a new installation may first build its font cache
_TICK = 0.25
_PAUSE = 0.02  # between readings: to wake for every message costs more than to read it
_LONGEST_LINE = 20_000
_KEPT_LINES = 12
_ERROR = re.compile(r"^(?:(?P<file>\S.*?\.\w{2,3}):(?P<line>\d+): |! ?)(?P<message>.+)")
_DISK_FULL = re.compile(r"No space left|fwrite\(\) failed|putc\(\) failed|[Qq]uota exceeded")


@dataclass(slots=True)
class Report:
    """Follows the @@ lines that the macros print. `document` is None outside any document."""

    document: int | None = None
    place: str = ""
    pages: dict[int, int] = field(default_factory=dict)
    overfull: list[tuple[int, str, str]] = field(default_factory=list)  # document, place, message
    error: list[str] = field(default_factory=list)  # the first error and its context
    last_line: str = ""
    unclosed: str = ""  # the start of an argument whose closing brace never came
    advances: int = 0
    hung: bool = False
    pdf: Path | None = None

    def follow(self, output: BufferedReader) -> None:
        with output:
            unfinished = b""
            while chunk := output.read1(1 << 16):
                *lines, unfinished = (unfinished[:_LONGEST_LINE] + chunk).split(b"\n")
                for line in lines:
                    self._read(line)
                time.sleep(_PAUSE if len(chunk) < 2048 else 0)
            self._read(unfinished)

    def _read(self, raw: bytes) -> None:
        if not (line := raw.decode("utf-8", "replace").rstrip()):
            return
        if self.last_line.startswith("Runaway") and not self.error:
            self.unclosed = line
        self.last_line = line
        if self.error or _ERROR.match(line):
            if len(self.error) < _KEPT_LINES:
                self.error.append(line)
        elif line.startswith("@@"):
            self._advance(*line[2:].partition(" ")[::2])
        elif line.startswith("Overfull") and self.document is not None:
            self.overfull.append((self.document, self.place, line))

    def _advance(self, word: str, rest: str) -> None:
        self.advances += 1
        if word == "document":
            self.document, self.place = int(rest), ""
        elif word == "pages" and self.document is not None:
            self.pages[self.document] = int(rest)
        elif word == "end":
            self.document = None
        else:
            self.place = f"{word} {rest}".strip()

    def fault(self, source: str) -> str:
        """What went wrong, with the line at fault."""
        if self.hung:
            return "TeX made no progress and was stopped. Look there for a macro that calls itself."
        if not (error := _ERROR.match(self.error[0]) if self.error else None):
            return f"TeX stopped early, after saying: {self.last_line}"
        if self.unclosed:
            return f"A brace is never closed. The line starts: {self.unclosed}"
        fault = error["message"].strip().rstrip(".") + "."
        if "Undefined control sequence" in fault and len(self.error) > 1:
            fault = "Undefined control sequence \\" + self.error[1].rpartition("\\")[2] + "."
        if error["line"] and error["file"].endswith(f"{_JOB}.tex"):
            line = source.split("\n")[int(error["line"]) - 1]
            fault += f" The line is: {line[:400]}{'...' if len(line) > 400 else ''}"
        return fault


def run_tex(engine: Engine, source: str, folder: Path, patience: float) -> Report:
    """Stops TeX if it spends more than `patience` seconds on one question."""
    write_file(folder / f"{_JOB}.tex", source.encode())
    report = Report()
    try:
        with running(engine.command(f"{_JOB}.tex"), folder, engine.environment()) as program:
            _limit_processor_time(program.pid)
            assert isinstance(program.stdout, BufferedReader)
            reader = threading.Thread(target=report.follow, args=(program.stdout,), daemon=True)
            reader.start()
            report.hung = not _finishes(reader, report, patience)
            status = None if report.hung else program.wait()
    except OSError as error:
        raise ExamgenError(f"Cannot run {engine.path}: {error.strerror}.") from error
    if status and any(map(_DISK_FULL.search, [*report.error, report.last_line])):
        raise ExamgenError(
            f"TeX cannot write in {folder.parent}: the disk is full. "
            "Free some space, then run the command again."
        )
    if status is not None and status < 0:
        raise ExamgenError(
            f"TeX was stopped from outside (signal {-status}), perhaps for lack of memory or disk "
            "space. Run the command again."
        )
    if status == 0 and (pdf := folder / f"{_JOB}.pdf").exists():
        report.pdf = pdf
    return report


def _finishes(reader: threading.Thread, report: Report, patience: float) -> bool:
    # Idle time is counted in ticks, so a laptop that slept does not look like a hang.
    seen, idle = 0, 0.0
    while reader.is_alive():
        reader.join(_TICK)
        seen, idle = report.advances, idle + _TICK if report.advances == seen else 0.0
        if idle > (_START_SECONDS if report.document is None else patience):
            return False
    return True


def _limit_processor_time(pid: int) -> None:
    # If we are killed outright, TeX dies at its next message. This ends one that loops in silence.
    if sys.platform == "linux":
        import resource

        with suppress(OSError, ValueError):
            resource.prlimit(pid, resource.RLIMIT_CPU, (900, 900))
