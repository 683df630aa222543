"""`export`."""

from pathlib import Path
from typing import Annotated

from typer import Option

from examgen.cli.options import Folder, Jobs, Tex
from examgen.cli.terminal import run


def export(
    folder: Folder,
    to: Annotated[
        str,
        Option(
            metavar="FORMAT",
            help="moodle-grades, canvas-grades, blackboard-grades, brightspace-grades, "
            "moodle-xml or canvas-qti.",
        ),
    ],
    out: Annotated[Path, Option(metavar="FILE")],
    allow_pending: Annotated[bool, Option("--allow-pending", help="Count them as 0.")] = False,
    column: Annotated[str | None, Option(metavar="HEADING", help="Default: the title.")] = None,
    variants: Annotated[
        int | None, Option(min=1, metavar="N", help="Of each quiz question. Default: 100.")
    ] = None,
    part: Annotated[
        list[str] | None, Option(metavar="Q1.u2", help="The part that Canvas asks of a problem.")
    ] = None,
    exam: Annotated[
        Path | None, Option("--exam", metavar="EXAM", help="Set a quiz by this file's rules.")
    ] = None,
    jobs: Jobs = None,
    tex: Tex = None,
) -> None:
    """Write marks for a gradebook, or the questions as an online quiz."""
    from examgen.workflow.export import export
    from examgen.workflow.quiz import Request

    request = Request(folder, to, out, exam, variants, part or (), jobs, tex)
    run(lambda progress: export(request, allow_pending, column, progress))
