"""`grade`."""

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from examgen.cli.options import Folder, IdColumn, Jobs, NoPdf, Tex
from examgen.cli.terminal import places, run
from examgen.workflow.outcome import counted

if TYPE_CHECKING:
    from examgen.workflow.grading.graded import Graded

_MOST_SHOWN = 3


def grade(
    folder: Folder,
    submissions: Annotated[
        list[Path] | None,
        Argument(metavar="[SUBMISSION...]", help="Files, folders or zips. Default: those kept."),
    ] = None,
    add: Annotated[bool, Option("--add", help="These join the kept submissions.")] = False,
    exam: Annotated[
        Path | None, Option("--exam", metavar="EXAM", help="Mark by this file's rules.")
    ] = None,
    rekey: Annotated[bool, Option("--rekey", help="Recompute the keys from the givens.")] = False,
    roster: Annotated[
        Path | None, Option(metavar="FILE", help="The class, for papers made with --count.")
    ] = None,
    marks: Annotated[
        list[Path] | None, Option(metavar="FILE", help="Hand marks: student_id,Q1,Q2,...")
    ] = None,
    worksheet: Annotated[
        Path | None, Option(metavar="FILE", help="Moodle's grading worksheet.")
    ] = None,
    no_pdf: NoPdf = False,
    jobs: Jobs = None,
    tex: Tex = None,
    id_column: IdColumn = None,
) -> None:
    """Mark the students' answers, and write the report and their feedback."""
    from examgen.workflow.grade import grade

    run(
        lambda progress: grade(
            folder,
            submissions or None,
            add=add,
            exam=exam,
            rekey=rekey,
            roster=roster,
            marks=marks,
            worksheet=worksheet,
            id_column=id_column,
            pdf=not no_pdf,
            tex=tex,
            jobs=jobs,
            progress=progress,
        ),
        summary,
    )


def summary(graded: "Graded") -> list[str]:
    lines = [*_figures(graded), *graded.notes]
    # A sheet for another paper, say, changes a whole total, and so must not wait in a file.
    sheets = [item for item in graded.items if item.file and not item.part][:_MOST_SHOWN]
    lines += [f"To review: {Path(item.file).name}: {item.problem}" for item in sheets]
    results = graded.folder / "results"
    files = {"Report": results / "report.html", "Marks": results / "marks.csv"}
    if graded.items:
        files[f"To review ({len(graded.items)})"] = results / "review.csv"
    if graded.similar:
        files[f"Similar pairs ({graded.similar})"] = results / "similarity.csv"
    lines += places(files | {"Feedback": results / "feedback"})
    if graded.rekeyed is not None:
        lines.append(
            "Recomputing from the givens on their papers changed the keys of "
            f"{counted(graded.rekeyed, 'student')}."
        )
    if graded.changed is not None:
        lines.append(f"Changed since the last run: {counted(graded.changed, 'student')}.")
    return lines


def _figures(graded: "Graded") -> list[str]:
    marked, totals = graded.papers, graded.marks["total"].dropna()
    lines = [f"{graded.title}: marked {len(totals)} of {counted(len(marked), 'student')}."]
    if len(totals):
        statuses = Counter(part.status for paper in marked for part in paper.parts)
        lines += [
            f"Out of {float(marked[0].maximum):g}: mean {totals.mean():.1f}, median "
            f"{totals.median():.1f}, lowest {totals.min():g}, highest {totals.max():g}.",
            "Parts: "
            + ", ".join(f"{n} {s.replace('_', ' ')}" for s, n in statuses.most_common())
            + ".",
        ]
    return lines
