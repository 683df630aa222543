"""`demo` and `init`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from examgen.cli import generate, grade
from examgen.cli.options import Tex
from examgen.cli.terminal import run


def demo(
    out: Annotated[Path, Option(metavar="DIR")] = Path("output/demo"),
    tex: Tex = None,
    hall: Annotated[bool, Option("--hall", help="With handwritten answers, scanned.")] = False,
) -> None:
    """Generate and grade an exam for an invented class."""
    from examgen.workflow.demo import demo

    run(
        lambda progress: demo(out, progress, tex, hall),
        lambda done: [
            "The students are invented, and their answers are simulated.",
            *generate.summary(done.made),
            *grade.summary(done.graded),
            "Open these first:",
            *(f"  {path}" for path in done.to_open),
            *[f'That student misread a number, and is told: "{done.misreading}"']
            * bool(done.misreading),
        ],
    )


def init(folder: Annotated[Path, Argument(metavar="[DIR]")] = Path()) -> None:
    """Write an exam file and a roster to start from."""
    from examgen.workflow.start import init

    run(
        lambda _: init(folder),
        lambda new: [
            f"Wrote {new.exam} and {new.roster}, whose students are invented. Edit them, and "
            "then run",
            f'  examgen generate "{new.exam}" --roster "{new.roster}"',
        ],
    )
