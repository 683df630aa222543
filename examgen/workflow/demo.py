"""The whole loop on an invented class."""

from dataclasses import dataclass
from pathlib import Path

from examgen.errors import InputError
from examgen.files.storage import write_file
from examgen.marking.rules import MISREAD
from examgen.scanning.extra import require_scan_libraries
from examgen.workflow.folder import Folder
from examgen.workflow.generate import Generated, generate
from examgen.workflow.grade import grade
from examgen.workflow.grading.graded import Graded
from examgen.workflow.issuing.resits import REMEDY
from examgen.workflow.outcome import Outcome, Progress, silently
from examgen.workflow.simulate import simulated_class
from examgen.workflow.start import starter_file

_SCANNED = 12  # students


@dataclass(kw_only=True)
class Demo(Outcome):
    made: Generated
    graded: Graded
    to_open: list[Path]
    misreading: str  # what the feedback among them says of a misread given, if anything


def demo(
    out: Path, progress: Progress = silently, tex: str | None = None, hall: bool = False
) -> Demo:
    """With `hall`, the answers are handwritten and scanned."""
    if hall:
        require_scan_libraries()
    folder, exam, roster = Folder(out), out / "demo.toml", out / "invented_class.csv"
    if folder.record.exists() and folder.load()[0].exam_file != exam.name:
        raise InputError(f"{out} holds an exam of your own. Name another folder with --out.")
    replaced = []
    for path, start in ((exam, b'sitting = "hall"\n' * hall), (roster, b"")):
        replaced += folder.write_export(path, start + starter_file(path.name))
    made = generate(exam, roster=roster, out=out, tex=tex, force=True, progress=progress)
    made.warnings = [text for text in made.warnings if REMEDY not in text]  # every demo is alike
    record, setup = folder.load()
    if hall:
        from examgen.workflow.scans.simulate_scans import simulated_scans

        answers = out / "simulated_scans.pdf"
        write_file(answers, simulated_scans(folder, setup, record.papers[:_SCANNED]))
    else:
        answers = out / "simulated_answers"
        for name, content in simulated_class(setup, record.papers).items():
            write_file(answers / name, content)
    graded = grade(out, answers, tex=tex, progress=progress)
    stem = record.papers[1].stem
    to_open = [folder.pdf(kind, stem) for kind in ("paper", "solution", "feedback")]
    to_open += [answers] * hall
    to_open.append(folder.results / "report.html")
    parts = (part for each in graded.papers if each.paper.stem == stem for part in each.parts)
    misreading = next((part.note for part in parts if MISREAD.title in part.mistakes), "")
    result = Demo(made=made, graded=graded, to_open=to_open, misreading=misreading)
    result.warnings += replaced
    result.include(made)
    result.include(graded)
    return result
