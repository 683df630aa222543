"""`grade`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from examgen.cli.options import Folder, IdColumn, Jobs, NoPdf, Tex
from examgen.cli.terminal import run


def grade(
    folder: Folder,
    submissions: Annotated[
        list[Path], Argument(metavar="SUBMISSION...", help="Files, folders or zips.")
    ],
    exam: Annotated[
        Path | None, Option("--exam", metavar="EXAM", help="Mark by this file's rules.")
    ] = None,
    rekey: Annotated[bool, Option("--rekey", help="Recompute the keys from the givens.")] = False,
    no_pdf: NoPdf = False,
    jobs: Jobs = None,
    tex: Tex = None,
    id_column: IdColumn = None,
) -> None:
    """Mark the students' answers, and write the report and their feedback."""
    from examgen.workflow.grade import Request, grade

    request = Request(folder, submissions, exam, rekey, id_column, jobs, not no_pdf, tex)
    run(lambda progress: grade(request, progress))
