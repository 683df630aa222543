"""`generate`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from examgen.cli.options import IdColumn, Jobs, NoPdf, Tex
from examgen.cli.terminal import places, run
from examgen.workflow.outcome import counted

if TYPE_CHECKING:
    from examgen.workflow.generate import Generated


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
    name_column: Annotated[
        list[str] | None,
        Option(metavar="HEADING", help="The column of names. Repeat it to join several."),
    ] = None,
) -> None:
    """Make every student's paper, answer sheet, key and solution."""
    from examgen.workflow.generate import generate

    run(
        lambda progress: generate(
            exam,
            roster=roster,
            count=count,
            out=out,
            seed=seed,
            pdf=not no_pdf,
            keep_tex=keep_tex,
            tex=tex,
            force=force,
            id_column=id_column,
            name_column=name_column or (),
            jobs=jobs,
            progress=progress,
        ),
        summary,
    )


def summary(made: "Generated") -> list[str]:
    from examgen.workflow.folder import Folder

    folder = Folder(made.folder)
    kept = f", and {made.kept} as issued before" if made.kept else ""
    key = folder.key_file if folder.key_file.exists() else folder.private / "key.csv"
    return [
        f"{made.title}: {counted(made.new, 'new paper')}{kept}.",
        *filter(None, [made.roster_columns]),
        *places(
            {
                "To print": folder.print_file,
                "Sign-in list": folder.sign_in,
                "Each paper": folder.documents("paper"),
                "Answer sheets": folder.sheet("*").parent,
                "Practice sets": folder.documents("practice"),
                "Key (private)": key,
                "Solutions (private)": folder.documents("solution"),
            }
        ),
    ]
