"""`generate`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from examgen.cli.options import IdColumn, Jobs, NoPdf, Tex
from examgen.cli.terminal import run


def generate(
    exam: Annotated[Path, Argument(help="The exam file.")],
    roster: Annotated[Path | None, Option(metavar="FILE", help="The class list.")] = None,
    count: Annotated[int | None, Option(min=1, metavar="N", help="Papers without names.")] = None,
    out: Annotated[Path | None, Option(metavar="DIR", help="Default: output/<exam>.")] = None,
    seed: Annotated[str | None, Option(metavar="S", help="In place of the exam file's.")] = None,
    jobs: Jobs = None,
    no_pdf: NoPdf = False,
    keep_tex: Annotated[bool, Option("--keep-tex", help="Leave a .tex beside each PDF.")] = False,
    tex: Tex = None,
    force: Annotated[bool, Option("--force", help="Replace papers already issued.")] = False,
    id_column: IdColumn = None,
) -> None:
    """Make every student's paper, answer sheet, key and solution."""
    from examgen.workflow.generate import Request, generate

    out = out or Path("output") / exam.stem
    request = Request(
        exam, out, roster, count, id_column, seed, jobs, not no_pdf, keep_tex, tex, force
    )
    run(lambda progress: generate(request, progress))
