"""Make the newest format's fixture: `python -m tests.formats.make`. Only until it is released."""

import csv
import json
import os
import shutil
import tomllib
from pathlib import Path

import examgen
from examgen.adjusting.decisions import Owner
from examgen.authoring.bank import Bank
from examgen.records.record_file import FORMAT
from examgen.workflow.grading.open_exam import open_exam

EXAM = """title = "Format 2"
course = "An invented class"
seed = "format 2"
bank = "questions"
due = 2026-10-09T17:00:00+01:00

[marking]
late = "1 mark per day"

[[question]]
template = "warming"

[[question]]
template = "written"
marks = 4
"""
QUESTION = """title = "Warming"
text = "A bar is warmed from {T1} to {T2}."
marks = 2
ask = ["dT"]

[givens]
T1 = "20 degC"
T2 = { from = 40, to = 90, step = 5, unit = "degC" }

[[step]]
name = "dT"
description = "Rise in temperature"
formula = "T2 - T1"
unit = "degC"
"""
FILES = {
    "questions/warming.toml": QUESTION,
    "roster.csv": "student_id,name,email\n001,Ada Invented,\n002,Ben Invented,\n003,Cy Invented,\n",
    "hand.csv": "student_id,Q2\n001,4\n002,3\n",
    "folder/overrides.csv": "student_id,question,part,marks,comment\n003,2,,4,\n003,total,,-0.5,\n",
    "folder/extensions.csv": "student_id,due\n001,2026-10-12\n",
}
TIMES = {"001": "2026-10-11 09:00", "002": "2026-10-11 09:00", "003": "2026-10-09 09:00"}
KEPT = ("record.json", "grading.json", "bank", "submissions", "exam_file.txt")


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def new_templates():
    exams = [tomllib.loads(path.read_text()) for path in Path("..").glob("*/exam.toml")]
    held = {question.get("template") for exam in exams for question in exam["question"]}
    return sorted({template.name for template in Bank().templates()} - held)


def hand_in(key):
    """All have the right answers, but Ada's first is unreadable and Cy mistypes his id."""
    key = key[key["value"] != ""]
    rows = [
        [TIMES[student], student.replace("003", "OO9"), question, part, value]
        for student, question, part, value in key.iloc[:, :4].itertuples(index=False)
    ]
    write("folder/corrections.csv", f"student_id,question,part,answer\n001,1,dT,{rows[0][4]}\n")
    rows[0][4] = "see my script"
    with Path("answers.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(
            [["Timestamp", "student_id", "question", "part", "answer"], *rows]
        )


def main():
    home = Path(__file__).parent / str(FORMAT)
    shutil.rmtree(home, ignore_errors=True)
    home.mkdir()
    os.chdir(home)
    questions = "".join(f'\n[[question]]\ntemplate = "{name}"\n' for name in new_templates())
    for name, text in (FILES | {"exam.toml": EXAM + questions}).items():
        write(name, text)
    hand_in(examgen.generate("exam.toml", roster="roster.csv", out="folder", pdf=False).key)
    examgen.grade("folder", "answers.csv", marks="hand.csv", exam="exam.toml", pdf=False)
    exam = open_exam("folder")
    exam.decide(*(Owner(i.file, i.row, "003") for i in exam.review if i.kind == "unmatched"))
    examgen.grade("folder", pdf=False)
    Path("expected").mkdir()
    for name in ("marks.csv", "parts.csv"):
        shutil.copy(f"folder/results/{name}", "expected")
    for path in [*Path("folder").iterdir(), *Path("folder/private").iterdir()]:
        if path.name not in ("private", *KEPT) and not path.match("folder/*.csv"):
            shutil.rmtree(path) if path.is_dir() else path.unlink()
    # No path of the machine that made it is stored.
    write("folder/private/exam_file.txt", "../exam.toml")
    kept = Path("folder/private/grading.json")
    kept.write_text(kept.read_text().replace(json.dumps(f"{home.resolve()}/")[1:-1], ""))


if __name__ == "__main__":
    main()
