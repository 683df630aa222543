"""Time generating and grading the demo exam, against one run of TeX for each document.

Prints a Markdown table. Needs Linux or macOS. The method is described in docs/performance.md.
"""

import argparse
import csv
import os
import platform
import shlex
import shutil
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from importlib.resources import files
from itertools import cycle
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory, TemporaryFile

from examgen.tex import find_engine

CORES = 2
SAMPLE = 12  # students in the baseline
STARTS = 9  # timings of `--help`
EXAMGEN = (sys.executable, "-m", "examgen")
STARTER = Path(str(files("examgen") / "starter"))
# An installed program runs from compiled bytecode.
ENVIRONMENT = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}

Row = tuple[str, str, str, str]  # figure, measured, target, met


@dataclass(frozen=True)
class Cost:
    """Of a process and all its children."""

    wall: float
    cpu: float
    megabytes: float  # the peak of the largest of them


@dataclass(frozen=True)
class Sitting:
    students: int
    generating: Cost
    tex: float  # seconds of CPU
    grading: Cost
    imperfect: int  # students who lost marks
    largest_paper: int  # bytes


def measure(
    *command: object, folder: Path | None = None, environment: Mapping[str, str] = ENVIRONMENT
) -> Cost:
    words = [str(word) for word in command]
    with TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(words, cwd=folder, env=environment, stdout=output, stderr=output)
        _, status, used = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            output.seek(0)
            sys.exit(f"{shlex.join(words)} failed:\n{output.read().decode(errors='replace')}")
    peak = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Cost(wall, used.ru_utime + used.ru_stime, peak / 1e6)


class TimedTex:
    """A stand-in for the engine, which runs it and notes the CPU time that it used."""

    def __init__(self, folder: Path) -> None:
        engine = find_engine()
        self.path, self._log = folder / engine.name, folder / "times"
        real, log = shlex.quote(str(engine.path)), shlex.quote(str(self._log))
        self.path.write_text(f'#!/bin/sh\n{real} "$@"\nstatus=$?\ntimes >> {log}\nexit $status\n')
        self.path.chmod(0o755)

    def seconds(self) -> float:
        times = (word.rstrip("s").partition("m") for word in self._log.read_text().split())
        return sum(60 * int(minutes) + float(rest.replace(",", ".")) for minutes, _, rest in times)


def generate(folder: Path, students: int, *flags: object) -> Cost:
    with (STARTER / "invented_class.csv").open(encoding="utf-8-sig") as file:
        names = cycle([row["name"] for row in csv.DictReader(file)])
    roster = folder / "invented_roster.csv"
    lines = (f"{100_000 + n},{next(names)}\n" for n in range(students))
    roster.write_text("student_id,name\n" + "".join(lines), encoding="utf-8")
    places = (STARTER / "demo.toml", "--roster", roster, "--out", folder / "exam")
    return measure(*EXAMGEN, "generate", *places, "--jobs", CORES, *flags)


def one_by_one(sources: Sequence[Path]) -> float:
    """The baseline's wall time: one pass of TeX for each file, and nothing else."""
    engine = find_engine()
    return sum(
        measure(*engine.command(tex.name), folder=tex.parent, environment=engine.environment()).wall
        for tex in sources
    )


def hand_in(exam: Path, answers: Path) -> None:
    from examgen.workflow.folder import Folder
    from examgen.workflow.simulate import simulated_class

    record, setup = Folder(exam).load()
    answers.mkdir()
    for name, content in simulated_class(setup, record.papers).items():
        (answers / name).write_bytes(content)


def grade(folder: Path) -> Cost:
    exam, answers = folder / "exam", folder / "answers"
    # In a process of its own, since a child starts with its parent's peak of memory.
    with ProcessPoolExecutor(1) as pool:
        pool.submit(hand_in, exam, answers).result()
    return measure(*EXAMGEN, "grade", exam, answers, "--no-pdf", "--jobs", CORES)


def sit(folder: Path, students: int) -> Sitting:
    say(f"Generating and grading {students:,} students")
    folder.mkdir()
    exam, tex = folder / "exam", TimedTex(folder)
    generating = generate(folder, students, "--tex", tex.path)
    sizes = [paper.stat().st_size for paper in exam.glob("handout/papers/*.pdf")]
    if not len(sizes) == len(list(exam.glob("private/solutions/*.pdf"))) == students:
        sys.exit("Some papers or solutions were not made.")
    grading = grade(folder)
    with (exam / "results/marks.csv").open(encoding="utf-8-sig") as file:
        imperfect = sum(row["total"] not in ("", row["max"]) for row in csv.DictReader(file))
    sitting = Sitting(students, generating, tex.seconds(), grading, imperfect, max(sizes))
    shutil.rmtree(folder)
    return sitting


def shown(figure: str, measured: str) -> Row:
    return figure, measured, "", ""


