"""Mark simulated scans of real handwriting with `examgen grade`, and compare with what was written.

    python benchmarks/scanning.py unipen_glyphs.json.gz --students 120

Prints a Markdown table. The method is described in docs/hall_accuracy.md.
"""

import argparse
import csv
import json
import resource
import subprocess
import sys
import time
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import cv2
import numpy as np
import psutil

sys.path.insert(0, str(Path(__file__).parent.parent))

import examgen
from examgen.processes.workers import Workers, batches
from examgen.scanning.handwriting import STRIKES, Hand, blank_pages
from examgen.scanning.layout import SIZES
from examgen.workflow.folder import Folder
from examgen.workflow.grading.open_exam import open_exam
from tests.scanning import devices, writers

EXAM = 'title = "Benchmark"\nseed = "hall"\nsitting = "hall"\nhall.working = "booklet"\n'
TEMPLATES = ("stepped_bar", "truss", "thermal", "beam")
# What becomes of a box. Of the plain answers, a quarter are wrong.
BOXES = {"right": 63, "sign": 7, "power": 7, "other": 7, "struck": 7, "pencil": 4, "empty": 5}
DEVICES = ("scan",) * 7 + ("black and white", "photograph", "photograph")
STUDENTS_A_FILE = 60


def number(kind, key, random):
    value = key.number
    if kind == "sign":
        value = -value
    elif kind == "power":
        value *= 10.0 ** random.choice([-3, -1, 1, 3])
    elif kind == "other":  # half of them only just outside the tolerance
        near = random.random() < 0.5
        value *= (
            random.uniform(1.02, 1.1) ** random.choice([-1, 1]) if near else random.uniform(0.2, 3)
        )
    return f"{value:.4g}"


def fill_in(folder, handwriting, tuning, scans, numbered):
    """Writes and scans some papers. Returns what each box holds, and whose each page is."""
    cv2.setNumThreads(1)
    people, boxes, owners = writers.unipen(handwriting, tuning), {}, {}
    files = {device: scans / f"{device} {numbered[0][0]}" for device in DEVICES}
    made = {device: [] for device in DEVICES}
    for n, paper in numbered:
        random, student = np.random.default_rng([n, tuning]), paper.student.id
        size, pen, grey = random.uniform((4, 0.25, 20), (6.5, 0.55, 110))
        hand = Hand(random, people[n % len(people)], size, pen, int(grey), random.normal(0, 0.05))
        keys = {(v.number, key.part): key for v in paper.variants for key in v.keys}
        point, device = random.choice([".", ","], p=[0.7, 0.3]), random.choice(DEVICES)
        for page, picture in blank_pages(folder.pdf("paper", paper.stem), paper, SIZES["a4"]):
            for row in page.answers:
                kind = random.choice(list(BOXES), p=np.array(list(BOXES.values())) / 100)
                text = number(kind, key := keys[row.part], random)
                right = abs(float(text) - key.number) <= key.tolerance
                kind = "right" if right and kind in ("sign", "power", "other") else kind
                if kind != "empty":
                    pencil = replace(hand, pen=0.3, grey=int(random.uniform(170, 220)))
                    (pencil if kind == "pencil" else hand).write(
                        picture, row, text.replace(".", point)
                    )
                if kind == "struck":  # a right answer, with nothing in the spare box: the hardest
                    hand.strike(picture, row, text, random.choice(STRIKES))
                boxes[student, *row.part] = str(kind), str(device)
            if device == "photograph":
                file, place = scans / f"{paper.stem} {page.number}.jpg", 1
                file.write_bytes(devices.photographed(picture, random))
            else:
                made[device].append(devices.scanned(picture, random, device != "scan"))
                file, place = files[device], len(made[device])
            owners[file.stem, place] = student, page.number, str(device)
    for device, write, suffix in (
        ("scan", devices.write_pdf, ".pdf"),
        ("black and white", devices.write_tiff, ".tif"),
    ):
        if made[device]:
            write(files[device].with_suffix(suffix), made[device])
    return boxes, owners


def measured(*command):
    """Seconds of wall time and of CPU, and the peak in MB of all its processes together."""

    def cpu():
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    start, before, peak = time.perf_counter(), cpu(), 0
    process = subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            family = [parent := psutil.Process(process.pid), *parent.children(recursive=True)]
            peak = max(peak, sum(each.memory_info().rss for each in family))
        time.sleep(0.1)
    if process.returncode:
        sys.exit("grade failed")
    return time.perf_counter() - start, cpu() - before, peak / 1e6


