"""Time the lecturer's page for a large class. Prints a Markdown table; see docs/performance.md."""

import argparse
import html
import re
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

import psutil

import examgen
from examgen.workflow.editing.drafts import version_of
from examgen.workflow.folder import Folder
from examgen.workflow.simulate import simulated_class
from examgen.workflow.start import starter_file

REPEATS, TARGET = 5, 0.5  # seconds
STRAYS = 2 * REPEATS  # sheets with an unknown id, and as many with an unreadable answer


def prepare(root: Path, students: int) -> None:
    """The demo's six questions and a written one, which nobody has been marked for."""
    exam, out = root / "exam.toml", root / "out"
    exam.write_bytes(starter_file("demo.toml") + b'\n[[question]]\ntemplate = "written"\n')
    examgen.generate(exam, count=students, out=out, pdf=False)
    record, setup = Folder(out).load()
    (answers := root / "answers").mkdir()
    for name, content in simulated_class(setup, record.papers[STRAYS:]).items():
        (answers / name).write_bytes(content)
    for n, paper in enumerate(record.papers[:STRAYS]):
        part = paper.variants[0].keys[0].part
        (answers / f"stray-{chr(97 + n)}.csv").write_text(f"student_id,Q1.{part}\nx{n},1 or 2?\n")
    examgen.grade(out, answers, pdf=False)


class Page:
    def __init__(self, process: psutil.Process, address: str) -> None:
        self.process, self.text = process, ""
        self.origin, _, self.token = address.partition("/?")
        self.open = build_opener(ProxyHandler({})).open

    def cost(self, path: str, form: dict[str, str] | None = None) -> tuple[float, float]:
        """Wall time and the server's CPU time, to the end of the page that a form leads to."""
        own = "" if "token=" in path else f"{'&' if '?' in path else '?'}exam=out&{self.token}"
        body = None if form is None else urlencode(form).encode()
        cpu, start = sum(self.process.cpu_times()[:2]), time.perf_counter()
        self.text = self.open(self.origin + path + own, body).read().decode()
        return time.perf_counter() - start, sum(self.process.cpu_times()[:2]) - cpu

    def decide(self, heading: str, form: dict[str, str]) -> tuple[float, float]:
        self.cost("/review")
        self.cost(html.unescape(re.findall(f'href="([^"]*)"[^>]*><span>{heading}', self.text)[0]))
        action = re.findall(r'class="card task".*? action="([^"]*)"', self.text)[0]
        return self.cost(html.unescape(action), form)


def measure(page: Page, root: Path) -> None:
    start = time.perf_counter()
    page.cost("/review")
    while "data-watch" in page.text:
        time.sleep(0.2)
        page.cost("/review")
    print(f"Opening the exam, behind a progress bar: {time.perf_counter() - start:.1f} s\n")
    page.cost("/questions")

    def change(n: int) -> tuple[float, float]:
        form = {"version": version_of(root / "exam.toml"), "question.2.givens.dT": str(40 + n)}
        return page.cost("/compose?q=3", form)

    pages = {
        "Exams": "/", "Gallery": "/questions", "Compose": "/compose?q=3", "Issue": "/issue",
        "Collect": "/collect", "Review": "/review", "Key in": "/key-in?code=S020",
        "Results": "/results", "A student's script": "/student?id=S020",
        "Change the marking": "/results/rules", "Export": "/exports",
    }  # fmt: skip
    steps = {name: lambda _, path=path: page.cost(path) for name, path in pages.items()} | {
        "Saving a range": change,
        "Its new sample": lambda n: change(n + 10) and page.cost("/compose/sample?q=3"),
        "Saying whose a file is": lambda n: page.decide("Files", {"text": f"S{n + 1:03}"}),
        "Correcting an answer": lambda _: page.decide("Unclear", {"text": "1"}),
        "Marking a written answer": lambda _: page.decide(
            "Question 7", {"action": "marks", "marks": "2"}
        ),
        "Undo": lambda _: page.cost("/review/undo", {}),
    }
    print(f"Load average: {psutil.getloadavg()[0]:.1f} on {psutil.cpu_count()} cores\n")
    print(f"| Page | Median | Slowest | Most CPU | Within {TARGET} s |\n|---|---|---|---|---|")
    for name, step in steps.items():
        walls, cpus = zip(*map(step, range(REPEATS)), strict=True)
        times = " | ".join(f"{1000 * t:.0f} ms" for t in (median(walls), max(walls), max(cpus)))
        print(f"| {name} | {times} | {'yes' if max(walls) <= TARGET else '**no**'} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=500)
    with TemporaryDirectory() as name:
        prepare(root := Path(name), parser.parse_args().students)
        command = [sys.executable, "-m", "examgen", "app", name, "--no-browser"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                measure(
                    Page(psutil.Process(server.pid), server.stdout.readline().split()[-1]), root
                )
            finally:
                server.terminate()


if __name__ == "__main__":
    main()
