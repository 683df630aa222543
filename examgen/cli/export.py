"""`export`."""

from pathlib import Path
from typing import Annotated

from typer import Option

from examgen.cli.options import AllowPending, AllowStale, Folder, Jobs, Tex
from examgen.cli.terminal import run, wrote
from examgen.workflow.export import Request, format_names
from examgen.workflow.export import export as write


def export(
    folder: Folder,
    to: Annotated[str, Option(metavar="FORMAT", help=f"{format_names()}.")],
    out: Annotated[Path, Option(metavar="FILE")],
    allow_pending: AllowPending = False,
    allow_stale: AllowStale = False,
    column: Annotated[str | None, Option(metavar="HEADING", help="Default: the title.")] = None,
    variants: Annotated[
        int | None,
        Option(min=1, metavar="N", help="Of each question. Default: 100, or 20 for practice."),
    ] = None,
    part: Annotated[
        list[str] | None, Option(metavar="Q1.u2", help="The part that Canvas asks of a problem.")
    ] = None,
    exam: Annotated[
        Path | None, Option("--exam", metavar="EXAM", help="Set a quiz by this file's rules.")
    ] = None,
    worksheet: Annotated[
        Path | None, Option(metavar="FILE", help="The Moodle assignment's grading worksheet.")
    ] = None,
    jobs: Jobs = None,
    tex: Tex = None,
) -> None:
    """Write files for the students, marks for a gradebook, or an online quiz."""
    request = Request(
        folder,
        to,
        out,
        allow_pending=allow_pending,
        allow_stale=allow_stale,
        column=column,
        variants=variants,
        part=part or (),
        exam=exam,
        worksheet=worksheet,
        jobs=jobs,
        tex=tex,
    )
    run(lambda progress: write(request, progress), wrote)