def judged(figure: str, measured: str, target: str, met: bool) -> Row:
    return figure, measured, target, "yes" if met else "**no**"


def at_most(figure: str, ratio: float, limit: float) -> Row:
    return judged(figure, f"{ratio:.2f}", f"at most {limit:g}", ratio <= limit)


def cost_rows(sitting: Sitting) -> list[Row]:
    n, made, graded = sitting.students, sitting.generating, sitting.grading
    peak, size = max(made.megabytes, graded.megabytes), sitting.largest_paper
    return [
        shown(f"Generate {n:,}: wall time", f"{made.wall:.1f} s"),
        shown(
            f"Generate {n:,}: CPU time", f"{made.cpu:.1f} s, {sitting.tex / made.cpu:.0%} in TeX"
        ),
        shown(
            f"Grade {n:,}, of whom {sitting.imperfect:,} lose marks",
            f"{graded.wall:.1f} s wall, {graded.cpu:.1f} s CPU",
        ),
        judged(
            f"Largest process, {n:,} students",
            f"{made.megabytes:.0f} MB to generate, {graded.megabytes:.0f} MB to grade",
            "at most 1,000 MB",
            peak <= 1000,
        ),
        judged(f"Largest paper of {n:,}", f"{size / 1000:.0f} KB", "under 200 KB", size < 200_000),
    ]


def class_rows(sitting: Sitting, baseline: float) -> list[Row]:
    made = sitting.generating
    speed = baseline * sitting.students / made.wall
    return [
        shown("Baseline: wall time a student", f"{1000 * baseline:.0f} ms"),
        *cost_rows(sitting),
        judged("Rate of generating ÷ the baseline's", f"{speed:.1f}", "at least 12", speed >= 12),
        at_most("CPU time of generating ÷ TeX's own", made.cpu / sitting.tex, 2),
        at_most("Wall time of grading ÷ generating", sitting.grading.wall / made.wall, 0.2),
    ]


def growth_rows(small: Sitting, large: Sitting) -> list[Row]:
    sizes = f"{large.students:,} ÷ {small.students:,}"
    return [
        *cost_rows(large),
        at_most(
            f"Wall time to generate {sizes}", large.generating.wall / small.generating.wall, 11
        ),
        at_most(f"Wall time to grade {sizes}", large.grading.wall / small.grading.wall, 11),
    ]


def help_rows() -> list[Row]:
    commands = ((*EXAMGEN, "--help"), (sys.executable, "-c", "import numpy"))
    rounds = [[measure(*command).wall for command in commands] for _ in range(STARTS)]
    ours, numpy = map(median, zip(*rounds, strict=True))
    return [
        shown("`examgen --help`; `import numpy`", f"{1000 * ours:.0f} ms; {1000 * numpy:.0f} ms"),
        at_most("Wall time of the first ÷ the second", ours / numpy, 2),
    ]


def machine() -> str:
    processor, info = platform.processor() or platform.machine(), Path("/proc/cpuinfo")
    for line in info.read_text().splitlines() if info.exists() else ():
        if line.startswith("model name"):
            processor = line.partition(":")[2].strip()
    tex = subprocess.check_output([find_engine().path, "--version"], text=True).splitlines()[0]
    cores = min(CORES, os.cpu_count() or 1)
    return (
        f"{cores} cores of {processor}, {platform.system()}, "
        f"Python {platform.python_version()}, {tex}."
    )


def say(stage: str) -> None:
    print(f"{stage}...", file=sys.stderr)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=500, metavar="N", help="default: 500")
    parser.add_argument("--quick", action="store_true", help="leave out the class of 10 times N")
    options = parser.parse_args()
    if options.students < SAMPLE:
        parser.error(f"--students must be at least {SAMPLE}")
    if sys.platform == "linux":
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:CORES])
    with TemporaryDirectory(prefix="examgen-benchmark-") as name:
        scratch = Path(name)
        say("Timing the baseline")
        generate(scratch, SAMPLE, "--keep-tex")
        grade(scratch)  # so that neither timed command compiles bytecode or indexes fonts
        sources = sorted(scratch.glob("exam/**/*.tex"), key=lambda tex: tex.name)
        # Half before and half after, in case the machine's speed drifts.
        baseline = one_by_one(sources[:SAMPLE])
        small = sit(scratch / "small", options.students)
        baseline += one_by_one(sources[SAMPLE:])
        rows = class_rows(small, baseline / SAMPLE)
        if not options.quick:
            rows += growth_rows(small, sit(scratch / "large", 10 * options.students))
    for row in [("Figure", "Measured", "Target", "Met"), ("---",) * 4, *rows, *help_rows()]:
        print(f"| {' | '.join(row)} |")
    print(f"\n{machine()}")


if __name__ == "__main__":
    main()