def figures(folder, boxes, owners):
    with (folder.results / "parts.csv").open(encoding="utf-8-sig") as file:
        got = {
            (r["student_id"], int(r["question"]), r["part"]): r["status"]
            for r in csv.DictReader(file)
        }
    outcomes = Counter((kind, got.get(box, "pending"), by) for box, (kind, by) in boxes.items())

    def count(kinds=BOXES, status=None, by=None):
        return sum(
            n
            for (kind, has, device), n in outcomes.items()
            if kind in kinds and status in (None, has) and by in (None, device)
        )

    yield "Right answers credited with no person", count(["right"], "correct"), count(["right"])
    for by in dict.fromkeys(DEVICES):
        yield (
            f"Of those, by {by}",
            count(["right"], "correct", by),
            count(["right"], by=by),
        )
    deserved = count(["right", "pencil"], "correct") + count(["empty"], "blank")
    yield "Boxes with a wrong mark", count() - count(status="pending") - deserved, count()
    slips = ["sign", "power"]
    yield "Sign and power-of-ten errors credited", count(slips, "correct"), count(slips)
    yield "Struck-through answers sent to a person", count(["struck"], "pending"), count(["struck"])
    yield "Faint pencil taken for a blank", count(["pencil"], "blank"), count(["pencil"])
    yield (
        "Empty boxes on a scan known for empty",
        count(["empty"], "blank", "scan"),
        count(["empty"], by="scan"),
    )
    yield "Boxes sent to a person", count(status="pending"), count()
    read = {
        (Path(sheet.scan.file).stem, sheet.scan.page.number): (student, number)
        for student, own in open_exam(folder.root).scanned.sheets.items()
        for number, sheets in own.items()
        for sheet in sheets
    }
    for name, photographs in (("Scanned pages", False), ("Photographs", True)):
        pages = [page for page, (*_, by) in owners.items() if (by == "photograph") == photographs]
        yield f"{name} aligned", sum(page in read for page in pages), len(pages)
    yield "Pages given to the wrong paper", sum(owners[p][:2] != read[p] for p in read), len(owners)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("handwriting", type=Path, help="glyphs, as docs/hall_accuracy.md describes")
    parser.add_argument("--students", type=int, default=120)
    parser.add_argument("--questions", type=int, default=4, help="two fit on one answer page")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--tuning", action="store_true", help="the writers kept for development")
    parser.add_argument("--keep", type=Path, help="a new folder in which to leave the files")
    options = parser.parse_args()
    with TemporaryDirectory() as scratch:
        home = options.keep or Path(scratch)
        (scans := home / "scans").mkdir(parents=True)
        questions = [f'[[question]]\ntemplate = "{name}"\n' for name in TEMPLATES]
        (home / "exam.toml").write_text(EXAM + "".join(questions[: options.questions]))
        roster = ["student_id,name", *(f"{n},Invented" for n in range(1, options.students + 1))]
        (home / "roster.csv").write_text("\n".join(roster))
        folder = Folder(home / "out")
        made = examgen.generate(
            home / "exam.toml", roster=home / "roster.csv", out=folder.root, jobs=options.jobs
        )
        boxes, owners = {}, {}
        with Workers(options.jobs) as workers:
            task = partial(fill_in, folder, options.handwriting, options.tuning, scans)
            for some, whose in workers.map(
                task, batches(list(enumerate(made.papers)), STUDENTS_A_FILE)
            ):
                boxes |= some
                owners |= whose
        (home / "written.json").write_text(
            json.dumps([[*box, *held] for box, held in boxes.items()])
        )
        command = sys.executable, "-m", "examgen", "grade", folder.root, scans
        wall, cpu, megabytes = measured(*command, "--jobs", options.jobs)
        people = min(options.students, len(writers.unipen(options.handwriting, options.tuning)))
        print(f"{options.students} students, {people} writers, {len(owners)} pages\n")
        print("| Figure | Count | Of | % |\n|---|--:|--:|--:|")
        for name, some, every in figures(folder, boxes, owners):
            print(f"| {name} | {some:,} | {every:,} | {100 * some / max(every, 1):.2f} |")
        print(f"\n{wall:.0f} s, {cpu:.0f} s of CPU, and {megabytes:.0f} MB at most.")


if __name__ == "__main__":
    main()
