"""Time generating and grading the demo exam, beside an earlier commit of examgen.

Prints Markdown tables. Needs Linux or macOS, and git. The method is in docs/performance.md.
"""

import argparse
import os
import platform
import shlex
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory, TemporaryFile

CORES = 2
ROOT = Path(__file__).resolve().parent.parent
DEMO = "examgen/starter/demo.toml"


@dataclass(frozen=True)
class Cost:
    """Of a process and all its children."""

    wall: float
    cpu: float
    megabytes: float  # the peak of the largest of them

    def __str__(self) -> str:
        return f"{self.wall:.1f} s, {self.cpu:.1f} s of CPU, {self.megabytes:.0f} MB"


def examgen(code: Path, *arguments: object) -> Cost:
    """Run the examgen that lies in `code`, from compiled bytecode as an installed one would."""
    words = [sys.executable, "-m", "examgen", *map(str, arguments), "--jobs", str(CORES)]
    environment = os.environ | {"PYTHONPATH": str(code), "PYTHONDONTWRITEBYTECODE": ""}
    with TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(words, cwd=code, env=environment, stdout=output, stderr=output)
        _, status, used = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            output.seek(0)
            sys.exit(f"{shlex.join(words)} failed:\n{output.read().decode(errors='replace')}")
    peak = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Cost(wall, used.ru_utime + used.ru_stime, peak / 1e6)


def generate(code: Path, folder: Path, students: int) -> Cost:
    shutil.rmtree(folder, ignore_errors=True)
    cost = examgen(code, "generate", DEMO, "--count", students, "--seed", 1, "--out", folder)
    made = [
        len([*folder.glob(f"{kind}/*.pdf")]) for kind in ("handout/papers", "private/solutions")
    ]
    if made != [students, students]:
        sys.exit("Some papers or solutions were not made.")
    return cost


def hand_in(folder: Path) -> None:
    from examgen.workflow.folder import Folder
    from examgen.workflow.simulate import simulated_class

    record, setup = Folder(folder).load()
    (folder / "answers").mkdir()
    for name, content in simulated_class(setup, record.papers).items():
        (folder / "answers" / name).write_bytes(content)


def with_answers(folder: Path) -> Path:
    # In a process of its own, since a child starts with its parent's peak of memory.
    with ProcessPoolExecutor(1) as pool:
        pool.submit(hand_in, folder).result()
    return folder


def grade(code: Path, folder: Path) -> Cost:
    """On a copy, so that every run finds the folder as `generate` left it."""
    with TemporaryDirectory(dir=folder.parent) as name:
        copy = shutil.copytree(folder, Path(name) / "exam", ignore=shutil.ignore_patterns("*.pdf"))
        return examgen(code, "grade", copy, folder / "answers", "--no-pdf")


def in_turn(step: Callable[[Path], Cost], codes: Sequence[Path], rounds: int) -> list[Cost]:
    """The median cost of each, taken in turn in case the machine's speed drifts."""
    costs = [[step(code) for code in codes] for _ in range(rounds)]
    return [
        Cost(*(median(getattr(cost, field) for cost in own) for field in vars(own[0])))
        for own in zip(*costs, strict=True)
    ]


def checked_out(commit: str, folder: Path) -> Path:
    folder.mkdir()
    archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
    return folder


def machine() -> str:
    processor, info = platform.processor() or platform.machine(), Path("/proc/cpuinfo")
    for line in info.read_text().splitlines() if info.exists() else ():
        if line.startswith("model name"):
            processor = line.partition(":")[2].strip()
    cores = min(CORES, os.cpu_count() or 1)
    return f"{cores} cores of {processor}, {platform.system()}, Python {platform.python_version()}."


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=500, metavar="N", help="default: 500")
    parser.add_argument("--against", default="732651e", metavar="COMMIT", help="default: 0.1.0")
    parser.add_argument("--rounds", type=int, default=3, metavar="N", help="default: 3")
    parser.add_argument("--quick", action="store_true", help="leave out the class of 10 times N")
    options = parser.parse_args()
    if sys.platform == "linux":
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:CORES])
    count = options.students
    with TemporaryDirectory(prefix="examgen-benchmark-") as name:
        scratch = Path(name)
        codes, folder = [ROOT, checked_out(options.against, scratch / "earlier")], scratch / "exam"
        for code in codes:  # so that no timed command compiles bytecode or indexes fonts
            generate(code, folder, 20)
            grade(code, with_answers(folder))
        made = in_turn(lambda code: generate(code, folder, count), codes, options.rounds)
        with_answers(folder)  # which the earlier commit made last, and so both can grade
        graded = in_turn(lambda code: grade(code, folder), codes, options.rounds)
        print(f"| {count:,} students | Now | {options.against} | Ratio of CPU |\n|---|---|---|---|")
        for step, (now, earlier) in (("Generate", made), ("Grade", graded)):
            print(f"| {step} | {now} | {earlier} | {now.cpu / earlier.cpu:.2f} |", flush=True)
        if not options.quick:
            large = generate(ROOT, folder, 10 * count), grade(ROOT, with_answers(folder))
            print(f"\n| {10 * count:,} students | Now | Times that of {count:,} |\n|---|---|---|")
            for step, cost, small in zip(("Generate", "Grade"), large, (made, graded), strict=True):
                print(f"| {step} | {cost} | {cost.wall / small[0].wall:.1f} |")
    print(f"\n{machine()}")


if __name__ == "__main__":
    main()
