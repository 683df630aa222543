"""The whole loop on an invented class."""

from pathlib import Path

from examgen.errors import InputError
from examgen.files.storage import write_file
from examgen.workflow import generate, grade
from examgen.workflow.folder import Folder
from examgen.workflow.outcome import Outcome, Progress, silently
from examgen.workflow.simulate import simulated_class
from examgen.workflow.start import starter_file


def demo(out: Path, progress: Progress = silently, tex: str | None = None) -> Outcome:
    folder, exam, roster = Folder(out), out / "demo.toml", out / "invented_class.csv"
    if folder.record.exists() and folder.load()[0].exam_file != exam.name:
        raise InputError(f"{out} holds an exam of your own. Name another folder with --out.")
    for path in (exam, roster):
        write_file(path, starter_file(path.name))
    made = generate.generate(generate.Request(exam, out, roster, tex=tex, force=True), progress)
    record, setup = folder.load()
    answers = out / "simulated_answers"
    for name, content in simulated_class(setup, record.papers).items():
        write_file(answers / name, content)
    graded = grade.grade(grade.Request(out, [answers], tex=tex), progress)
    stem = record.papers[1].stem
    lines = [
        "The students are invented, and their answers are simulated.",
        *made.lines,
        *graded.lines,
        "Open these first:",
        *(f"  {folder.pdf(kind, stem)}" for kind in ("paper", "solution", "feedback")),
        f"  {folder.results / 'report.html'}",
    ]
    return Outcome(lines, made.warnings + graded.warnings, made.failures + graded.failures)
