"""Writing a run's tables and report."""

from collections.abc import Sequence
from contextlib import suppress

from examgen.errors import InputError
from examgen.files.frames import frame_csv
from examgen.records.results import MarkedPaper, ReviewItem
from examgen.reporting import history, tables
from examgen.workflow.edits import replace_files
from examgen.workflow.grading import blanks
from examgen.workflow.grading.graded import Graded
from examgen.workflow.grading.open_exam import OpenExam
from examgen.workflow.outcome import counted, listed


def load_report() -> None:
    """Its libraries are slow to import, so that is done while the workers mark."""
    from examgen.reporting.report import compile_page

    compile_page()


def write_results(exam: OpenExam, graded: Graded, inputs: dict[str, str], pdf: bool) -> None:
    """`pdf` says that feedback is about to be written. `graded` gains what is found here."""
    from examgen.reporting.report import Results, report_html
    from examgen.reporting.similarity import similar_pairs, similarity_csv

    folder, marked = exam.folder, graded.papers
    files = {
        "marks.csv": frame_csv(tables.marks_table(marked, graded.shared_papers)),
        "parts.csv": frame_csv(tables.parts_table(marked)),
    }
    rules = exam.kept.rules.name if exam.kept.rules else ""
    before, now = history.last_run(folder.results), history.Run.of(files, rules, inputs)
    changes = history.changes(before, now)
    if before:
        _note_lost(exam, graded, sorted(before.submitted - now.submitted))
        graded.changed = len({change[0] for change in changes})
    similar = similar_pairs(marked)
    graded.similar = len(similar)
    files |= {
        "similarity.csv": similarity_csv(similar),
        "review.csv": frame_csv(tables.review_table(graded.items)),
        "changes.csv": history.changes_csv(changes),
    }
    # Feedback from an earlier run may stay only where it is still true.
    feedback = {path.stem: path for path in folder.documents("feedback").glob("*.pdf")}
    same = history.unchanged(before, now) if before and feedback and not pdf else set()
    linked = {m.paper.stem for m in marked if m.paper.student.id in same} & feedback.keys()
    stale = [path for stem, path in feedback.items() if stem not in linked]
    if pdf:
        linked = {m.paper.stem for m in marked if m.submitted and m.paper.code}
    results = Results(exam.exam, _titles(exam, marked), marked, graded.items, similar, linked)
    written = {folder.results / name: content for name, content in files.items()}
    papers = [each.paper for each in marked]
    written |= blanks.placed(folder, folder.overrides_blank, blanks.overrides_blank(graded.items))
    written |= blanks.placed(folder, folder.marks_blank, blanks.marks_blank(exam.setup, papers))
    # The old report goes first and the new one comes last, so none stands beside other marks.
    written[report := folder.results / "report.html"] = report_html(results)
    graded.warnings += replace_files(folder, written, [report, *stale])
    if stale and not pdf:
        graded.warnings.append(
            f"Removed {counted(len(stale), 'outdated feedback PDF')}. Grade without --no-pdf "
            "for new ones."
        )
    history.keep(folder.results, files, now)


def _titles(exam: OpenExam, marked: Sequence[MarkedPaper]) -> dict[tuple[int, int], str]:
    """By question and member of its pool. A template that is gone leaves only its name."""
    names = {(v.number, v.source): v.template for m in marked for v in m.paper.variants}
    titles = {}
    for (number, source), title in sorted(names.items()):
        with suppress(InputError):
            title = exam.setup.plan(number, source).template.title
        rules = exam.exam.questions[number - 1]
        if rules.title:
            title = f"{rules.title} ({title})" if rules.pool else rules.title
        titles[number, source] = title
    return titles


def _note_lost(exam: OpenExam, graded: Graded, lost: Sequence[str]) -> None:
    problem = "had a submission in the last run, and now has none"
    if lost := [student for student in lost if student in exam.papers]:
        graded.items += [
            ReviewItem(student, "", None, f"This student {problem}.", "Left without a total.")
            for student in lost
        ]
        graded.warnings.append(
            f"{listed(lost)} {problem}. Files given without --add are taken for all the "
            "submissions. To mark the earlier ones too, give them with --add. Copies stay in "
            f"{exam.folder.submissions}."
        )
